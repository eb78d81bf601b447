<script lang="ts">
  import { untrack } from "svelte";

  import { takeFocus } from "../../components/focus";
  import type { OpenDraft } from "./draft.svelte";
  import { describeKind } from "./kinds";

  let { draft }: { draft: OpenDraft } = $props();
  const startsHere = untrack(() => !describeKind(draft.writing.kind).isReview || draft.isEdit);
</script>

<!-- The hidden copy of the text gives the field its height. -->
<div data-text={draft.writing.text}>
  <textarea
    class="input"
    dir="auto"
    aria-label="Text"
    data-post-text
    placeholder={draft.answering ? "What do you say?" : describeKind(draft.writing.kind).prompt}
    bind:value={draft.writing.text}
    {@attach startsHere && takeFocus}></textarea>
</div>

<style>
  div {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
  }

  textarea,
  div::after {
    grid-area: 1 / 1;
    min-height: 104px;
    max-height: 50vh;
    padding: 12px 14px;
    border-radius: var(--radius-large);
    font-size: 15px;
    overflow-wrap: anywhere;
  }

  div::after {
    border: 1px solid;
    content: attr(data-text) " ";
    overflow: hidden;
    visibility: hidden;
    white-space: pre-wrap;
  }
</style>
