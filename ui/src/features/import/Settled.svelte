<!-- How the files were read, where the user may say otherwise. -->
<script lang="ts">
  import { formatNumber } from "../../components/numbers";
  import { count } from "../../components/words";
  import type { ImportAnswer, Question } from "../../ipc";
  import QuestionPanel from "./QuestionPanel.svelte";
  import { PURPOSES } from "./words";

  let { settled, onanswer }: { settled: Question[]; onanswer: (answer: ImportAnswer) => void } = $props();
  /** A new reading of the files has new questions, which closes it. */
  let opened: Question | null = $state.raw(null);

  function summaryOf(question: Question): [subject: string, answer: string] {
    switch (question.type) {
      case "columns": {
        const { roles } = question.mapping;
        return [
          `Columns of ${question.file}`,
          `${formatNumber(roles.filter(Boolean).length)} of ${count(roles.length, "column")} used`,
        ];
      }
      case "scale":
        return [
          `Ratings in ${question.file}`,
          question.chosen === null ? "" : `Out of ${formatNumber(question.chosen)}`,
        ];
      case "encoding":
        return [`Letters of ${question.file}`, question.candidates[0]?.name ?? ""];
      case "purpose":
        return [`Titles in ${question.file}`, question.chosen ? PURPOSES[question.chosen] : ""];
      case "dates":
        return [`Dates in ${question.file}`, ""];
      case "type":
        return [`The type “${question.name}”`, ""];
    }
  }
</script>

{#if settled.length > 0}
  <h2 class="overline">How it was read</h2>
  <div class="settled stack">
    {#each settled as question, index (index)}
      {@const [subject, answer] = summaryOf(question)}
      {@const isOpen = opened === question}
      <div class="row">
        <span class="subject">{subject}</span>
        <span class="answer muted">{answer}</span>
        <button
          class="link small"
          aria-label="Change: {subject}"
          aria-expanded={isOpen}
          onclick={() => (opened = isOpen ? null : question)}
        >
          Change
        </button>
      </div>
      {#if isOpen}<QuestionPanel {question} {onanswer} />{/if}
    {/each}
  </div>
{/if}

<style>
  .settled {
    gap: 6px;
  }

  /* Files of one export often differ only in a year at the end of their names. */
  .subject {
    overflow-wrap: anywhere;
  }

  .answer {
    flex: 1 0 auto;
  }
</style>
