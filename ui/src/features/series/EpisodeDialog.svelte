<script lang="ts">
  import { onDestroy, untrack } from "svelte";

  import FormDialog from "../../components/FormDialog.svelte";
  import StarPicker from "../../components/StarPicker.svelte";
  import { today } from "../../components/words";
  import { commands, type EpisodeView, type Work } from "../../ipc";
  import { episodeName } from "./words";

  let props: { series: Work; episode: EpisodeView; onclose: () => void } = $props();
  const { series, episode } = untrack(() => ({ ...props }));
  let { isWatched, halfStars, note } = $state({ ...episode });
  let hasDay = $state(episode.watchedOn !== null || !episode.isWatched);
  let day = $state(episode.watchedOn ?? today());
  let isClosed = false;

  function rate(chosen: number): void {
    // As with a whole work, whoever rates it for the first time has seen it.
    isWatched ||= halfStars === 0 && chosen > 0;
    halfStars = chosen;
  }

  function save(): Promise<unknown> {
    const watchedOn = isWatched ? (hasDay && day ? day : null) : episode.watchedOn;
    return commands.editEpisode(series, [episode.season, episode.number], {
      isWatched,
      day: watchedOn,
      halfStars,
      note,
    });
  }

  function close(): void {
    isClosed = true;
    props.onclose();
  }

  // Something else may take the user off the page while they write.
  onDestroy(() => {
    if (!isClosed && note !== episode.note) void save();
  });
</script>

<FormDialog
  title={episodeName(episode)}
  action="Save"
  isRoomy
  hasUnsavedWords={note !== episode.note}
  onsubmit={save}
  onclose={close}
>
  <textarea
    class="input"
    spellcheck="true"
    aria-label="Note"
    placeholder="Your private note"
    rows="4"
    dir="auto"
    bind:value={note}></textarea>
  <div class="row wrap">
    <StarPicker size={28} bind:halfStars={() => halfStars, rate} />
    {#if halfStars > 0}<button type="button" class="link small" onclick={() => rate(0)}>No stars</button>{/if}
  </div>
  <div class="when row wrap">
    <label class="row"><input type="checkbox" bind:checked={isWatched} /> Watched</label>
    {#if isWatched}
      <label class="row"><input type="checkbox" bind:checked={hasDay} /> On a known day</label>
      {#if hasDay}<input class="input" type="date" aria-label="Day" max={today()} bind:value={day} />{/if}
    {/if}
  </div>
  <p class="muted small">What you write of an episode is never published.</p>
</FormDialog>

<style>
  .when {
    gap: 16px;
    min-height: 36px;
  }

  .when .input {
    width: auto;
  }
</style>
