<script lang="ts">
  import { Eye } from "@lucide/svelte";

  import { formatNumber } from "../../components/numbers";
  import Picture from "../../components/Picture.svelte";
  import type { PictureView } from "../../ipc";
  import { useWorkspace } from "../shell/workspace.svelte";
  import { shape, widest } from "./pictures";

  interface Props {
    pictures: PictureView[];
    /** Under a warning: only the blurs, and nothing to click. */
    covered?: boolean;
    /** If there is one, the pictures wait for a click, which calls it. */
    onload?: () => void;
  }
  let { pictures, covered = false, onload }: Props = $props();
  /** The rest are in the viewer. */
  const MOST_SHOWN = 9;
  const workspace = useWorkspace();

  function view(first: number): void {
    workspace.dialog = { type: "viewer", slides: pictures.map((picture) => ({ picture })), first };
  }

  /** Indexes into `pictures`: rows of three, ending in twos so that none is left alone. */
  const rows = $derived.by(() => {
    const indexes = pictures.slice(0, MOST_SHOWN).map((_, index) => index);
    const rows: number[][] = [];
    while (indexes.length > 0) rows.push(indexes.splice(0, indexes.length === 4 ? 2 : 3));
    return rows;
  });
</script>

<div class="gallery" inert={covered}>
  {#each rows as row (row[0])}
    <div class="line">
      {#each row as index (index)}
        {@const picture = pictures[index] as PictureView}
        <button
          style:flex-grow={shape(picture) * 10}
          style:aspect-ratio={shape(picture)}
          style:max-width={pictures.length === 1 ? widest(picture) : null}
          class:waiting={onload}
          aria-label="{onload ? 'Show' : 'View'} {picture.alt ?? 'the picture'}"
          onclick={() => (onload ? onload() : view(index))}
        >
          <span class="face">
            <Picture {picture} covered={covered || !!onload} within={pictures.length > 2 ? 640 : 1280} />
          </span>
          {#if onload}
            <span class="face note">
              <span class="over-picture small"><Eye size={14} /> <span dir="auto">{picture.alt ?? "Show"}</span></span>
            </span>
          {:else if index === MOST_SHOWN - 1 && pictures.length > MOST_SHOWN}
            <span class="face note">
              <span class="over-picture">{formatNumber(pictures.length - MOST_SHOWN)} more</span>
            </span>
          {/if}
        </button>
      {/each}
    </div>
  {/each}
</div>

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
    flex-basis: 0;
    border-radius: var(--radius);
    cursor: zoom-in;
  }

  .waiting {
    cursor: pointer;
  }

  .note {
    display: grid;
    padding: 10px;
    overflow: hidden;
    place-items: center;
  }

  .face {
    position: absolute;
    border-radius: inherit;
    inset: 0;
  }
</style>
