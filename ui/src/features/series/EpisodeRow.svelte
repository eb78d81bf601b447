<script lang="ts">
  import { CheckCheck, PenLine } from "@lucide/svelte";

  import Stars from "../../components/Stars.svelte";
  import { dayInWords } from "../../components/words";
  import type { EpisodeView } from "../../ipc";
  import { episodeName, episodeTitle, factsOf, hasNumber, SPECIALS } from "./words";

  interface Props {
    episode: EpisodeView;
    isNext: boolean;
    /** The catalogue lists the series' episodes, and not this one. */
    isStray: boolean;
    onwatched: (isWatched: boolean) => void;
    onupto: () => void;
    onedit: () => void;
  }
  let { episode, isNext, isStray, onwatched, onupto, onedit }: Props = $props();
  let isSummaryShown = $state(false);
  const name = $derived(episodeName(episode));
  const facts = $derived(
    [
      isStray ? "Not in the catalogue" : factsOf(episode),
      episode.watchedOn && `Watched ${dayInWords(episode.watchedOn)}`,
    ].filter(Boolean),
  );
</script>

<li class:next={isNext} class:unaired={!episode.hasAired}>
  <input type="checkbox" aria-label={name} bind:checked={() => episode.isWatched, onwatched} />
  <span class="number muted">{hasNumber(episode) ? episode.number : ""}</span>
  <div class="grow">
    <p class="row wrap">
      <bdi class="title">{episodeTitle(episode)}</bdi>
      {#if episode.halfStars > 0}<Stars halfStars={episode.halfStars} size={13} />{/if}
    </p>
    <p class="muted small">
      {facts.join(" · ")}
      {#if episode.summary}
        {facts.length > 0 ? "·" : ""}
        <button
          class="reveal"
          aria-label="Summary of {name}"
          aria-expanded={isSummaryShown}
          onclick={() => (isSummaryShown = !isSummaryShown)}
        >
          Summary
        </button>
      {/if}
    </p>
    {#if isSummaryShown}<p class="summary written muted" dir="auto">{episode.summary}</p>{/if}
    {#if episode.note}<p class="note written" dir="auto">{episode.note}</p>{/if}
  </div>
  {#if episode.hasAired && episode.season !== SPECIALS}
    <button class="button icon" aria-label="Tick all up to {name}" title="Tick all up to here" onclick={onupto}>
      <CheckCheck size={16} />
    </button>
  {/if}
  <button class="button icon" aria-label="Note, stars and day of {name}" title="Note, stars and day" onclick={onedit}>
    <PenLine size={15} />
  </button>
</li>

<style>
  li {
    display: flex;
    align-items: flex-start;
    gap: 8px;
    padding: 7px 8px;
    border-radius: var(--radius);
  }

  li:hover {
    background: var(--hover);
  }

  li.next {
    background: var(--accent-wash);
  }

  input {
    width: 22px;
    height: 22px;
    margin-top: 1px;
    padding: 2px;
    border-radius: 50%;
  }

  .unaired input:not(:checked) {
    border-style: dashed;
    background: none;
  }

  .number {
    min-width: 22px;
    padding-right: 2px;
    font-variant-numeric: tabular-nums;
    text-align: end;
  }

  .title {
    font-weight: 540;
    overflow-wrap: anywhere;
  }

  .unaired .title {
    color: var(--muted);
  }

  .reveal {
    text-decoration: underline dotted;
    text-underline-offset: 3px;
  }

  .summary,
  .note {
    max-width: 62ch;
    margin-top: 5px;
  }

  .note {
    padding-left: 10px;
    border-left: 2px solid var(--accent);
  }
</style>
