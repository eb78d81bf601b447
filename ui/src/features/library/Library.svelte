<script lang="ts">
  import { untrack } from "svelte";

  import { Attempt } from "../../components/attempt.svelte";
  import Notice from "../../components/Notice.svelte";
  import Page from "../../components/Page.svelte";
  import Segments from "../../components/Segments.svelte";
  import { capitalised } from "../../components/words";
  import { commands, type FilterChoices, type Medium } from "../../ipc";
  import { onChange } from "../feed/live.svelte";
  import Lists from "../lists/Lists.svelte";
  import type { LibraryTab } from "../shell/routes";
  import { useWorkspace } from "../shell/workspace.svelte";
  import { MEDIA, type ReviewedMedium } from "../works/media";
  import TmdbCredit from "../works/TmdbCredit.svelte";
  import WorkFinder from "../works/WorkFinder.svelte";
  import Diary from "./Diary.svelte";
  import LibraryMenu from "./LibraryMenu.svelte";
  import Matching from "./Matching.svelte";
  import Shelves from "./Shelves.svelte";
  import Year from "./Year.svelte";

  /** The diary and the watchlist can also show the media that have no screen of their own. */
  let props: { medium: ReviewedMedium; tab?: LibraryTab; diaryMedium?: Medium } = $props();
  const medium = untrack(() => props.medium);
  const { noun, plural, writingKind } = MEDIA[medium];
  const workspace = useWorkspace();
  const fetching = new Attempt();
  let tab = $state<LibraryTab>(untrack(() => props.tab ?? "discover"));
  let diaryMedium = $state<Medium>(untrack(() => props.diaryMedium ?? medium));
  let choices = $state.raw<FilterChoices | null>(null);
  let typed = $state("");
  let scroller: HTMLElement | undefined = $state();
  const tabs: [LibraryTab, string][] = $derived([
    ["discover", "Discover"],
    ["diary", "Diary"],
    ["watchlist", MEDIA[diaryMedium].wantedName],
    ["lists", "Lists"],
    ["year", "Your year"],
  ]);
  const isDiary = $derived(tab === "diary" || tab === "watchlist");
  const media = $derived(
    (Object.keys(MEDIA) as Medium[]).filter(
      (other) => other === medium || other === diaryMedium || choices?.media.some(([owned]) => owned === other),
    ),
  );

  const refresh = (): Promise<void> => fetching.run(() => commands.refreshShelves(medium));
  refresh();

  const readChoices = onChange(["library"], async () => (choices = await commands.filterChoices(diaryMedium)), 800);

  async function byHand(): Promise<void> {
    const { writing } = await workspace.compose(writingKind);
    writing[writingKind].title = typed.includes("://") ? "" : typed;
  }
</script>

<Page title={capitalised(MEDIA[isDiary ? diaryMedium : medium].plural)} width={1120} bind:scroller>
  {#snippet actions()}
    <div class="finder">
      <WorkFinder
        {medium}
        label="Find a {noun}"
        placeholder="Find a {noun}, or paste its link"
        bind:value={typed}
        onpick={({ work }) => workspace.visit({ screen: "work", work })}
        onbyhand={byHand}
      />
    </div>
    <LibraryMenu />
  {/snippet}
  <div class="tabs row wrap">
    <Segments label="Which {plural}" choices={tabs} chosen={tab} onchange={(choice) => (tab = choice)} />
    {#if isDiary && media.length > 1}
      <select class="input" aria-label="Medium" bind:value={diaryMedium} onchange={readChoices}>
        {#each media as value (value)}<option {value}>{capitalised(MEDIA[value].plural)}</option>{/each}
      </select>
    {/if}
  </div>
  {#if fetching.failure && tab === "discover"}
    <Notice calm text="No relay answered, so this is what Matinee had saved. {fetching.failure.message}">
      <button class="button quiet" onclick={refresh}>Try again</button>
    </Notice>
  {/if}
  {#if tab === "discover"}
    <Shelves {medium} isFetching={fetching.busy} />
  {:else if tab === "year"}
    <Year {medium} />
  {:else if tab === "lists"}
    <Lists {scroller} />
  {:else}
    {#if diaryMedium === "film"}<Matching />{/if}
    {#key `${tab} ${diaryMedium}`}
      <Diary medium={diaryMedium} isWatchlist={tab === "watchlist"} {choices} {scroller} />
    {/key}
  {/if}
  <TmdbCredit />
</Page>

<style>
  .finder {
    width: min(360px, 55%);
  }

  .tabs {
    justify-content: space-between;
  }

  select {
    width: auto;
  }
</style>
