<!-- A still until it is clicked, and then the player. It fills its parent. -->
<script lang="ts">
  import { ExternalLink, Play, X } from "@lucide/svelte";
  import { untrack } from "svelte";

  import { Attempt } from "../../components/attempt.svelte";
  import { useLayer } from "../../components/layer";
  import { formatPercent } from "../../components/numbers";
  import { watchPercent } from "../../components/percent.svelte";
  import Picture from "../../components/Picture.svelte";
  import { clockTime, videoLength } from "../../components/words";
  import { commands, type PictureView } from "../../ipc";
  import { Playback, whyUnplayable } from "./playback.svelte";

  interface Props {
    video: PictureView;
    /** In seconds. */
    start?: number;
    /** Not even its still is fetched before a click. */
    covered?: boolean;
    playsAtOnce?: boolean;
  }
  let { video, start = 0, covered = false, playsAtOnce = false }: Props = $props();
  const layer = useLayer();
  const [playback, opening] = [new Playback(), new Attempt()];
  const stage = $derived(playback.stage);
  const ticket = $derived(video.ticket);
  const length = $derived(video.video?.durationMs);
  const download = watchPercent(
    async () => (stage.is === "loading" ? commands.videoPercent(stage.ticket) : 0),
    () => stage.is === "loading",
  );
  let paused = $state(false);

  $effect(() => {
    if (!layer.isActive) paused = true;
  });

  $effect(() => {
    void ticket;
    if (playsAtOnce) untrack(play);
    return () => playback.stop();
  });

  function play(): void {
    paused = false;
    playback.start(video);
  }

  /** A removed player would keep its decoder and its connection until the next garbage collection. */
  function release(player: HTMLVideoElement): () => void {
    return () => {
      player.removeAttribute("src");
      player.load();
    };
  }
</script>

<div class="video">
  {#if stage.is === "ready"}
    <!-- svelte-ignore a11y_media_has_caption -->
    <video
      controls
      autoplay
      src={stage.file.address}
      aria-label={video.alt ?? "Video"}
      bind:paused
      onloadedmetadata={({ currentTarget: player }) =>
        start > 0 && start < player.duration && (player.currentTime = start)}
      onerror={() => playback.giveUp()}
      {@attach release}
    ></video>
  {:else}
    <Picture picture={{ ...video, alt: null }} {covered} whole within={1280} />
    {#if stage.is === "unplayable"}
      <div class="face problem small" role="status">
        <p>{opening.failure?.message ?? whyUnplayable(stage.file)}</p>
        <button class="button" onclick={() => opening.run(() => commands.openInPlayer(stage.ticket))}>
          <ExternalLink size={14} /> Open in your player
        </button>
      </div>
    {:else}
      <button class="face" title={video.alt} onclick={() => (stage.is === "loading" ? playback.stop() : play())}>
        <span class="over-picture">
          {#if stage.is === "loading"}
            Loading{download.percent > 0 ? `, ${formatPercent(download.percent / 100)}` : "…"}
            <X size={15} aria-label="Stop" />
          {:else if stage.is === "failed"}
            Not loaded: {stage.reason}
          {:else}
            <Play size={16} fill="currentColor" />
            <span>{start > 0 ? `Play from ${clockTime(start)}` : "Play"}</span>
            {#if length}<span class="length">{videoLength(length)}</span>{/if}
          {/if}
        </span>
        {#if video.alt && (covered || !video.video?.still)}
          <span class="over-picture small" dir="auto">{video.alt}</span>
        {/if}
      </button>
    {/if}
  {/if}
</div>

<style>
  .video {
    position: relative;
    width: 100%;
    height: 100%;
    border-radius: var(--radius);
  }

  .video > :global(*) {
    position: absolute;
    width: 100%;
    height: 100%;
    border-radius: inherit;
    inset: 0;
  }

  video {
    background: black;
  }

  .face {
    display: grid;
    gap: 8px;
    padding: 14px;
    overflow: hidden;
    font-variant-numeric: tabular-nums;
    place-content: center;
    place-items: center;
  }

  .length {
    opacity: 0.8;
  }

  .problem {
    overflow-y: auto;
    background: var(--scrim);
    color: var(--on-scrim);
    text-align: center;
  }

  .problem .button {
    color: var(--text);
  }
</style>
