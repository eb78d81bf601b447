<!-- What follows the pointer while a row is dragged. -->
<script lang="ts">
  import { formatNumber } from "../../components/numbers";
  import { titleOf } from "../works/names";
  import WorkPoster from "../works/WorkPoster.svelte";
  import type { Drag } from "./dragging.svelte";

  /** `place` is the one that it would get, from 1. */
  let { drag, place }: { drag: Drag; place: number } = $props();
  const { work } = $derived(drag.row.item);
</script>

<div class="dragged row" aria-hidden="true" style:translate="{drag.x + 14}px {drag.y - 27}px">
  <WorkPoster {work} />
  <strong class="one-line"><bdi>{titleOf(work)}</bdi></strong>
  <span class="muted small">to {formatNumber(place)}</span>
</div>

<style>
  .dragged {
    --poster-width: 28px;
    position: fixed;
    z-index: 9;
    top: 0;
    left: 0;
    max-width: 340px;
    padding: 6px 14px 6px 6px;
    border-radius: var(--radius);
    background: var(--surface);
    box-shadow: var(--shadow);
    pointer-events: none;
  }

  strong {
    font: 560 16px var(--serif);
  }

  span {
    flex: none;
  }
</style>
