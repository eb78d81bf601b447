<script lang="ts">
  import { FileDown, FileJson, FileKey, Import, Laptop, Link } from "@lucide/svelte";

  import FormDialog from "../../components/FormDialog.svelte";
  import Menu from "../../components/Menu.svelte";
  import { toasts } from "../../components/toasts.svelte";
  import { commands, type ExportFormat, type MatchingProgress } from "../../ipc";
  import { PracticeOffer } from "../practice/practice-library.svelte";
  import MatchingDialog from "./MatchingDialog.svelte";
  import { exportInWords } from "./words";

  let asked = $state.raw<MatchingProgress | null>(null);
  let isAskingToBring = $state(false);
  const practice = new PracticeOffer();
  void practice.read();

  async function exportAs(format: ExportFormat): Promise<void> {
    const summary = await commands.exportLibrary(format);
    if (summary) toasts.say(exportInWords(format, summary));
  }

  async function askToMatch(): Promise<void> {
    const progress = await commands.matching();
    if (!progress.isPossible) toasts.warn("Catalogues are off. Turn them on in Settings.");
    else if (progress.unasked > 0) asked = progress;
    else toasts.say(progress.waiting > 0 ? "Matching is under way." : "Nothing is left to match.");
  }
</script>

<Menu
  label="Import and export"
  items={() => [
    { name: "Import from Letterboxd and others…", icon: Import, choose: commands.pickExport },
    ...(practice.contents
      ? [{ name: "Bring my practice library…", icon: Laptop, choose: () => (isAskingToBring = true) }]
      : []),
    { name: "Match titles with catalogues…", icon: Link, choose: askToMatch },
    { name: "Export everything (Matinee JSON)…", icon: FileJson, choose: () => exportAs("matinee") },
    { name: "Export for Letterboxd…", icon: FileDown, choose: () => exportAs("letterboxd") },
    { name: "Export signed reviews…", icon: FileKey, choose: () => exportAs("jsonl") },
  ]}
/>
{#if isAskingToBring}
  <FormDialog
    title="Bring your practice library?"
    action="Bring it along"
    onsubmit={async () => toasts.say(await practice.bring())}
    onclose={() => (isAskingToBring = false)}
  >
    <p class="muted">
      You added {practice.contents} while practising. The samples stay behind, and nothing is published.
    </p>
  </FormDialog>
{/if}
{#if asked}<MatchingDialog progress={asked} onclose={() => (asked = null)} />{/if}
