<script lang="ts">
  import { formatNumber } from "../../components/numbers";
  import Picture from "../../components/Picture.svelte";
  import { count, videoLength } from "../../components/words";
  import type { UploadView } from "../../ipc";

  let { upload, onopen }: { upload: UploadView; onopen: () => void } = $props();
  const held = $derived(upload.copies.filter(({ holding }) => holding === "held").length);
  const isEverywhere = $derived(held === upload.copies.length);
</script>

<button onclick={onopen}>
  <span class="square"><Picture picture={upload.picture} small /></span>
  <span class="one-line">{upload.name}</span>
  <span class="muted small" class:short={!isEverywhere}>
    {#if upload.picture.video?.durationMs}{videoLength(upload.picture.video.durationMs)} ·{/if}
    On {isEverywhere ? "" : `${formatNumber(held)} of`}
    {count(upload.copies.length, "server")}
  </span>
</button>

<style>
  button {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    width: 100%;
    border-radius: var(--radius);
  }

  .square {
    margin-bottom: 6px;
    aspect-ratio: 1;
    border-radius: var(--radius);
  }

  .short {
    color: var(--accent-text);
  }
</style>
