<script lang="ts">
  import { Plus, SlidersHorizontal, X } from "@lucide/svelte";
  import { untrack } from "svelte";

  import { takeFocus } from "../../components/focus";
  import type { Criteria } from "../../ipc";
  import { blankCriteria, filtersOf, isBlank } from "./criteria";
  import Filters from "./Filters.svelte";

  let { alternatives = $bindable(), onsearch }: { alternatives: Criteria[]; onsearch: () => void } = $props();
  const startsBlank = untrack(() => alternatives.every(isBlank));
  let showsFilters = $state(false);

  function onsubmit(event: SubmitEvent): void {
    event.preventDefault();
    // The results need the room.
    showsFilters = false;
    onsearch();
  }
</script>

<form class="stack" role="search" {onsubmit}>
  {#each alternatives as criteria, index (criteria)}
    <div class="row">
      {#if index > 0}<span class="muted">or</span>{/if}
      <input
        class="words input"
        dir="auto"
        aria-label={index === 0 ? "Search for" : "Or search for"}
        placeholder={index === 0 ? "Words, #hashtags, names, or a pasted link" : "Other words"}
        bind:value={criteria.words}
        {@attach (startsBlank || index > 0) && takeFocus}
      />
      {#if index === 0}
        <button
          type="button"
          class="button"
          aria-expanded={showsFilters}
          onclick={() => (showsFilters = !showsFilters)}
        >
          <SlidersHorizontal size={15} />
          Filters
        </button>
        <button class="button primary">Find</button>
      {:else}
        <button
          type="button"
          class="button icon"
          aria-label="Remove this alternative"
          onclick={() => alternatives.splice(index, 1)}
        >
          <X size={15} />
        </button>
      {/if}
    </div>
    {#if showsFilters && alternatives[index]}
      <div class="panel stack"><Filters bind:criteria={alternatives[index]} /></div>
    {:else if filtersOf(criteria).length > 0}
      <div class="chips row small">
        {#each filtersOf(criteria) as filter, order (order)}
          <button type="button" class="chip" onclick={() => (showsFilters = true)}>
            <span class="one-line">{filter}</span>
          </button>
        {/each}
      </div>
    {/if}
  {/each}
  {#if showsFilters}
    <button type="button" class="other button" onclick={() => alternatives.push(blankCriteria())}>
      <Plus size={15} /> Or another search
    </button>
  {/if}
</form>

<style>
  form {
    gap: 10px;
  }

  .chips {
    flex-wrap: wrap;
  }

  .other {
    align-self: start;
  }
</style>
