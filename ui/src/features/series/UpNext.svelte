<script lang="ts">
  import { Tv } from "@lucide/svelte";
  import { untrack } from "svelte";

  import { Attempt } from "../../components/attempt.svelte";
  import EmptyState from "../../components/EmptyState.svelte";
  import Loading from "../../components/Loading.svelte";
  import Notice from "../../components/Notice.svelte";
  import UndoBar from "../../components/UndoBar.svelte";
  import { commands, type FollowedSeries, type UpNext } from "../../ipc";
  import { onChange } from "../feed/live.svelte";
  import { useWorkspace } from "../shell/workspace.svelte";
  import ComingUp from "./ComingUp.svelte";
  import NextCard from "./NextCard.svelte";
  import { inSteadyOrder } from "./order";
  import { Ticks } from "./ticks.svelte";

  const AT_FIRST = 24;
  const workspace = useWorkspace();
  const refreshing = new Attempt();
  let known = $state.raw<UpNext | null>(null);
  let mostShown = $state(AT_FIRST);
  /** The ids of those ticked here. One that is then caught up stays where it was. */
  let ticked: string[] = $state([]);
  const isWaiting = ({ id, progress }: FollowedSeries): boolean => progress.next !== null || ticked.includes(id);
  const waiting = $derived(known?.series.filter(isWaiting) ?? []);
  const caughtUp = $derived(known?.series.filter((series) => !isWaiting(series)) ?? []);
  const ticks: Ticks = new Ticks(onChange(["library"], read, 150));
  const refresh = (): Promise<void> => refreshing.run(commands.refreshUpNext);

  $effect(() => {
    if (workspace.catalogues.areOn) untrack(refresh);
  });

  async function read(): Promise<void> {
    const fresh = await commands.upNext();
    known = ticked.length > 0 && known ? { ...fresh, series: inSteadyOrder(known.series, fresh.series) } : fresh;
  }

  async function watch({ id, work, name, progress: { next } }: FollowedSeries): Promise<void> {
    ticked.push(id);
    if (next) await ticks.tick(work, { type: "one", season: next.season, number: next.number }, name);
  }
</script>

{#snippet cards(label: string, all: FollowedSeries[])}
  <ul aria-label={label}>
    {#each all as series (series.id)}<NextCard {series} onwatched={() => watch(series)} />{/each}
  </ul>
{/snippet}

{#if !known}
  <Loading label="Reading your series" />
{:else}
  {#if refreshing.failure}
    <Notice calm text="This is what Matinee had saved. {refreshing.failure.message}">
      <button class="button quiet" onclick={refresh}>Try again</button>
    </Notice>
  {:else if workspace.catalogues.areOn === false && known.series.length > 0}
    <Notice calm text="Catalogues are off, so episodes and air dates are not looked up.">
      <button class="button quiet" onclick={() => workspace.visit({ screen: "settings" })}>Open Settings</button>
    </Notice>
  {/if}
  {#if waiting.length > 0}
    {@render cards("Up next", waiting.slice(0, mostShown))}
    {#if waiting.length > mostShown}
      <div><button class="button" onclick={() => (mostShown += AT_FIRST)}>Show more</button></div>
    {/if}
  {:else if caughtUp.length + known.coming.length === 0}
    <EmptyState
      icon={Tv}
      title="Nothing is up next"
      text="Find a series and tick an episode. Its next one will wait for you here, with the days on which new ones air."
    />
  {/if}
  {#if known.coming.length > 0}
    <h2 class="overline">Coming up</h2>
    <ComingUp coming={known.coming} />
  {/if}
  {#if caughtUp.length > 0}
    <h2 class="overline">Caught up</h2>
    {@render cards("Caught up", caughtUp)}
  {/if}
  <UndoBar changes={ticks} />
{/if}

<style>
  ul {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(min(390px, 100%), 1fr));
    gap: 14px;
  }
</style>
