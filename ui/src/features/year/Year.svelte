<script lang="ts">
  import { ChartColumn, Image } from "@lucide/svelte";
  import { onDestroy } from "svelte";

  import EmptyState from "../../components/EmptyState.svelte";
  import { useLayer } from "../../components/layer";
  import Loading from "../../components/Loading.svelte";
  import Notice from "../../components/Notice.svelte";
  import { asFailure, commands, type Medium, type Year } from "../../ipc";
  import { onChange } from "../feed/live.svelte";
  import { useWorkspace } from "../shell/workspace.svelte";
  import { MEDIA } from "../works/media";
  import { noteOf } from "./words";
  import YearNumbers from "./YearNumbers.svelte";
  import YearPicture from "./YearPicture.svelte";

  let { medium }: { medium: Medium } = $props();
  const ALL_TIME = 0;
  const BETWEEN_COUNTS_MILLISECONDS = 500;
  /** A large library's facts may be arriving for hours, and counting it must not fill that time. */
  const REST_PER_COUNT = 5;
  const BETWEEN_LOOKS_MILLISECONDS = 20_000;
  const workspace = useWorkspace();
  const layer = useLayer();
  let isClosed = false;
  onDestroy(() => (isClosed = true));
  /** Until there is one, the latest year. */
  let chosen: number | null = $state(null);
  let numbers = $state.raw<Year | null>(null);
  let problem: string | undefined = $state();
  /** The picture keeps the numbers that it was opened with. */
  let pictured = $state.raw<Year | null>(null);
  const isCounting = $derived(chosen !== null && chosen !== numbers?.year);

  const awaitsFacts = $derived(
    !!numbers?.films && numbers.facts.hasCatalogues && numbers.facts.genres.known < numbers.films,
  );
  const described = $derived(
    [...workspace.posters.views.values()].filter(
      ({ work, genres, minutes, pages }) => work.medium === medium && (genres.length > 0 || minutes || pages),
    ).length,
  );

  const recount = onChange(["library"], readAndRest, BETWEEN_COUNTS_MILLISECONDS);

  // Looking up the posters on screen brings facts too, and is no change to the library.
  $effect(() => {
    if (described > 0 && layer.isActive) recount();
  });

  // Nor are the facts that are fetched in the background.
  $effect(() => {
    if (!awaitsFacts || !layer.isActive) return;
    const timer = setInterval(recount, BETWEEN_LOOKS_MILLISECONDS);
    return () => clearInterval(timer);
  });

  async function readAndRest(): Promise<void> {
    const start = Date.now();
    if (!isClosed) await read();
    await new Promise((done) => setTimeout(done, (Date.now() - start) * REST_PER_COUNT));
  }

  async function read(): Promise<void> {
    const asked = chosen;
    try {
      let counted = asked === ALL_TIME ? null : await commands.year(medium, asked);
      // The year has lost its last work, or nothing has a day.
      if (counted?.films === 0 && asked !== null) counted = await commands.year(medium, null);
      if (!counted?.films) counted = await commands.allTime(medium);
      if (asked === chosen) [numbers, problem, chosen] = [counted, undefined, asked === null ? null : counted.year];
    } catch (thrown) {
      problem = asFailure(thrown).message;
    }
  }

  function show(year: string): void {
    chosen = Number(year);
    read();
  }
</script>

<Notice text={problem}><button class="button quiet" onclick={read}>Try again</button></Notice>
{#if !numbers}
  {#if !problem}<Loading label="Counting" />{/if}
{:else if numbers.films === 0}
  <EmptyState
    icon={ChartColumn}
    title="Nothing to count yet"
    text="Log or review a {MEDIA[medium].noun}, or import your history, and your year shows here."
  />
{:else}
  {@const year = numbers}
  <div class="row">
    <select
      class="input"
      aria-label="Year"
      value={chosen ?? year.year}
      onchange={({ currentTarget }) => show(currentTarget.value)}
    >
      <option value={ALL_TIME}>All time</option>
      {#each year.years as value (value)}<option {value}>{value}</option>{/each}
    </select>
    <span class="grow"></span>
    <button class="button" disabled={isCounting} onclick={() => workspace.share(noteOf(year, medium))}>
      Share as a note
    </button>
    <button class="button" disabled={isCounting} onclick={() => (pictured = year)}>
      <Image size={15} /> Share as a picture
    </button>
  </div>
  {#if !isCounting}<YearNumbers {year} {medium} />{:else if !problem}<Loading label="Counting" />{/if}
{/if}
{#if pictured}<YearPicture year={pictured} {medium} onclose={() => (pictured = null)} />{/if}

<style>
  select {
    width: auto;
  }
</style>
