<script lang="ts">
  import type { PictureView } from "../ipc";
  import Picture from "./Picture.svelte";

  let { pictures }: { pictures: PictureView[] } = $props();
</script>

{#each pictures.slice(0, 3) as picture, place (place)}<span><Picture {picture} small /></span>{/each}

<style>
  span {
    flex: none;
    width: 48px;
    height: 48px;
    border-radius: var(--radius);
  }
</style>
