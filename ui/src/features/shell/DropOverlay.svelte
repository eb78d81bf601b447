<script lang="ts">
  import { ImagePlus } from "@lucide/svelte";

  import { events, listen } from "../../ipc";

  let dragging = $state(false);
  $effect(() => listen(events.dragging, (isOver) => (dragging = isOver)));
</script>

{#if dragging}
  <div class="scrim">
    <div class="frame stack">
      <ImagePlus size={44} strokeWidth={1.3} color="var(--accent)" />
      <h1>Drop to add</h1>
      <p>Location and camera details are removed. Nothing is uploaded until you post.</p>
    </div>
  </div>
{/if}

<style>
  .scrim {
    padding: 18px;
    pointer-events: none;
  }

  .frame {
    align-items: center;
    justify-content: center;
    height: 100%;
    border: 2px dashed var(--accent);
    border-radius: 22px;
    background: var(--scrim);
    color: var(--on-scrim);
  }
</style>
