<!-- One thing that the files leave open. -->
<script lang="ts">
  import { formatNumber } from "../../components/numbers";
  import { unhandled } from "../../components/unhandled";
  import { count } from "../../components/words";
  import type { FilePurpose, ImportAnswer, Question } from "../../ipc";
  import ColumnStep from "./ColumnStep.svelte";
  import { PURPOSES } from "./words";

  let { question, onanswer }: { question: Question; onanswer: (answer: ImportAnswer) => void } = $props();
  let otherBest: number | null = $state(null);

  function answerOtherScale(event: SubmitEvent, file: string): void {
    event.preventDefault();
    if (otherBest !== null) onanswer({ type: "scale", file, best: otherBest });
  }
</script>

{#snippet choice(name: string, answer: ImportAnswer, isInUse = false)}
  <button type="button" class="button" aria-current={isInUse} onclick={() => onanswer(answer)}>{name}</button>
{/snippet}

<div class="panel stack">
  {#if question.type === "dates"}
    <p>How are the dates in “{question.file}” written? {question.example} could be either.</p>
    <div class="row">
      {@render choice("Day first", { type: "dates", dayFirst: true })}
      {@render choice("Month first", { type: "dates", dayFirst: false })}
    </div>
  {:else if question.type === "type"}
    {@const { type, name, rows, example } = question}
    <p>
      What is a “{name}”? It is the type of {count(rows, "row")}, such as “{example}”.
      <span class="muted">Without an answer they are left behind.</span>
    </p>
    <div class="row wrap">
      {@render choice("A film", { type, name, medium: "film" })}
      {@render choice("A series", { type, name, medium: "series" })}
      {@render choice("A book", { type, name, medium: "book" })}
      {@render choice("None of these", { type, name, medium: null })}
    </div>
  {:else if question.type === "purpose"}
    {@const { type, file, rows, example, chosen } = question}
    <p>“{file}” names {count(rows, "title")}, such as “{example}”. What are they?</p>
    <div class="row wrap">
      {#each Object.keys(PURPOSES) as FilePurpose[] as purpose (purpose)}
        {@render choice(PURPOSES[purpose], { type, file, purpose }, purpose === chosen)}
      {/each}
    </div>
  {:else if question.type === "scale"}
    {@const { type, file, column, highest, candidates, chosen } = question}
    <p>What are the ratings in “{file}” out of? The highest under “{column}” is {highest}.</p>
    <form class="row wrap" onsubmit={(event) => answerOtherScale(event, file)}>
      {#each candidates as best (best)}
        {@render choice(`Out of ${formatNumber(best)}`, { type, file, best }, best === chosen)}
      {/each}
      <input
        class="input"
        type="number"
        min="2"
        max="1000"
        placeholder="Another"
        aria-label="Another best rating"
        bind:value={otherBest}
      />
      {#if otherBest !== null}<button class="button">Use {formatNumber(otherBest)}</button>{/if}
    </form>
  {:else if question.type === "encoding"}
    {@const { type, file, candidates } = question}
    <p>The letters of “{file}” can be read in several ways. Which looks right?</p>
    {#each candidates as { name, sample } (name)}
      <button class="reading button" onclick={() => onanswer({ type, file, name })}>
        <bdi class="grow">{sample}</bdi><span class="muted small">{name}</span>
      </button>
    {/each}
  {:else if question.type === "columns"}
    {@const { type, file } = question}
    <ColumnStep {question} onanswer={(mapping) => onanswer({ type, file, mapping })} />
  {:else}
    {unhandled(question)}
  {/if}
</div>

<style>
  .panel {
    gap: 10px;
    border-color: var(--star);
    overflow-wrap: anywhere;
  }

  input {
    width: 110px;
  }

  .reading {
    padding-block: 5px;
    white-space: normal;
  }

  .reading > span {
    flex: none;
  }

  [aria-current="true"] {
    background: var(--accent-wash);
    color: var(--accent-text);
  }
</style>
