<!-- It floats, so that no row moves under the pointer. -->
<script lang="ts">
  import { X } from "@lucide/svelte";

  import type { UndoableChanges } from "./undoable.svelte";

  let { changes }: { changes: UndoableChanges } = $props();
  const SHOWN_MILLISECONDS = 12_000;
  let bar: HTMLElement | undefined = $state();

  $effect(() => {
    if (!changes.last) return;
    const leaving = setInterval(
      () => bar?.matches(":hover, :focus-within") || (changes.last = null),
      SHOWN_MILLISECONDS,
    );
    return () => clearInterval(leaving);
  });
</script>

<div class="anchor" role="status">
  {#if changes.last}
    <div class="bar row" bind:this={bar}>
      <span>{changes.last.words}</span>
      <button class="link" onclick={changes.last.undo}>Undo</button>
      <button class="button icon" aria-label="Dismiss" onclick={() => (changes.last = null)}><X size={15} /></button>
    </div>
  {/if}
</div>

<style>
  .link {
    flex: none;
  }

  .anchor {
    position: sticky;
    bottom: 14px;
    align-self: center;
  }

  .bar {
    gap: 12px;
    overflow-wrap: anywhere;
    padding: 4px 6px 4px 16px;
    border-radius: var(--radius-large);
    background: var(--surface);
    box-shadow: var(--shadow);
    animation: fade-in var(--quick);
  }
</style>
