<!-- An export on its way in: its questions, what it would change, and the choice to add it. -->
<script lang="ts">
  import { FileWarning } from "@lucide/svelte";

  import EmptyState from "../../components/EmptyState.svelte";
  import Loading from "../../components/Loading.svelte";
  import Notice from "../../components/Notice.svelte";
  import { commands, type ImportAnswer, type ImportPreview } from "../../ipc";
  import Findings from "./Findings.svelte";
  import type { Importing } from "./importing.svelte";
  import MatchingQuestion from "./MatchingQuestion.svelte";
  import QuestionPanel from "./QuestionPanel.svelte";
  import Settled from "./Settled.svelte";

  interface Props {
    importing: Importing;
    /** `added` is `null` if it was given up. Another export may have been dropped since `ended`. */
    onend: (ended: Importing, added: ImportPreview | null) => void;
  }
  let { importing, onend }: Props = $props();
  const { view, step } = $derived(importing);
  const failure = $derived(importing.failure ?? (view ? null : step.failure));
  /** By content, so that what was chosen in one question outlasts the answer to another. */
  const questions = $derived(new Map(view?.preview.questions.map((question) => [JSON.stringify(question), question])));
  const onanswer = (answer: ImportAnswer): Promise<void> => importing.answer(answer);

  function add(ended: Importing): void {
    ended.step.run(async () => onend(ended, await commands.addImport(ended.mayMatch)));
  }

  function cancel(ended: Importing): void {
    ended.step.run(async () => {
      await commands.cancelImport();
      onend(ended, null);
    });
  }
</script>

{#if failure}
  <EmptyState icon={FileWarning} title="This could not be imported" text={failure.message}>
    <button class="button" onclick={() => commands.pickExport()}>Choose another</button>
    <button class="button" onclick={() => cancel(importing)}>Close</button>
  </EmptyState>
{:else if !view}
  <Loading label="Reading the export" />
{:else}
  <fieldset class="stack" aria-busy={step.busy} disabled={step.busy}>
    {#each questions as [content, question] (content)}
      <QuestionPanel {question} {onanswer} />
    {/each}
    {#if !view.isBlocked}<Findings preview={view.preview} />{/if}
    <Settled settled={view.settled} {onanswer} />
    {#if !view.isBlocked}<MatchingQuestion {view} bind:mayMatch={importing.mayMatch} />{/if}
  </fieldset>
  <footer class="stack">
    <Notice text={step.failure?.message} />
    <div class="row">
      <p class="grow muted small" role="status">
        {#if step.busy}Working on it…{:else if view.isBlocked}Answer the question above first.{:else}Adding publishes
          nothing.{/if}
      </p>
      <button class="button" disabled={step.busy} onclick={() => cancel(importing)}>Cancel</button>
      <button class="button primary" disabled={step.busy || view.isBlocked} onclick={() => add(importing)}>
        Add to my library
      </button>
    </div>
  </footer>
{/if}

<style>
  fieldset {
    min-width: 0;
    padding: 0;
    border: 0;
  }

  footer {
    position: sticky;
    bottom: 0;
    gap: 8px;
    padding: 10px 0;
    border-top: 1px solid var(--line);
    background: var(--page);
  }
</style>
