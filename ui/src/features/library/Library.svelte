<script lang="ts">
  import { untrack } from "svelte";

  import { Attempt } from "../../components/attempt.svelte";
  import Notice from "../../components/Notice.svelte";
  import Page from "../../components/Page.svelte";
  import Segments from "../../components/Segments.svelte";
  import { capitalised } from "../../components/words";
  import { commands, type FilterChoices, type Medium } from "../../ipc";
  import CatalogueOffer from "../catalogues/CatalogueOffer.svelte";
  import Credits from "../catalogues/Credits.svelte";
  import { onChange } from "../feed/live.svelte";
  import Lists from "../lists/Lists.svelte";
  import UpNext from "../series/UpNext.svelte";
  import type { LibraryTab } from "../shell/routes";
  import { useWorkspace } from "../shell/workspace.svelte";
  import ForYou from "../taste/ForYou.svelte";
  import { ALL_MEDIA, MEDIA } from "../works/media";
  import WorkFinder from "../works/WorkFinder.svelte";
  import Year from "../year/Year.svelte";
  import Diary from "./Diary.svelte";
  import LibraryMenu from "./LibraryMenu.svelte";
  import Matching from "./Matching.svelte";
  import Shelves from "./Shelves.svelte";

  let props: { tab?: LibraryTab; medium?: Medium } = $props();
  const CHOICES = ALL_MEDIA.map((one): [Medium, string] => [one, capitalised(MEDIA[one].plural)]);
  const workspace = useWorkspace();
  const fetching = new Attempt();
  let medium = $state<Medium>(untrack(() => props.medium ?? "film"));
  let chosenTab = $state<LibraryTab>(untrack(() => props.tab ?? "discover"));
  let choices = $state.raw<FilterChoices | null>(null);
  let typed = $state("");
  let scroller: HTMLElement | undefined = $state();
  const { noun, plural, wantedName } = $derived(MEDIA[medium]);
  const tabs = $derived(
    (
      [
        ["discover", "Discover"],
        ["for-you", "For you"],
        ["next", "Up next"],
        ["diary", "Diary"],
        ["watchlist", wantedName],
        ["lists", "Lists"],
        ["year", "Your year"],
      ] satisfies [LibraryTab, string][]
    ).filter(([name]) => name !== "next" || medium === "series"),
  );
  const tab = $derived(tabs.some(([name]) => name === chosenTab) ? chosenTab : "diary");
  const attributions = $derived(
    [...workspace.posters.views.values()]
      .filter(({ work }) => work.medium === medium || tab === "lists")
      .flatMap((view) => view.attributions.map(({ catalogue }) => ({ catalogue, link: null }))),
  );

  const refresh = (): Promise<void> => fetching.run(() => commands.refreshShelves(medium));
  refresh();

  const readChoices = onChange(["library"], async () => (choices = await commands.filterChoices(medium)), 800);

  function chooseMedium(choice: Medium): void {
    [medium, choices] = [choice, null];
    readChoices();
    refresh();
  }

  async function byHand(): Promise<void> {
    const { writing } = await workspace.compose(medium);
    writing[medium].title = typed.includes("://") ? "" : typed;
  }
</script>

<Page title="Library" width={1120} bind:scroller>
  {#snippet actions()}
    <Segments label="Medium" choices={CHOICES} chosen={medium} onchange={chooseMedium} />
    <div class="finder">
      <WorkFinder
        {medium}
        label="Find a {noun}"
        placeholder="Find by title or link"
        bind:value={typed}
        onpick={({ work }) => workspace.visit({ screen: "work", work })}
        onbyhand={byHand}
      />
    </div>
    <LibraryMenu />
  {/snippet}
  <div><Segments label="Which {plural}" choices={tabs} chosen={tab} onchange={(choice) => (chosenTab = choice)} /></div>
  <CatalogueOffer />
  {#if fetching.failure && (tab === "discover" || tab === "for-you")}
    <Notice calm text="No relay answered, so this is what Matinee had saved. {fetching.failure.message}">
      <button class="button quiet" onclick={refresh}>Try again</button>
    </Notice>
  {/if}
  {#if tab === "diary" || tab === "watchlist"}<Matching />{/if}
  {#key `${tab} ${medium}`}
    {#if tab === "discover"}
      <Shelves {medium} isFetching={fetching.busy} />
    {:else if tab === "for-you"}
      <ForYou {medium} isFetching={fetching.busy} />
    {:else if tab === "next"}
      <UpNext />
    {:else if tab === "year"}
      <Year {medium} />
    {:else if tab === "lists"}
      <Lists {scroller} />
    {:else}
      <Diary {medium} isWatchlist={tab === "watchlist"} {choices} {scroller} />
    {/if}
  {/key}
  <Credits {attributions} />
</Page>

<style>
  /* The heading and the other controls keep their room. */
  .finder {
    width: min(360px, 100% - 360px);
  }
</style>
