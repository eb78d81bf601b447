<script lang="ts">
  import { Plus, X } from "@lucide/svelte";
  import { untrack } from "svelte";

  import { commands, type Medium } from "../../ipc";
  import { isComposing } from "../writing/keys";
  import { suggestedTags, withTags } from "./entries";

  /** `typed` is what has not been made a tag yet. */
  let { medium, tags = $bindable(), typed = $bindable() }: { medium: Medium; tags: string[]; typed: string } = $props();
  let field: HTMLElement | undefined = $state();
  let inUse: string[] = $state.raw([]);
  const suggested = $derived(suggestedTags(inUse, tags, typed));
  commands.filterChoices(untrack(() => medium)).then((choices) => (inUse = choices.tags.map(([tag]) => tag)));

  function add(text: string): void {
    [tags, typed] = [withTags(tags, text), ""];
    field?.focus();
  }

  function remove(tag: string): void {
    tags = tags.filter((other) => other !== tag);
    field?.focus();
  }

  function onkeydown(event: KeyboardEvent): void {
    const endsTag = event.key === "," || (event.key === "Enter" && typed.trim() !== "");
    if (!endsTag || isComposing(event)) return;
    event.preventDefault();
    add(typed);
  }
</script>

<div class="field">
  <div class="input row wrap">
    {#each tags as tag (tag)}
      <button type="button" class="chip small" aria-label="Remove the tag {tag}" onclick={() => remove(tag)}>
        <bdi class="one-line">{tag}</bdi><X size={12} />
      </button>
    {/each}
    <input aria-label="Add tags" placeholder="Add tags" bind:this={field} bind:value={typed} {onkeydown} />
  </div>
  {#if suggested.length > 0}
    <div class="row wrap muted small" role="group" aria-label="Tags that you have used">
      {#each suggested as tag (tag)}
        <button type="button" class="chip" aria-label="Add the tag {tag}" onclick={() => add(tag)}>
          <Plus size={12} /><bdi class="one-line">{tag}</bdi>
        </button>
      {/each}
    </div>
  {/if}
</div>

<style>
  .row {
    gap: 5px;
  }

  .input:has(input:focus-visible) {
    outline: 2px solid var(--accent-text);
    outline-offset: -1px;
  }

  input {
    flex: 1;
    min-width: 90px;
    padding: 0;
    border: 0;
    outline: none;
    background: none;
  }

  .chip {
    max-width: 220px;
  }
</style>
