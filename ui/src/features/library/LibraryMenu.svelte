<script lang="ts">
  import { FileDown, FileJson, FileKey, Import, Link } from "@lucide/svelte";

  import Menu from "../../components/Menu.svelte";
  import { toasts } from "../../components/toasts.svelte";
  import { commands, type ExportFormat } from "../../ipc";
  import MatchingDialog from "./MatchingDialog.svelte";
  import { exportInWords } from "./words";

  let filmsToMatch = $state(0);

  async function exportAs(format: ExportFormat): Promise<void> {
    const summary = await commands.exportLibrary(format);
    if (summary) toasts.say(exportInWords(format, summary));
  }

  async function askToMatch(): Promise<void> {
    const { isPossible, unasked } = await commands.matching();
    if (!isPossible) toasts.warn("Wikidata is not asked while you practise, or while it is turned off in Settings.");
    else if (unasked === 0) toasts.say("No film is left to ask Wikidata about.");
    else filmsToMatch = unasked;
  }
</script>

<Menu
  label="Import and export"
  items={() => [
    { name: "Import from Letterboxd and others…", icon: Import, choose: commands.pickExport },
    { name: "Match films on Wikidata…", icon: Link, choose: askToMatch },
    { name: "Export everything (Matinee JSON)…", icon: FileJson, choose: () => exportAs("matinee") },
    { name: "Export for Letterboxd…", icon: FileDown, choose: () => exportAs("letterboxd") },
    { name: "Export signed reviews…", icon: FileKey, choose: () => exportAs("jsonl") },
  ]}
/>
{#if filmsToMatch > 0}<MatchingDialog films={filmsToMatch} onclose={() => (filmsToMatch = 0)} />{/if}
