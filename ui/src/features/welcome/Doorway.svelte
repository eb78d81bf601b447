<!-- The frame of every screen that comes before the app itself. -->
<script lang="ts">
  import { ArrowLeft } from "@lucide/svelte";
  import type { Snippet } from "svelte";

  import Logo from "../../components/Logo.svelte";

  interface Props {
    title: string;
    text: string;
    wide?: boolean;
    onback?: () => void;
    children: Snippet;
  }
  let { title, text, wide = false, onback, children }: Props = $props();
</script>

<svelte:window onkeydown={({ key }) => key === "Escape" && onback?.()} />

<main>
  {#if onback}<button class="back button quiet" onclick={onback}><ArrowLeft size={16} /> Back</button>{/if}
  <div class="column stack" class:wide>
    <header class="stack">
      <Logo size={wide && !onback ? 84 : 56} />
      <h1>{title}</h1>
      <p class="muted">{text}</p>
    </header>
    {@render children()}
  </div>
</main>

<style>
  main {
    display: flex;
    height: 100%;
    padding: 32px;
    overflow-y: auto;
    background: radial-gradient(70% 55% at 50% 0, var(--accent-wash), transparent);
  }

  .back {
    position: fixed;
    top: 16px;
    left: 16px;
  }

  .column {
    width: 440px;
    margin: auto;
  }

  .wide {
    width: 660px;
  }

  header {
    align-items: center;
    margin-bottom: 12px;
    text-align: center;
  }

  .wide:first-child h1 {
    font-size: 40px;
  }

  p {
    max-width: 460px;
    text-wrap: balance;
    font-size: 15px;
  }
</style>
