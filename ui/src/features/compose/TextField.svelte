<script lang="ts">
  import { untrack } from "svelte";

  import { takeFocus } from "../../components/focus";
  import WritingField from "../writing/WritingField.svelte";
  import type { OpenDraft } from "./draft.svelte";
  import { describeKind } from "./kinds";

  let { draft }: { draft: OpenDraft } = $props();
  const startsHere = untrack(() => !describeKind(draft.writing.kind).isReview || draft.isEdit);
</script>

<div class:review={describeKind(draft.writing.kind).isReview}>
  <WritingField
    aria-label="Text"
    data-post-text
    placeholder={draft.answering ? "What do you say?" : describeKind(draft.writing.kind).prompt}
    bind:value={draft.writing.text}
    {@attach startsHere && takeFocus}
  />
</div>

<style>
  .review {
    --least: max(180px, 34vh);
    /* All of the window but the composer's footer, a banner and a margin. */
    --most: calc(100vh - 170px);
    --font: 15px / 1.6 var(--sans);
  }
</style>
