<script lang="ts">
  import type { PictureView } from "../ipc";
  import Picture from "./Picture.svelte";
  import Viewer from "./Viewer.svelte";

  let { pictures, covered = false }: { pictures: PictureView[]; covered?: boolean } = $props();
  const MOST_IN_FULL = 4;
  let viewing: number | null = $state(null);

  /** Places in `pictures`: rows of three, ending in twos so that none is left alone. */
  const rows = $derived.by(() => {
    const places = pictures.map((_, place) => place);
    const rows: number[][] = [];
    while (places.length > 0) rows.push(places.splice(0, places.length === 4 ? 2 : 3));
    return rows;
  });

  /** Slivers are cropped here, and whole in the viewer. */
  function shape({ dimensions }: PictureView): number {
    return dimensions ? Math.min(3, Math.max(0.5, dimensions[0] / dimensions[1])) : 4 / 3;
  }
</script>

<div class="gallery" class:single={pictures.length === 1} inert={covered}>
  {#each rows as row (row[0])}
    <div class="line">
      {#each row as place (place)}
        {@const picture = pictures[place] as PictureView}
        <button
          style:--shape={shape(picture)}
          style:--width="{Math.max(picture.dimensions?.[0] ?? 2048, 96)}px"
          aria-label="View {picture.alt ?? 'the picture'}"
          onclick={() => (viewing = place)}
        >
          <span><Picture {picture} {covered} small={pictures.length > MOST_IN_FULL} /></span>
        </button>
      {/each}
    </div>
  {/each}
</div>

{#if viewing !== null}<Viewer {pictures} bind:place={viewing} onclose={() => (viewing = null)} />{/if}

<style>
  .gallery {
    display: grid;
    gap: 4px;
  }

  .line {
    display: flex;
    align-items: start;
    gap: 4px;
  }

  /* Widths in proportion to shapes give a row one height. */
  button {
    position: relative;
    flex: calc(var(--shape) * 10) 1 0;
    aspect-ratio: var(--shape);
    border-radius: var(--radius);
    cursor: zoom-in;
  }

  .single button {
    max-width: min(calc(var(--tallest, 520px) * var(--shape)), var(--width));
  }

  span {
    position: absolute;
    border-radius: inherit;
    inset: 0;
  }
</style>
