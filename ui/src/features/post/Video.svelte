<script lang="ts">
  import { Play } from "@lucide/svelte";

  import { Attempt } from "../../components/attempt.svelte";
  import { useLayer } from "../../components/layer";
  import Picture from "../../components/Picture.svelte";
  import { clockTime } from "../../components/words";
  import { readVideo, type PictureView } from "../../ipc";

  let { video, start }: { video: PictureView; start: number } = $props();
  const layer = useLayer();
  const loading = new Attempt();
  const shape = $derived(
    video.dimensions ? Math.min(3, Math.max(0.5, video.dimensions[0] / video.dimensions[1])) : 16 / 9,
  );
  let file: Blob | null = $state.raw(null);
  let isUnplayable = $state(false);
  let paused = $state(false);

  $effect(() => {
    if (!layer.isActive) paused = true;
  });

  function play(player: HTMLVideoElement): (() => void) | undefined {
    if (!file) return;
    const address = (player.src = URL.createObjectURL(file));
    return () => URL.revokeObjectURL(address);
  }

  function words(): string {
    if (isUnplayable) return "This computer cannot play this kind of video";
    if (loading.failure) return `Not loaded: ${loading.failure.message}`;
    if (loading.busy) return "Loading the video…";
    return start > 0 ? `Play from ${clockTime(start)}` : "Play";
  }
</script>

<div class="video" style:aspect-ratio={shape} style:max-width="calc(var(--tallest, 520px) * {shape})">
  {#if file && !isUnplayable}
    <video
      controls
      autoplay
      aria-label={video.alt ?? "Video"}
      bind:paused
      onloadedmetadata={({ currentTarget: player }) => start < player.duration && (player.currentTime = start)}
      onerror={() => (isUnplayable = true)}
      {@attach play}
    ></video>
  {:else}
    <Picture picture={video} covered />
    <button onclick={() => loading.run(async () => (file = await readVideo(video.ticket)))}>
      <span class="over-picture"><Play size={16} fill="currentColor" /> {words()}</span>
      {#if video.alt}<span class="over-picture small" dir="auto">{video.alt}</span>{/if}
    </button>
  {/if}
</div>

<style>
  .video {
    position: relative;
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

  button {
    display: grid;
    gap: 8px;
    padding: 14px;
    overflow: hidden;
    place-content: center;
    place-items: center;
  }
</style>
