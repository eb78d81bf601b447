<!-- A series' seasons, folded. Only the open one's episodes are read and drawn. -->
<script lang="ts">
  import { Check, Plus } from "@lucide/svelte";

  import UndoBar from "../../components/UndoBar.svelte";
  import { commands, type EpisodeView, type Season, type Seasons } from "../../ipc";
  import type { OwnWork } from "../entries/own-work.svelte";
  import { onChange } from "../feed/live.svelte";
  import AddEpisodeDialog from "./AddEpisodeDialog.svelte";
  import EpisodeDialog from "./EpisodeDialog.svelte";
  import EpisodeList from "./EpisodeList.svelte";
  import SeasonFold from "./SeasonFold.svelte";
  import { Ticks } from "./ticks.svelte";
  import { codeOf, episodeTitle, progressInWords } from "./words";

  let { own, isLookingUp }: { own: OwnWork; isLookingUp: boolean } = $props();
  let known = $state.raw<Seasons | null>(null);
  let open = $state.raw<{ season: number; episodes: EpisodeView[] } | null>(null);
  let edited = $state.raw<EpisodeView | null>(null);
  let isAdding = $state(false);
  /** Null if all are folded. It is chosen for the user once there is something to show. */
  let chosenSeason: number | null | undefined;
  const next = $derived(known?.progress.next ?? null);
  const workAsJson = $derived(JSON.stringify(own.work));
  const readSoon = onChange(["library"], read, 100);
  const ticks: Ticks = new Ticks(readSoon);

  $effect(() => {
    void [workAsJson, isLookingUp];
    readSoon();
  });

  async function read(): Promise<void> {
    const fresh = await commands.seasons(own.work);
    const { seasons, progress } = fresh;
    const isBegun = progress.watched > 0 && progress.next !== null;
    if (chosenSeason === undefined && seasons.length > 0) {
      chosenSeason = (seasons.length === 1 ? seasons[0]?.number : isBegun ? progress.next?.season : null) ?? null;
    }
    const season = chosenSeason ?? null;
    const episodes = season === null ? [] : await commands.episodes(own.work, season);
    if (ticks.unsaved === 0) [known, open] = [fresh, season === null ? null : { season, episodes }];
  }

  function show(season: number | null): void {
    chosenSeason = season;
    readSoon();
  }

  function setWatched(episode: EpisodeView, isWatched: boolean): Promise<void> {
    const { season, number } = episode;
    // At once, so that the box does not spring back before the answer comes.
    open &&= { ...open, episodes: open.episodes.map((one) => (one === episode ? { ...one, isWatched } : one)) };
    return isWatched
      ? ticks.tick(own.work, { type: "one", season, number })
      : ticks.untick(own.work, [[season, number]]);
  }

  async function setSeasonWatched({ number: season }: Season, isWatched: boolean): Promise<void> {
    if (isWatched) return ticks.tick(own.work, { type: "season", season });
    const watched = (await commands.episodes(own.work, season)).filter((episode) => episode.isWatched);
    const places = watched.map(({ number }): [number, number] => [season, number]);
    await ticks.untick(own.work, places);
  }
</script>

<section class="stack" aria-label="Episodes">
  <h2 class="overline">Episodes</h2>
  {#if known && known.seasons.length > 0}
    {@const { progress } = known}
    <div class="summary panel row wrap">
      <div class="grow">
        {#if next}
          <p class="muted small">{progress.watched > 0 ? "Up next" : "Start with"}</p>
          <p class="one-line"><b>{codeOf(next)}</b> <bdi>{next.title ?? ""}</bdi></p>
        {:else if progress.isListed && progress.watched > 0 && progress.watched === progress.aired}
          <p><b>{progress.hasEnded ? "You have seen it all" : "You are caught up"}</b></p>
        {:else if progress.isListed}
          <p><b>{progress.aired === 0 ? "Nothing has aired yet" : progress.hasEnded ? "Ended" : "Still running"}</b></p>
        {/if}
      </div>
      <div class="count muted small">
        {progressInWords(progress)}
        {#if progress.aired > 0}<progress aria-label="Episodes watched" value={progress.watched} max={progress.aired}
          ></progress>{/if}
      </div>
      {#if next}
        <button class="button" aria-label="Watched {episodeTitle(next)}" onclick={() => setWatched(next, true)}>
          <Check size={15} /> Watched
        </button>
      {/if}
    </div>
    <div>
      {#each known.seasons as season (season.number)}
        {@const isOpen = open?.season === season.number}
        <SeasonFold
          {season}
          {isOpen}
          ontoggle={() => show(isOpen ? null : season.number)}
          onwatched={(isWatched) => setSeasonWatched(season, isWatched)}
        >
          <EpisodeList
            episodes={open?.episodes ?? []}
            {next}
            isSeriesListed={progress.isListed}
            onwatched={setWatched}
            onupto={({ season, number }) => ticks.tick(own.work, { type: "up_to", season, number })}
            onedit={(episode) => (edited = episode)}
          />
        </SeasonFold>
      {/each}
    </div>
  {:else if !known || isLookingUp}
    <span class="skeleton" role="status" aria-label="Looking for its episodes"></span>
  {:else}
    <p class="muted">No catalogue has listed its episodes here. You can still keep track of them by their numbers.</p>
  {/if}
  <div>
    <button class="button quiet" onclick={() => (isAdding = true)}><Plus size={15} /> Add an episode by number</button>
  </div>
  <UndoBar changes={ticks} />
</section>
{#if edited}
  <EpisodeDialog series={own.work} episode={edited} onclose={() => (edited = null)} />
{:else if isAdding}
  <AddEpisodeDialog
    suggested={next}
    onadd={(ticking, season) => ticks.tick(own.work, ticking).then(() => show(season))}
    onclose={() => (isAdding = false)}
  />
{/if}

<style>
  section {
    gap: 8px;
  }

  .summary {
    gap: 10px 20px;
    margin-top: 4px;
    padding: 10px 14px;
  }

  .count {
    display: grid;
    gap: 4px;
    min-width: 130px;
    font-variant-numeric: tabular-nums;
  }

  b {
    font-weight: 620;
  }

  .skeleton {
    height: 120px;
  }
</style>
