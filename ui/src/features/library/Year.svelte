<script lang="ts">
  import { ChartColumn } from "@lucide/svelte";

  import Bars from "../../components/Bars.svelte";
  import EmptyState from "../../components/EmptyState.svelte";
  import Loading from "../../components/Loading.svelte";
  import Stars from "../../components/Stars.svelte";
  import { capitalised, count, starSigns } from "../../components/words";
  import { commands, type Medium, type Year } from "../../ipc";
  import { onChange } from "../feed/live.svelte";
  import { inStars } from "../reviews/reviews.svelte";
  import { useWorkspace } from "../shell/workspace.svelte";
  import { MEDIA } from "../works/media";
  import { countWorks, titleOf } from "../works/names";
  import WorkTile from "../works/WorkTile.svelte";

  let { medium }: { medium: Medium } = $props();
  const heading = $derived(capitalised(MEDIA[medium].plural));
  const workspace = useWorkspace();
  let chosen: number | null = null;
  let numbers = $state.raw<Year | null>(null);
  const read = onChange(["library"], async () => (numbers = await commands.year(medium, chosen)), 300);

  const monthName = (index: number, month: "short" | "long"): string =>
    new Date(2000, index).toLocaleDateString("en", { month });

  function show(year: string): void {
    chosen = Number(year);
    read();
  }

  function share({ year, films, rewatches, bestWorks }: Year): void {
    const summary = `My ${year} in ${MEDIA[medium].noun}: ${countWorks(films, medium)}, ${rewatches} seen again.`;
    const favourites = bestWorks.map(([work, halfStars]) => `${starSigns(halfStars)} ${titleOf(work)}`);
    workspace.share([summary, ...favourites].join("\n"));
  }

  function totalsOf(year: Year): [name: string, value: number | string][] {
    return [
      [heading, year.films],
      ["Viewings", year.viewings],
      ["Rewatches", year.rewatches],
      ["Reviews written", year.reviews],
      ["Mean stars", inStars(year.mean)],
    ];
  }
</script>

{#if !numbers}
  <Loading label="Counting" />
{:else if numbers.years.length === 0}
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
      value={year.year}
      onchange={({ currentTarget }) => show(currentTarget.value)}
    >
      {#each year.years as value (value)}<option {value}>{value}</option>{/each}
    </select>
    <span class="grow"></span>
    <button class="button" onclick={() => share(year)}>Share as a note</button>
  </div>
  <dl class="panel">
    {#each totalsOf(year) as [name, value] (name)}
      <div>
        <dt class="muted small">{name}</dt>
        <dd>{value}</dd>
      </div>
    {/each}
  </dl>
  <div class="charts">
    <section class="months panel stack">
      <h2>Viewings by month</h2>
      <Bars
        label="Viewings by month"
        bars={year.byMonth.map((value, index) => ({
          value,
          tick: monthName(index, "short"),
          words: `${monthName(index, "long")}: ${count(value, "viewing")}`,
        }))}
      />
    </section>
    <section class="panel stack">
      <h2>{heading} by your stars</h2>
      <Bars
        label="{heading} by your stars"
        height={80}
        bars={year.byStars.map((value, index) => ({
          value,
          tick: String((index + 1) / 2),
          words: `${count((index + 1) / 2, "star")}: ${countWorks(value, medium)}`,
        }))}
      />
    </section>
    <section class="panel stack">
      <h2>{heading} by decade</h2>
      <Bars
        label="{heading} by decade"
        height={80}
        bars={year.byDecade.map(([decade, value]) => ({
          value,
          tick: `’${String(decade).slice(2)}s`,
          words: `${decade}s: ${countWorks(value, medium)}`,
        }))}
      />
    </section>
  </div>
  {#if year.bestWorks.length > 0}
    <h3 class="overline">Your highest rated</h3>
    <div class="best">
      {#each year.bestWorks as [work, halfStars], index (index)}<WorkTile {work}>
          <Stars {halfStars} size={12} />
        </WorkTile>{/each}
    </div>
  {/if}
{/if}

<style>
  select {
    width: auto;
  }

  dl {
    display: flex;
    justify-content: space-around;
    text-align: center;
  }

  dd {
    font: 560 32px / 1.2 var(--serif);
  }

  .charts {
    display: grid;
    grid-template-columns: repeat(2, minmax(0, 1fr));
    gap: 14px;
  }

  .months {
    grid-column: 1 / -1;
  }

  .months :global(li) {
    max-width: none;
    padding: 0 1.2%;
  }

  h2 {
    font-size: 16px;
  }

  .best {
    display: grid;
    grid-template-columns: repeat(6, minmax(0, 1fr));
    gap: 12px;
  }
</style>
