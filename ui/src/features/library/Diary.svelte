<!-- The diary or the watchlist of one medium. -->
<script lang="ts">
  import { BookOpen, Clock, SearchX } from "@lucide/svelte";
  import { SvelteSet } from "svelte/reactivity";

  import Choose from "../../components/Choose.svelte";
  import EmptyState from "../../components/EmptyState.svelte";
  import Loading from "../../components/Loading.svelte";
  import Notice from "../../components/Notice.svelte";
  import Segments from "../../components/Segments.svelte";
  import { commands, type FilterChoices, type LibraryOrder, type Medium } from "../../ipc";
  import { onChange } from "../feed/live.svelte";
  import { SERVICES } from "../import/words";
  import { useWorkspace } from "../shell/workspace.svelte";
  import { MEDIA } from "../works/media";
  import { countWorks, withYear } from "../works/names";
  import DiaryWorks, { type Look } from "./DiaryWorks.svelte";
  import { EVERYTHING, filterOf, isNarrowed, orderNames } from "./filters";
  import Filters from "./Filters.svelte";
  import { WorkPages } from "./pages.svelte";
  import Publishing from "./Publishing.svelte";

  interface Props {
    medium: Medium;
    isWatchlist: boolean;
    choices: FilterChoices | null;
    scroller: HTMLElement | undefined;
  }
  let { medium, isWatchlist, choices, scroller }: Props = $props();
  const LOOKS: [Look, string][] = [
    ["wall", "Wall"],
    ["list", "List"],
  ];
  const MOST_SHARED = 100;
  const { noun, plural, statusNames } = $derived(MEDIA[medium]);
  const wantedName = $derived(MEDIA[medium].wantedName.toLowerCase());
  const workspace = useWorkspace();
  const pages = new WorkPages();
  const ticked = new SvelteSet<string>();
  let look: Look = $state("wall");
  let order: LibraryOrder = $state("recent");
  let narrowing = $state({ ...EVERYTHING });
  const filter = $derived(filterOf(medium, isWatchlist, order, narrowing));

  onChange(["library"], () => pages.reload(), 800);
  $effect(() => pages.setFilter(filter));
  // What is ticked must be among what is shown.
  $effect(() => {
    void filter;
    return () => ticked.clear();
  });

  async function share(): Promise<void> {
    const { works } = await commands.libraryPage(filter, 0, MOST_SHARED);
    const titles = works.map(({ name, work }) => withYear(name, work.year));
    await workspace.share([`On my ${wantedName}:`, ...titles].join("\n"));
  }
</script>

<Notice text={pages.failure?.message}>
  <button class="button quiet" onclick={() => pages.reload()}>Try again</button>
</Notice>
{#if !pages.loaded}
  {#if !pages.failure}<Loading label="Opening your diary" />{/if}
{:else if pages.loaded.total === 0 && !isNarrowed(pages.loaded.filter)}
  {@const find = `Find a ${noun} above to ${isWatchlist ? "add" : "log"} it, or drop`}
  <EmptyState
    icon={isWatchlist ? Clock : BookOpen}
    title={isWatchlist ? `Nothing on your ${wantedName}` : "Your diary is empty"}
    text="{find} an export from {SERVICES} on this window."
  >
    <button class="button" onclick={() => commands.pickExport()}>Choose an export</button>
  </EmptyState>
{:else}
  {@const { total, unpublished, filter: shownFilter } = pages.loaded}
  <div class="tools row">
    <input class="input grow" aria-label="Narrow by title" placeholder="Narrow by title" bind:value={narrowing.words} />
    <Choose label="Order" choices={orderNames(medium, isWatchlist)} bind:chosen={order} />
    <Segments label="Look" choices={LOOKS} chosen={look} onchange={(choice) => (look = choice)} />
  </div>
  <Filters {medium} {choices} bind:narrowing />
  {#snippet summary()}
    <p class="grow muted">
      {countWorks(total, medium)}.
      {isWatchlist ? `Your ${wantedName} is` : `The days you ${statusNames.done.toLowerCase()} them are`} private.
    </p>
  {/snippet}
  {#if total === 0}
    <EmptyState icon={SearchX} title="No such {plural}" text="None of your {plural} passes all of these filters.">
      <button class="button" onclick={() => (narrowing = { ...EVERYTHING })}>Clear the filters</button>
    </EmptyState>
  {:else}
    {#if isWatchlist}
      <div class="row">{@render summary()}<button class="button" onclick={share}>Share as a note</button></div>
    {:else}
      <Publishing filter={shownFilter} {unpublished} {ticked}>{@render summary()}</Publishing>
    {/if}
    {#key look}<DiaryWorks {pages} {total} {look} ticked={isWatchlist ? null : ticked} {scroller} />{/key}
  {/if}
{/if}

<style>
  .tools input {
    min-width: 110px;
  }
</style>
