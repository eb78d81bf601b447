<script lang="ts">
  import { Clapperboard } from "@lucide/svelte";

  import EmptyState from "../../components/EmptyState.svelte";
  import Loading from "../../components/Loading.svelte";
  import Stars from "../../components/Stars.svelte";
  import { count, nameOf } from "../../components/words";
  import { commands, type Shelves } from "../../ipc";
  import { onChange } from "../feed/live.svelte";
  import FilmTile from "./FilmTile.svelte";
  import PosterOffer from "./PosterOffer.svelte";

  let { isFetching }: { isFetching: boolean } = $props();
  const NAMES: [keyof Shelves, string][] = [
    ["new", "New from people you follow"],
    ["popular", "Popular in your network"],
    ["loved", "Loved by people you follow, and unseen by you"],
    ["recent", "Lately reviewed on your relays"],
  ];
  let shelves: Shelves | null = $state.raw(null);
  let unfolded: keyof Shelves | null = $state(null);
  let width = $state(0);
  const columns = $derived(Math.max(3, Math.round(width / 150)));
  const filled = $derived.by(() =>
    NAMES.map(([key, name]) => ({ key, name, films: shelves?.[key] ?? [] })).filter(({ films }) => films.length > 0),
  );

  onChange(async () => (shelves = await commands.shelves()), 1000);
</script>

<div class="stack" bind:clientWidth={width}>
  {#each filled as { key, name, films } (key)}
    <section aria-label={name}>
      <div class="overline row">
        <h2 class="grow">{name}</h2>
        {#if films.length > columns}<button onclick={() => (unfolded = unfolded === key ? null : key)}>
            {unfolded === key ? "Fewer" : "More"}
          </button>{/if}
      </div>
      <div class="films" style:--columns={columns}>
        {#each unfolded === key ? films : films.slice(0, columns) as { film, mean, reviews, by }, place (place)}
          <FilmTile {film}>
            {#if mean !== null}<Stars halfStars={Math.round(mean * 2)} size={12} />{/if}
            <span class="one-line"><bdi>{by ? nameOf(by) : count(reviews, "review")}</bdi></span>
          </FilmTile>
        {/each}
      </div>
    </section>
  {:else}
    {#if !shelves || isFetching}
      <Loading label="Looking for reviews" />
    {:else}
      <EmptyState
        icon={Clapperboard}
        title="No reviews to show yet"
        text="Find a film above and review it, or bring your history: drop a Letterboxd or IMDb export on this window."
      >
        <button class="button" onclick={() => commands.pickExport()}>Choose an export</button>
      </EmptyState>
    {/if}
  {/each}
  {#if filled.length > 0}<PosterOffer />{/if}
</div>

<style>
  h2 {
    font: inherit;
    letter-spacing: inherit;
  }

  .films {
    display: grid;
    grid-template-columns: repeat(var(--columns), minmax(0, 1fr));
    gap: 6px 12px;
    margin-top: 12px;
  }
</style>
