<script lang="ts">
  import { untrack } from "svelte";

  import { Attempt } from "../../components/attempt.svelte";
  import FormDialog from "../../components/FormDialog.svelte";
  import Notice from "../../components/Notice.svelte";
  import { formatSeconds } from "../../components/numbers";
  import { clockTime } from "../../components/words";
  import { commands, type DraftPicture, type DraftVideo, type VideoEdit } from "../../ipc";
  import { Playback, whyUnplayable } from "./playback.svelte";
  import { cutsOf, keptBy, moved, trimFor, type Kept } from "./trimming";

  interface Props {
    draftId: string;
    picture: DraftPicture;
    video: DraftVideo;
    onapply: (edit: VideoEdit) => Promise<void>;
    onclose: () => void;
  }
  let { draftId, picture, video, onapply, onclose }: Props = $props();
  const ENDS = [
    [0, "Start"],
    [1, "End"],
  ] as const;
  const [reading, playback] = [new Attempt(), new Playback()];
  let cuts: number[] = $state.raw([]);
  let kept: Kept = $state.raw([0, 0]);
  let player: HTMLVideoElement | undefined = $state();
  const secondsAt = (end: 0 | 1): number => (cuts[kept[end]] ?? 0) / 1000;

  untrack(() => playback.start(picture.source));
  reading.run(async () => {
    cuts = cutsOf(await commands.keyFrames(draftId, picture.id), video.wholeDurationMs);
    kept = keptBy(video.edit, cuts);
  });

  function inWords(seconds: number): string {
    const tenths = Math.round(seconds * 10);
    return clockTime(Math.floor(tenths / 10)).replace(/[^:]+$/, formatSeconds((tenths % 600) / 10));
  }

  function move(end: 0 | 1, to: number): void {
    kept = moved(kept, end, to);
    player?.pause();
    // The frame at the end's own cut is the first that is left out.
    if (player) player.currentTime = end === 0 ? secondsAt(0) : secondsAt(1) - 0.05;
  }

  function playWithin({ currentTarget }: { currentTarget: HTMLVideoElement }): void {
    const time = currentTarget.currentTime;
    if (time < secondsAt(0) || time > secondsAt(1) - 0.1) currentTarget.currentTime = secondsAt(0);
  }

  async function apply(): Promise<void> {
    if (cuts.length > 2) await onapply({ ...video.edit, ...trimFor(kept, cuts) });
  }
</script>

<FormDialog title="Trim {picture.name}" action="Trim" onsubmit={apply} {onclose} isRoomy>
  {#if playback.stage.is === "unplayable"}
    <Notice calm text={whyUnplayable(playback.stage.file)} />
  {:else}
    <video
      controls
      preload="auto"
      muted={video.edit.mute}
      src={playback.stage.is === "ready" ? playback.stage.file.address : undefined}
      aria-label="The whole video"
      bind:this={player}
      onplay={playWithin}
      ontimeupdate={() => player && !player.paused && player.currentTime >= secondsAt(1) && player.pause()}
      onerror={() => playback.giveUp()}
    ></video>
  {/if}
  <Notice text={reading.failure?.message} />
  {#if cuts.length > 2}
    {#each ENDS as [end, label] (end)}
      <label class="row">
        <span class="name">{label}</span>
        <input
          class="grow"
          type="range"
          max={cuts.length - 1}
          aria-valuetext={inWords(secondsAt(end))}
          bind:value={() => kept[end], (to) => move(end, to)}
        />
        <span class="time muted">{inWords(secondsAt(end))}</span>
      </label>
    {/each}
    <p class="muted small">
      {inWords(secondsAt(1) - secondsAt(0))} is kept. Cuts fall on key frames, so the video loses no quality.
    </p>
  {:else if cuts.length > 0}
    <Notice calm text="This video has only one key frame, so it cannot be cut without recompressing it." />
  {/if}
</FormDialog>

<style>
  video {
    flex: none;
    width: 100%;
    height: min(340px, 40vh);
    border-radius: var(--radius);
    background: black;
  }

  label {
    gap: 12px;
  }

  input {
    accent-color: var(--star);
  }

  .name {
    width: 36px;
  }

  .time {
    min-width: 48px;
    font-variant-numeric: tabular-nums;
    text-align: end;
  }
</style>
