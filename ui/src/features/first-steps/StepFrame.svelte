<!-- A step's heading, its content, and the ways on and back, which stay in sight. -->
<script lang="ts">
  import { ArrowLeft } from "@lucide/svelte";
  import type { Snippet } from "svelte";

  import { isInDialog, isShortcut } from "../../components/shortcuts";
  import type { Steps } from "./steps.svelte";

  interface Props {
    steps: Steps;
    title: string;
    text: string;
    width: number;
    /** What the main button says. Without it, there is only Skip. */
    action?: string;
    /** Until the user has done something here, they can only skip. */
    isReady: boolean;
    onaction: () => void;
    children: Snippet;
  }
  let { steps, title, text, width, action, isReady, onaction, children }: Props = $props();

  function onkeydown(event: KeyboardEvent): void {
    if (isInDialog(event) || !isShortcut(event, "enter")) return;
    event.preventDefault();
    if (action && isReady) onaction();
  }

  /** Whenever it changes, since the button that had the keyboard has gone. A field that took it keeps it. */
  function announce(heading: HTMLElement): void {
    void title;
    if (document.activeElement === document.body) heading.focus();
  }
</script>

<svelte:window {onkeydown} />

<div class="scroller">
  <div class="column stack" style:max-width="{width}px">
    <header>
      <h1 tabindex="-1" {@attach announce}><bdi>{title}</bdi></h1>
      <p class="muted">{text}</p>
    </header>
    {@render children()}
  </div>
</div>
<footer class="row">
  {#if steps.index > 0}
    <button class="button quiet" onclick={() => steps.back()}><ArrowLeft size={16} /> Back</button>
  {/if}
  <span class="grow"></span>
  <button class="button" onclick={() => steps.next()}>Skip</button>
  {#if action}
    <button class="button primary" title="Ctrl+Enter" disabled={!isReady} onclick={onaction}>{action}</button>
  {/if}
</footer>

<style>
  .scroller {
    display: flex;
    flex: 1;
    min-height: 0;
    padding: 0 28px;
    overflow-y: auto;
    scroll-padding-block: 64px;
  }

  .column {
    flex: 1;
    min-width: 0;
    margin: 0 auto auto;
    padding: clamp(6px, 14vh - 66px, 72px) 0 24px;
    animation: fade-in var(--quick);
  }

  header {
    margin-bottom: clamp(0px, 4vh - 18px, 14px);
    text-align: center;
  }

  h1 {
    outline: none;
    font-size: clamp(25px, 4.4vh, 34px);
    overflow-wrap: anywhere;
  }

  p {
    max-width: 500px;
    margin: 8px auto 0;
    font-size: 15px;
    text-wrap: balance;
  }

  footer {
    padding: 12px max(28px, 50% - 360px);
    border-top: 1px solid var(--line);
    background: var(--side);
  }

  .primary {
    min-width: 110px;
  }
</style>
