<!-- The works that a catalogue leaves in doubt. -->
<script lang="ts">
  import { Attempt } from "../../components/attempt.svelte";
  import Notice from "../../components/Notice.svelte";
  import { formatNumber } from "../../components/numbers";
  import { toasts } from "../../components/toasts.svelte";
  import WebLink from "../../components/WebLink.svelte";
  import { count } from "../../components/words";
  import { commands, type MatchingProgress } from "../../ipc";
  import { namesOf, catalogueName, titleOf, withYear } from "../works/names";

  let { progress }: { progress: MatchingProgress } = $props();
  const accepting = new Attempt();
  let isOpen = $state(false);

  async function acceptLikely(): Promise<void> {
    toasts.say(`Matched ${count(await commands.acceptLikelyMatches(), "title")}.`);
  }
</script>

<section class="panel stack" aria-label="Titles in doubt">
  <div class="row">
    <p class="grow">
      {count(progress.ambiguous, "title needs", "titles need")} your choice.
      <span class="muted">Matinee does not guess.</span>
    </p>
    <button class="button" aria-expanded={isOpen} onclick={() => (isOpen = !isOpen)}>
      {isOpen ? "Later" : "Choose"}
    </button>
  </div>
  {#if isOpen}
    {#if progress.likely > 0}
      <button class="button primary" disabled={accepting.busy} onclick={() => accepting.run(acceptLikely)}>
        {progress.likely === 1
          ? "Accept the one that differs by one year"
          : `Accept all ${formatNumber(progress.likely)} that differ by one year`}
      </button>
    {/if}
    <Notice text={accepting.failure?.message} />
    <ul>
      {#each progress.ambiguities as { key, work, candidates } (key)}
        <li class="stack" aria-label={withYear(titleOf(work), work.year)}>
          <div class="row">
            <strong><bdi>{titleOf(work)}</bdi></strong>
            <span class="year muted">{work.year}</span>
            <button class="none button quiet" onclick={() => commands.chooseMatch(key, null)}>None of these</button>
          </div>
          {#each candidates as candidate, index (index)}
            {@const link = candidate.links[0]}
            <div class="row">
              <button class="candidate button grow" onclick={() => commands.chooseMatch(key, candidate.work)}>
                <bdi>{candidate.name}</bdi>
                <span class="year">{candidate.work.year ?? "year unknown"}</span>
                <span class="muted">{namesOf(candidate.creators)}</span>
              </button>
              {#if link}<span class="small"><WebLink url={link} text={catalogueName(link)} /></span>{/if}
            </div>
          {/each}
        </li>
      {/each}
    </ul>
  {/if}
</section>

<style>
  section {
    gap: 8px;
    padding: 8px 8px 8px 14px;
  }

  .primary {
    align-self: start;
  }

  ul {
    max-height: 55vh;
    margin-left: -4px;
    padding: 0 8px 0 4px;
    overflow-y: auto;
  }

  li {
    gap: 5px;
    padding: 4px 0 10px;
    border-top: 1px solid var(--line);
    overflow-wrap: anywhere;
  }

  strong {
    font: 560 16px var(--serif);
  }

  .year {
    flex: none;
  }

  .none {
    margin-left: auto;
  }

  /* Nothing is cut, since the candidates may differ only in the end of a title, a year or a director. */
  .candidate {
    flex: 1;
    flex-wrap: wrap;
    justify-content: start;
    gap: 0 7px;
    padding-block: 5px;
    white-space: normal;
  }
</style>
