<script lang="ts">
  import { MessageCircle } from "@lucide/svelte";

  import type { Entry } from "../../ipc";
  import Deliveries from "../outbox/Deliveries.svelte";
  import Post from "../post/Post.svelte";
  import { useWorkspace } from "../shell/workspace.svelte";
  import type { Conversation } from "./conversation.svelte";

  let { conversation, post }: { conversation: Conversation; post: Entry } = $props();
  const DEEPEST = 5;
  const workspace = useWorkspace();
  const isOfList = $derived(post.card.list !== null);
</script>

{#if !post.room && !post.labelling}
  <button class="write input row muted" onclick={() => workspace.beginResponse({ type: "reply", post: post.card.id })}>
    <MessageCircle size={16} />
    {isOfList ? "Write a comment" : "Write a reply"}
  </button>
{/if}
<Deliveries />
{#each conversation.thread?.replies ?? [] as [depth, entry] (entry.key)}
  {@const indent = depth > 0 ? Math.min(depth, DEEPEST) * 22 - 9 : 0}
  <div class:nested={depth > 0} style:margin-left="{indent}px" data-row>
    <Post {entry} onSubjectPage={isOfList} />
  </div>
{/each}
{#if conversation.thread?.hasMore}
  <button class="button" onclick={() => conversation.showMore()}>Show more {isOfList ? "comments" : "replies"}</button>
{/if}

<style>
  .write {
    padding: 9px 14px;
    border-radius: var(--radius-large);
    cursor: text;
  }

  .nested {
    padding-left: 18px;
    border-left: 2px solid var(--line);
  }
</style>
