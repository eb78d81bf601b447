<script lang="ts">
  import { ChartColumn } from "@lucide/svelte";

  import Bars from "../../components/Bars.svelte";
  import EmptyState from "../../components/EmptyState.svelte";
  import Loading from "../../components/Loading.svelte";
  import Stars from "../../components/Stars.svelte";
  import { count } from "../../components/words";
  import { commands, type Year } from "../../ipc";
  import { onChange } from "../feed/live.svelte";
  import { inStars } from "../reviews/reviews.svelte";
  import { useWorkspace } from "../shell/workspace.svelte";
  import { starSigns } from "./diary";
  import FilmTile from "./FilmTile.svelte";

  const workspace = useWorkspace();
  let chosen: number | null = null;
  let numbers = $state.raw<Year | null>(null);
  const read = onChange(async () => (numbers = await commands.year(chosen)), 300);

  const monthName = (place: number, month: "short" | "long"): string =>
    new Date(2000, place).toLocaleDateString("en", { month });

  function show(year: string): void {
    chosen = Number(year);
    read();
  }

  function share({ year, films, rewatches, best }: Year): void {
    const favourites = best.map(([film, halfStars]) => `${starSigns(halfStars)} ${film.title ?? film.imdb}`);
    workspace.share(
      [`My ${year} in film: ${count(films, "film")}, ${rewatches} seen again.`, ...favourites].join("\n"),
    );
  }
</script>

{#if !numbers}
  <Loading label="Counting" />
{:else if numbers.years.length === 0}
  <EmptyState
    icon={ChartColumn}
    title="Nothing to count yet"
    text="Log or review a film, or import your history, and your year shows here."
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
    {#each [["Films", year.films], ["Viewings", year.viewings], ["Rewatches", year.rewatches], ["Reviews written", year.reviews], ["Mean stars", inStars(year.mean)]] as [name, value] (name)}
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
        bars={year.byMonth.map((value, place) => ({
          value,
          tick: monthName(place, "short"),
          words: `${monthName(place, "long")}: ${count(value, "viewing")}`,
        }))}
      />
    </section>
    <section class="panel stack">
      <h2>Films by your stars</h2>
      <Bars
        label="Films by your stars"
        height={80}
        bars={year.byStars.map((value, place) => ({
          value,
          tick: String((place + 1) / 2),
          words: `${count((place + 1) / 2, "star")}: ${count(value, "film")}`,
        }))}
      />
    </section>
    <section class="panel stack">
      <h2>Films by decade</h2>
      <Bars
        label="Films by decade"
        height={80}
        bars={year.byDecade.map(([decade, value]) => ({
          value,
          tick: `’${String(decade).slice(2)}s`,
          words: `${decade}s: ${count(value, "film")}`,
        }))}
      />
    </section>
  </div>
  {#if year.best.length > 0}
    <h3 class="overline">Your highest rated</h3>
    <div class="best">
      {#each year.best as [film, halfStars], place (place)}<FilmTile {film}>
          <Stars {halfStars} size={12} />
        </FilmTile>{/each}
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
