<script lang="ts">
  import type { Entry } from "../../ipc";
  import { useWorkspace } from "../shell/workspace.svelte";
  import PostCard from "./PostCard.svelte";

  let { link, entry, hidden = false }: { link: string; entry: Entry | null; hidden?: boolean } = $props();
  const workspace = useWorkspace();
</script>

<blockquote>
  {#if entry}
    <PostCard {entry} card={entry.card} author={entry.author} compact />
  {:else}
    <p class="muted small">
      {hidden ? "A post that you have muted or hidden." : "A post that has not been found. It may have been deleted."}
      <button class="link" onclick={() => workspace.visit({ screen: "thread", link })}>
        {hidden ? "Open it" : "Look for it"}
      </button>
    </p>
  {/if}
</blockquote>

<style>
  blockquote {
    --tallest: 220px;
    --post-text: 14px;
    padding: 8px 14px 10px;
    border: 1px solid var(--line);
    border-radius: var(--radius-large);
  }
</style>
