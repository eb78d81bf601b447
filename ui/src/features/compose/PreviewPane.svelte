<script lang="ts">
  import Notice from "../../components/Notice.svelte";
  import PostCard from "../post/PostCard.svelte";
  import { useWorkspace } from "../shell/workspace.svelte";
  import type { OpenDraft } from "./draft.svelte";

  let { draft }: { draft: OpenDraft } = $props();
  const workspace = useWorkspace();
</script>

<section class="stack" aria-label="Preview">
  <span class="caption row muted small">As others will see it</span>
  {#if draft.preview}
    <div class="panel"><PostCard card={draft.preview.card} author={workspace.user} /></div>
    {#if draft.preview.replacesReview && !draft.isEdit}
      <Notice calm text="You have reviewed this before. Posting replaces that review." />
    {/if}
  {:else}
    <p class="blank muted">{draft.postProblem}</p>
  {/if}
</section>

<style>
  section {
    --tallest: 400px;
  }

  .caption {
    min-height: 36px;
    font-weight: 560;
  }

  .blank {
    display: grid;
    min-height: 160px;
    padding: 24px;
    border-radius: var(--radius-large);
    background: var(--hover);
    overflow-wrap: anywhere;
    text-align: center;
    place-items: center;
  }
</style>
