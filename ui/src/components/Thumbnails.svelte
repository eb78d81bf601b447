<script lang="ts">
  import type { PictureView } from "../ipc";
  import Picture from "./Picture.svelte";

  let { pictures, covered = false }: { pictures: PictureView[]; covered?: boolean } = $props();
</script>

{#each pictures.slice(0, 3) as picture, index (index)}<span><Picture {picture} {covered} small /></span>{/each}

<style>
  span {
    flex: none;
    width: 48px;
    height: 48px;
    border-radius: var(--radius);
  }
</style>
