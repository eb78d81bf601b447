<script lang="ts">
  import Toggle from "../../components/Toggle.svelte";
  import type { OpenDraft } from "./draft.svelte";
  import { describeKind } from "./kinds";

  let { draft }: { draft: OpenDraft } = $props();
  const SPOILERS = "spoilers";
  const writing = $derived(draft.writing);
  const isReview = $derived(describeKind(writing.kind).isReview);
  // A reason that is being typed may pass through the word "spoilers".
  let isTyping = $state(false);
  const isSpoiler = $derived(isReview && writing.warning === SPOILERS && !isTyping);
  const isWarned = $derived(writing.warning !== null && !isSpoiler);
</script>

<div class="switches row">
  {#if isReview}<Toggle
      label="Spoilers"
      checked={isSpoiler}
      onchange={(on) => (writing.warning = on ? SPOILERS : null)}
    />{/if}
  <Toggle label="Content warning" checked={isWarned} onchange={(on) => (writing.warning = on ? "" : null)} />
  {#if isWarned}
    <input
      class="input grow"
      dir="auto"
      spellcheck="true"
      aria-label="Reason for the warning"
      placeholder="The reason, shown on the cover"
      bind:value={writing.warning}
      oninput={() => (isTyping = true)}
      onblur={() => (isTyping = false)}
    />
  {/if}
</div>

<style>
  .switches {
    gap: 18px;
    min-height: 34px;
  }
</style>
