<script lang="ts">
  import { FileDown, FileJson, Import } from "@lucide/svelte";
  import { untrack } from "svelte";

  import { Attempt } from "../../components/attempt.svelte";
  import Menu from "../../components/Menu.svelte";
  import Notice from "../../components/Notice.svelte";
  import Page from "../../components/Page.svelte";
  import Segments from "../../components/Segments.svelte";
  import { toasts } from "../../components/toasts.svelte";
  import { capitalised } from "../../components/words";
  import { commands, type ExportFormat, type Medium } from "../../ipc";
  import type { LibraryTab } from "../shell/routes";
  import { useWorkspace } from "../shell/workspace.svelte";
  import { MEDIA } from "../works/media";
  import TmdbCredit from "../works/TmdbCredit.svelte";
  import WorkFinder from "../works/WorkFinder.svelte";
  import Diary from "./Diary.svelte";
  import Shelves from "./Shelves.svelte";
  import Year from "./Year.svelte";

  let props: { medium: Medium; tab?: LibraryTab } = $props();
  const medium = untrack(() => props.medium);
  const { noun, plural, writingKind } = MEDIA[medium];
  const TABS: [LibraryTab, string][] = [
    ["discover", "Discover"],
    ["diary", "Diary"],
    ["watchlist", "Watchlist"],
    ["year", "Your year"],
  ];
  const workspace = useWorkspace();
  const fetching = new Attempt();
  let tab: LibraryTab = $state(untrack(() => props.tab ?? "discover"));
  let typed = $state("");
  let scroller: HTMLElement | undefined = $state();

  const refresh = (): Promise<void> => fetching.run(() => commands.refreshShelves(medium));
  refresh();

  async function exportAs(format: ExportFormat): Promise<void> {
    const outcome = await commands.exportDiary(format);
    if (outcome) toasts.say(outcome);
  }

  async function byHand(): Promise<void> {
    const { writing } = await workspace.compose(writingKind);
    writing[writingKind].title = typed.includes("://") ? "" : typed;
  }
</script>

<Page title={capitalised(plural)} width={1120} bind:scroller>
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
    <Menu
      label="Import and export"
      items={() => [
        { name: "Import from Letterboxd or IMDb…", icon: Import, choose: commands.pickExport },
        { name: "Export for Letterboxd…", icon: FileDown, choose: () => exportAs("letterboxd") },
        { name: "Export signed reviews…", icon: FileJson, choose: () => exportAs("jsonl") },
      ]}
    />
  {/snippet}
  <div><Segments label="Which {plural}" choices={TABS} chosen={tab} onchange={(choice) => (tab = choice)} /></div>
  {#if fetching.failure && tab === "discover"}
    <Notice calm text="No relay answered, so this is what Matinee had saved. {fetching.failure.message}">
      <button class="button quiet" onclick={refresh}>Try again</button>
    </Notice>
  {/if}
  {#if tab === "discover"}
    <Shelves {medium} isFetching={fetching.busy} />
  {:else if tab === "year"}
    <Year {medium} />
  {:else}
    {#key tab}<Diary {medium} isWatchlist={tab === "watchlist"} {scroller} />{/key}
  {/if}
  <TmdbCredit />
</Page>

<style>
  .finder {
    width: min(360px, 55%);
  }
</style>
