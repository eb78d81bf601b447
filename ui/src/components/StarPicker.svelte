<script lang="ts">
  import { RatingGroup } from "bits-ui";

  import Star from "./Star.svelte";
  import { starsInWords } from "./words";

  /** With a `label`, it is one of several small ones. */
  let { halfStars = $bindable(), label, size = 34 }: { halfStars: number; label?: string; size?: number } = $props();
  const HALVES = { active: 2, partial: 1, inactive: 0 };
</script>

<div class="picker row">
  <RatingGroup.Root
    allowHalf
    aria-label={label ?? "Rating"}
    aria-valuetext={starsInWords(halfStars)}
    bind:value={() => halfStars / 2, (stars) => (halfStars = Math.round(stars * 2))}
  >
    {#snippet children({ items })}
      {#each items as { index, state } (index)}
        <RatingGroup.Item {index}><Star halves={HALVES[state]} {size} /></RatingGroup.Item>
      {/each}
    {/snippet}
  </RatingGroup.Root>
  {#if !label}<span class="muted small" aria-hidden="true">{starsInWords(halfStars)}</span>{/if}
</div>

<style>
  .picker {
    gap: 12px;
  }

  .picker :global([role="slider"]) {
    display: flex;
    border-radius: var(--radius);
    cursor: pointer;
  }
</style>
