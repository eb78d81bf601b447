<script lang="ts">
  import type { LucideIcon } from "@lucide/svelte";
  import type { Snippet } from "svelte";

  interface Props {
    icon: LucideIcon;
    title: string;
    text: string;
    children?: Snippet;
  }
  let { icon: Icon, title, text, children }: Props = $props();
</script>

<div class="empty stack">
  <span class="halo"><Icon size={30} strokeWidth={1.5} /></span>
  <h2>{title}</h2>
  <p class="muted">{text}</p>
  {#if children}<div class="row">{@render children()}</div>{/if}
</div>

<style>
  .empty {
    align-items: center;
    padding: 11vh 0 40px;
    text-align: center;
  }

  .halo {
    display: grid;
    width: 72px;
    height: 72px;
    border-radius: 50%;
    background: var(--accent-wash);
    color: var(--accent-text);
    place-items: center;
  }

  h2 {
    font-size: 23px;
  }

  p {
    max-width: 400px;
    margin: -4px 0 6px;
    overflow-wrap: anywhere;
  }
</style>
