<script lang="ts">
  import { ChevronRight } from "@lucide/svelte";
  import type { Snippet } from "svelte";

  import { formatNumber } from "../../components/numbers";
  import type { Season } from "../../ipc";
  import { seasonName } from "./words";

  interface Props {
    season: Season;
    isOpen: boolean;
    ontoggle: () => void;
    onwatched: (isWatched: boolean) => void;
    children: Snippet;
  }
  let { season, isOpen, ontoggle, onwatched, children }: Props = $props();
  const name = $derived(seasonName(season.number));
  const isWatched = $derived(season.left === 0);
  const action = $derived(isWatched ? "Untick all" : "Tick all");
</script>

<div class="season">
  <div class="row">
    <button class="fold row grow" aria-expanded={isOpen} onclick={ontoggle}>
      <span class="arrow row muted"><ChevronRight size={16} /></span>
      <span class="name grow">{name}</span>
      <span class="count muted small">{formatNumber(season.watched)} of {formatNumber(season.episodes)}</span>
      <progress aria-hidden="true" value={season.watched} max={season.episodes}></progress>
    </button>
    <button
      class="all button quiet small"
      aria-label="{action} of {name}"
      disabled={season.left + season.watched === 0}
      onclick={() => onwatched(!isWatched)}
    >
      {action}
    </button>
  </div>
  {#if isOpen}{@render children()}{/if}
</div>

<style>
  .season {
    border-bottom: 1px solid var(--line);
  }

  .fold {
    gap: 10px;
    min-height: 44px;
    padding: 0 8px;
    border-radius: var(--radius);
  }

  .arrow {
    transition: rotate var(--quick);
  }

  [aria-expanded="true"] .arrow {
    rotate: 90deg;
  }

  .name {
    font: 560 16px var(--serif);
  }

  .count {
    font-variant-numeric: tabular-nums;
  }

  progress {
    width: 84px;
  }

  .all {
    width: 84px;
  }
</style>
