<script lang="ts">
  import { ArrowDown, ArrowUp, Play, X } from "@lucide/svelte";

  import Picture from "../../components/Picture.svelte";
  import { videoLength } from "../../components/words";
  import VideoDialog from "../video/VideoDialog.svelte";
  import type { OpenDraft } from "./draft.svelte";
  import PictureDetails from "./PictureDetails.svelte";

  interface Props {
    draft: OpenDraft;
    index: number;
    onhold: () => void;
    onmove: (to: number) => void;
  }
  let { draft, index, onhold, onmove }: Props = $props();
  const picture = $derived(draft.pictures[index]);
  const last = $derived(draft.pictures.length - 1);
  let isPlaying = $state(false);

  function onpointerdown(event: PointerEvent): void {
    if (event.button !== 0) return;
    event.preventDefault();
    onhold();
  }
</script>

{#if picture}
  {@const length = picture.picture.video?.durationMs}
  <span class="thumbnail" class:movable={last > 0} role="presentation" {onpointerdown}>
    <Picture picture={picture.picture} whole small />
    {#if picture.picture.video}
      <button
        class="play over-picture small"
        aria-label="Play {picture.name}{length ? `, ${videoLength(length)}` : ''}"
        onpointerdown={(event) => event.stopPropagation()}
        onclick={() => (isPlaying = true)}
      >
        <Play size={12} fill="currentColor" />
        {length ? videoLength(length) : "Play"}
      </button>
    {/if}
  </span>
  <div class="details grow">
    <div class="heading row">
      <strong class="grow one-line" title={picture.name}>{picture.name}</strong>
      {#if last > 0}
        <button
          class="button icon"
          aria-label="Move {picture.name} up"
          disabled={index === 0}
          onclick={() => onmove(index - 1)}
        >
          <ArrowUp size={15} />
        </button>
        <button
          class="button icon"
          aria-label="Move {picture.name} down"
          disabled={index === last}
          onclick={() => onmove(index + 1)}
        >
          <ArrowDown size={15} />
        </button>
      {/if}
      <button class="button icon" aria-label="Remove {picture.name}" onclick={() => draft.remove(picture)}>
        <X size={15} />
      </button>
    </div>
    <textarea
      class="input"
      dir="auto"
      spellcheck="true"
      aria-label="Description of {picture.name}"
      placeholder="Describe it for people who cannot see it"
      bind:value={picture.alt}></textarea>
    <PictureDetails {draft} {picture} />
  </div>
  {#if isPlaying}<VideoDialog name={picture.name} video={picture.picture} onclose={() => (isPlaying = false)} />{/if}
{/if}

<style>
  .thumbnail {
    position: relative;
  }

  .play {
    position: absolute;
    bottom: 6px;
    left: 6px;
    font-variant-numeric: tabular-nums;
  }

  .movable {
    cursor: grab;
  }

  .details {
    display: flex;
    flex-direction: column;
    gap: 6px;
  }

  .heading {
    gap: 0;
  }

  strong {
    font-weight: 560;
  }

  textarea {
    flex: 1;
    background: var(--page);
  }
</style>
