<!-- One season. A soap's may have thousands of episodes, so a hundred are drawn at a time. -->
<script lang="ts">
  import { untrack } from "svelte";

  import { formatNumber } from "../../components/numbers";
  import type { EpisodeView } from "../../ipc";
  import EpisodeRow from "./EpisodeRow.svelte";

  interface Props {
    episodes: EpisodeView[];
    next: EpisodeView | null;
    isSeriesListed: boolean;
    onwatched: (episode: EpisodeView, isWatched: boolean) => void;
    onupto: (episode: EpisodeView) => void;
    onedit: (episode: EpisodeView) => void;
  }
  let { episodes, next, isSeriesListed, onwatched, onupto, onedit }: Props = $props();
  const AT_ONCE = 100;
  const isNext = ({ season, number }: EpisodeView): boolean => season === next?.season && number === next.number;
  let chosenPart = $state(
    Math.floor(
      Math.max(
        0,
        untrack(() => episodes.findIndex(isNext)),
      ) / AT_ONCE,
    ),
  );
  const parts = $derived(
    Array.from({ length: Math.ceil(episodes.length / AT_ONCE) }, (_, part) =>
      episodes.slice(part * AT_ONCE, (part + 1) * AT_ONCE),
    ),
  );
</script>

{#if parts.length > 1}
  <select class="input" aria-label="Which episodes" bind:value={chosenPart}>
    {#each parts as part, index (index)}
      <option value={index}>
        Episodes {formatNumber(index * AT_ONCE + 1)}–{formatNumber(index * AT_ONCE + part.length)}
      </option>
    {/each}
  </select>
{/if}
<ul>
  {#each parts[chosenPart] ?? parts.at(-1) ?? [] as episode (episode.number)}
    <EpisodeRow
      {episode}
      isNext={isNext(episode)}
      isStray={isSeriesListed && !episode.isListed}
      onwatched={(isWatched) => onwatched(episode, isWatched)}
      onupto={() => onupto(episode)}
      onedit={() => onedit(episode)}
    />
  {/each}
</ul>

<style>
  select {
    width: auto;
    margin: 0 0 8px 8px;
  }

  ul {
    padding-bottom: 8px;
  }
</style>
