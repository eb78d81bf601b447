<script lang="ts">
  import { FileDown, FileJson, Import } from "@lucide/svelte";
  import { untrack } from "svelte";

  import { Attempt } from "../../components/attempt.svelte";
  import Menu from "../../components/Menu.svelte";
  import Notice from "../../components/Notice.svelte";
  import Page from "../../components/Page.svelte";
  import Segments from "../../components/Segments.svelte";
  import { toasts } from "../../components/toasts.svelte";
  import { commands, type ExportFormat } from "../../ipc";
  import type { FilmsTab } from "../shell/places";
  import { useWorkspace } from "../shell/workspace.svelte";
  import Diary from "./Diary.svelte";
  import FilmFinder from "./FilmFinder.svelte";
  import Shelves from "./Shelves.svelte";
  import TmdbCredit from "./TmdbCredit.svelte";
  import Year from "./Year.svelte";

  let props: { tab?: FilmsTab } = $props();
  const TABS: [FilmsTab, string][] = [
    ["discover", "Discover"],
    ["diary", "Diary"],
    ["watchlist", "Watchlist"],
    ["year", "Your year"],
  ];
  const workspace = useWorkspace();
  const fetching = new Attempt();
  let tab: FilmsTab = $state(untrack(() => props.tab ?? "discover"));
  let typed = $state("");
  let scroller: HTMLElement | undefined = $state();

  const refresh = (): Promise<void> => fetching.run(commands.refreshFilms);
  refresh();

  async function exportAs(format: ExportFormat): Promise<void> {
    const outcome = await commands.exportDiary(format);
    if (outcome) toasts.say(outcome);
  }

  async function byHand(): Promise<void> {
    (await workspace.compose("film")).writing.film.title = typed.includes("://") ? "" : typed;
  }
</script>

<Page title="Films" width={1120} bind:scroller>
  {#snippet actions()}
    <div class="finder">
      <FilmFinder
        label="Find a film"
        placeholder="Find a film, or paste its link"
        bind:value={typed}
        onpick={({ film }) => workspace.visit({ screen: "film", film })}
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
  <div><Segments label="Which films" choices={TABS} chosen={tab} onchange={(choice) => (tab = choice)} /></div>
  {#if fetching.failure && tab === "discover"}
    <Notice calm text="No relay answered, so this is what Matinee had saved. {fetching.failure.message}">
      <button class="button quiet" onclick={refresh}>Try again</button>
    </Notice>
  {/if}
  {#if tab === "discover"}
    <Shelves isFetching={fetching.busy} />
  {:else if tab === "year"}
    <Year />
  {:else}
    {#key tab}<Diary isWatchlist={tab === "watchlist"} {scroller} />{/key}
  {/if}
  <TmdbCredit />
</Page>

<style>
  .finder {
    width: min(360px, 55%);
  }
</style>
