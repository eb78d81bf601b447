<script lang="ts">
  import WebLink from "../../components/WebLink.svelte";
  import { count } from "../../components/words";
  import { commands, type ImportPreview } from "../../ipc";
  import type { Importing } from "./importing.svelte";

  let { importing, preview }: { importing: Importing; preview: ImportPreview } = $props();
  const ASKED_AT_ONCE = 5;
  const likely = $derived(preview.ambiguities.filter(({ candidates }) => candidates.length === 1));
  let isListingLikely = $state(false);

  function acceptLikely(): void {
    importing.settle(
      Promise.all(likely.map(({ key, candidates }) => commands.chooseMatch(key, candidates[0]?.work ?? null))),
    );
  }
</script>

{#each preview.questions as question, index (index)}
  <div class="panel row">
    {#if question.type === "dates"}
      <p class="grow">How are the dates in {question.file} written? “{question.example}” could be either.</p>
      <button class="button" onclick={() => importing.settle(commands.setDayFirst(true))}>Day first</button>
      <button class="button" onclick={() => importing.settle(commands.setDayFirst(false))}>Month first</button>
    {:else}
      <p class="grow">
        Is “{question.name}” a kind of film? {count(question.rows, "row")} so, such as “{question.example}”.
      </p>
      <button class="button" onclick={() => importing.settle(commands.setTitleType(question.name, true))}>
        A film
      </button>
      <button class="button" onclick={() => importing.settle(commands.setTitleType(question.name, false))}>
        Not a film
      </button>
    {/if}
  </div>
{/each}
{#if preview.ambiguous > 0}
  <h3 class="overline">Which film is it? {preview.ambiguous} to settle</h3>
  <p class="muted small">Matinee does not guess. Any that you leave go in by title and year alone.</p>
  {#each preview.ambiguities.slice(0, isListingLikely ? undefined : ASKED_AT_ONCE) as { key, work, candidates } (key)}
    <section class="panel stack" aria-label="{work.title} ({work.year})">
      <div class="row">
        <h2 class="grow one-line"><bdi>{work.title}</bdi> <span class="muted small">{work.year}</span></h2>
        <button class="button quiet" onclick={() => importing.settle(commands.chooseMatch(key, null))}>
          None of these
        </button>
      </div>
      {#each candidates as candidate, index (index)}
        <div class="row">
          <button
            class="candidate button grow"
            onclick={() => importing.settle(commands.chooseMatch(key, candidate.work))}
          >
            <span class="one-line">{candidate.name}, {candidate.work.year ?? "year unknown"}</span>
            <span class="muted one-line">{candidate.directors.join(", ")}</span>
          </button>
          {#if candidate.links[0]}<span class="small"><WebLink url={candidate.links[0]} text="IMDb" /></span>{/if}
        </div>
      {/each}
    </section>
  {/each}
  {#if !isListingLikely && preview.ambiguities.length > ASKED_AT_ONCE}
    <button class="button" onclick={() => (isListingLikely = true)}>List them all</button>
  {:else if likely.length > 1}
    <button class="button" onclick={acceptLikely}>Accept the {likely.length} above that have one candidate</button>
  {/if}
{/if}

<style>
  section {
    gap: 6px;
  }

  .candidate {
    flex: 1;
    justify-content: start;
  }
</style>
