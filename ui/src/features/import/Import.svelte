<script lang="ts">
  import { FileWarning } from "@lucide/svelte";

  import { Attempt } from "../../components/attempt.svelte";
  import EmptyState from "../../components/EmptyState.svelte";
  import Loading from "../../components/Loading.svelte";
  import Notice from "../../components/Notice.svelte";
  import Page from "../../components/Page.svelte";
  import { toasts } from "../../components/toasts.svelte";
  import { count } from "../../components/words";
  import { commands, type Film, type ImportPreview } from "../../ipc";
  import { useWorkspace } from "../shell/workspace.svelte";
  import type { Importing } from "./importing.svelte";
  import Questions from "./Questions.svelte";

  let { importing }: { importing: Importing } = $props();
  const workspace = useWorkspace();
  const finishing = new Attempt();
  const preview = $derived(importing.preview);
  const isMatching = $derived(importing.matching.busy && !importing.isPaused && (preview?.leftToMatch ?? 0) > 0);
  let listed: string | null = $state(null);

  const names = (films: Film[]): string[] =>
    films.map(({ title, imdb, year }) => `${title ?? imdb}${year ? ` (${year})` : ""}`);

  function groups(of: ImportPreview): [string, number, string[]][] {
    return [
      ["New", of.new, names(of.newFilms)],
      ["Changed", of.changed, names(of.changedFilms)],
      ["Unmatched", of.unmatched, names(of.unmatchedFilms)],
      ["Skipped", of.skipped, of.remarks],
    ];
  }

  async function finish(): Promise<void> {
    const done = await importing.end(commands.finishImport);
    toasts.say(`${count(done.new + done.changed, "film")} went into your private diary.`);
    await workspace.endImport();
  }

  async function cancel(): Promise<void> {
    await importing.end(commands.cancelImport);
    await workspace.endImport();
  }
</script>

<Page title="Import {importing.name}">
  {#if importing.failure}
    <EmptyState icon={FileWarning} title="This could not be imported" text={importing.failure.message}>
      <button class="button" onclick={() => commands.pickExport()}>Choose another</button>
      <button class="button" onclick={() => finishing.run(cancel)}>Close</button>
    </EmptyState>
  {:else if !preview}
    <Loading label="Reading the export" />
  {:else}
    <div class="groups">
      {#each groups(preview) as [name, amount] (name)}
        <button class="panel" aria-expanded={listed === name} onclick={() => (listed = listed === name ? null : name)}>
          <strong>{amount.toLocaleString("en")}</strong>
          <span class="muted small">{name}</span>
        </button>
      {/each}
    </div>
    {#each groups(preview).filter(([name]) => name === listed) as [name, amount, lines] (name)}
      <ul class="panel small" aria-label={name}>
        {#each lines as line, index (index)}<li dir="auto">{line}</li>{:else}<li class="muted">None.</li>{/each}
        {#if amount > lines.length}<li class="muted">And {(amount - lines.length).toLocaleString("en")} more.</li>{/if}
      </ul>
    {/each}
    <p class="muted small">
      {#if preview.unchanged > 0}{preview.unchanged.toLocaleString("en")} in your diary already.{/if}
      {#if preview.notFilms > 0}Skipped as series, episodes or games: {preview.notFilms}.{/if}
      {#if preview.remarks.length > preview.skipped}Some cells could not be read; they are listed under Skipped.{/if}
      Unmatched films go in by title and year. Everything stays private until you publish it.
    </p>
    {#if preview.leftToMatch > 0}
      <div class="panel row">
        <label class="field grow">
          <span>
            {isMatching ? "Matching films to their ids" : "Matching is paused"}: {preview.toMatch - preview.leftToMatch} of
            {preview.toMatch}
          </span>
          <progress max={preview.toMatch} value={preview.toMatch - preview.leftToMatch}></progress>
        </label>
        <button class="button" onclick={() => (isMatching ? (importing.isPaused = true) : importing.resume())}>
          {isMatching ? "Pause" : "Resume"}
        </button>
      </div>
    {/if}
    {#if isMatching && importing.secondsToWait > 0}
      <p class="muted small">
        Waiting for Wikidata: {importing.secondsToWait < 120
          ? count(importing.secondsToWait, "second")
          : count(Math.ceil(importing.secondsToWait / 60), "minute")}. Matching then goes on by itself. If you close
        Matinee, it goes on at the next start.
      </p>
    {/if}
    <Notice text={finishing.failure?.message ?? importing.matching.failure?.message} />
    <div class="actions row">
      <button class="button" onclick={() => finishing.run(cancel)}>Cancel</button>
      <button class="button primary" disabled={isMatching || finishing.busy} onclick={() => finishing.run(finish)}>
        Add to my diary
      </button>
    </div>
    <Questions {importing} {preview} />
  {/if}
</Page>

<style>
  .groups {
    display: grid;
    grid-template-columns: repeat(4, 1fr);
    gap: 10px;
  }

  .groups button {
    display: grid;
    text-align: center;
  }

  .groups button:is(:hover, [aria-expanded="true"]) {
    border-color: var(--line-strong);
  }

  strong {
    font: 560 30px / 1.2 var(--serif);
  }

  ul {
    max-height: 240px;
    overflow-y: auto;
    overflow-wrap: anywhere;
  }

  .actions {
    justify-content: end;
  }
</style>
