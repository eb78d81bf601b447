<script lang="ts">
  import { Plus, X } from "@lucide/svelte";

  import type { Criteria } from "../../ipc";
  import { dateOf, DATES, POST_TYPES, secondsOf, TEXTS } from "./criteria";

  let { criteria = $bindable() }: { criteria: Criteria } = $props();
</script>

<div class="fields">
  {#each TEXTS as [field, name, placeholder] (field)}
    <label class="field">
      <span>{name}</span><input class="input" spellcheck="false" {placeholder} bind:value={criteria[field]} />
    </label>
  {/each}
  <label class="field">
    <span>Type</span>
    <select class="input" bind:value={criteria.postType}>
      {#each Object.entries(POST_TYPES) as [value, name] (value)}<option {value}>{name}</option>{/each}
    </select>
  </label>
  {#each DATES as [field, name, time] (field)}
    <label class="field">
      <span>{name}</span>
      <input
        class="input"
        class:unset={criteria[field] === null}
        type="date"
        value={dateOf(criteria[field])}
        onchange={({ currentTarget }) => (criteria[field] = secondsOf(currentTarget.value, time))}
      />
    </label>
  {/each}
</div>
{#each criteria.tags as tag, index (index)}
  <div class="row">
    <input
      class="input"
      aria-label="Tag name"
      placeholder="Tag name, such as client"
      spellcheck="false"
      bind:value={tag[0]}
    />
    <input class="input" aria-label="Tag value" placeholder="Its value" spellcheck="false" bind:value={tag[1]} />
    <button
      type="button"
      class="button icon"
      aria-label="Remove this tag"
      onclick={() => criteria.tags.splice(index, 1)}
    >
      <X size={15} />
    </button>
  </div>
{/each}
<button type="button" class="add button quiet small" onclick={() => criteria.tags.push(["", ""])}>
  <Plus size={14} /> Any other tag
</button>

<style>
  .fields {
    display: grid;
    grid-template-columns: repeat(3, minmax(0, 1fr));
    gap: 10px;
    font-size: 13px;
  }

  /* WebKit shows today's date in an empty field. */
  .unset:not(:focus) {
    color: transparent;
  }

  .add {
    align-self: start;
    min-height: 26px;
    margin: -4px -9px;
  }
</style>
