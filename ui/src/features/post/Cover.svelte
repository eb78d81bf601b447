<!-- Stands in for warned content. Neither its text nor its pictures are in the page. -->
<script lang="ts">
  import { EyeOff } from "@lucide/svelte";

  import type { Block, Veil } from "../../ipc";
  import Gallery from "./Gallery.svelte";
  import { picturesIn, whyCovered, widest } from "./pictures";

  let { veil, blocks, onreveal }: { veil: Veil; blocks: Block[]; onreveal: () => void } = $props();
  const pictures = $derived(picturesIn(blocks).map((picture) => ({ ...picture, alt: null })));
  /** The label stays on a lone picture, unless that is too narrow to read it in. */
  const width = $derived(pictures[0] && pictures.length === 1 ? `max(${widest(pictures[0])}, 200px)` : null);
</script>

<div class="cover" class:pictured={pictures.length > 0}>
  {#if pictures.length > 0}<Gallery {pictures} covered />{/if}
  <button style:max-width={width} onclick={onreveal}>
    <span class="label row">
      <EyeOff size={16} />
      <span dir="auto">{whyCovered(veil)}</span>
      <strong>Show</strong>
    </span>
  </button>
</div>

<style>
  .cover {
    display: grid;
  }

  .cover > :global(*) {
    grid-area: 1 / 1;
  }

  button {
    position: relative;
    display: flex;
    align-items: center;
    padding: 14px;
    border-radius: var(--radius);
    background: var(--hover);
    overflow-wrap: anywhere;
  }

  strong {
    flex: none;
    color: var(--accent-text);
  }

  .pictured button {
    align-items: start;
    background: none;
  }

  .pictured .label {
    padding: 7px 12px;
    border-radius: var(--radius);
    background: var(--surface);
  }
</style>
