<script lang="ts">
  import { Heart } from "@lucide/svelte";

  import type { FilterChoices, Medium } from "../../ipc";
  import FilterChoice from "./FilterChoice.svelte";
  import { showChoices, STAR_RANGES, type Narrowing } from "./filters";

  interface Props {
    medium: Medium;
    choices: FilterChoices | null;
    narrowing: Narrowing;
  }
  let { medium, choices, narrowing = $bindable() }: Props = $props();
  const named = (any: string, names: string[]): [string, string][] => [
    ["", any],
    ...names.map((name): [string, string] => [name, name]),
  ];
  const years = $derived(choices?.years.map(String) ?? []);
  const tags = $derived(choices?.tags.map(([tag]) => tag) ?? []);
</script>

<div class="row wrap" role="group" aria-label="Filters">
  <FilterChoice label="Show" choices={showChoices(medium)} bind:chosen={narrowing.show} />
  <FilterChoice label="Stars" choices={named("Any stars", [...STAR_RANGES.keys()])} bind:chosen={narrowing.stars} />
  {#if years.length > 0 || narrowing.year}
    <FilterChoice label="Diary year" choices={named("Any year", years)} bind:chosen={narrowing.year} />
  {/if}
  {#if tags.length > 0 || narrowing.tag}
    <FilterChoice label="Tag" choices={named("Any tag", tags)} bind:chosen={narrowing.tag} />
  {/if}
  <button class="chip muted small" aria-pressed={narrowing.liked} onclick={() => (narrowing.liked = !narrowing.liked)}>
    <Heart size={13} fill={narrowing.liked ? "currentColor" : "none"} /> Liked
  </button>
</div>

<style>
  div {
    gap: 6px;
    margin-top: -4px;
  }

  button {
    height: 28px;
  }

  [aria-pressed="true"] {
    background: var(--accent-wash);
    color: var(--accent-text);
  }
</style>
