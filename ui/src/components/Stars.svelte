<script lang="ts">
  import Star from "./Star.svelte";
  import { starsInWords } from "./words";

  let { halfStars, size = 18 }: { halfStars: number; size?: number } = $props();
</script>

<span role="img" aria-label={starsInWords(halfStars)}>
  {#each [0, 2, 4, 6, 8] as before (before)}<Star halves={halfStars - before} {size} />{/each}
</span>

<style>
  span {
    display: inline-flex;
    gap: 1px;
  }
</style>
