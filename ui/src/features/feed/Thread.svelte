<script lang="ts">
  import { CloudOff, SearchX } from "@lucide/svelte";
  import { untrack } from "svelte";

  import EmptyState from "../../components/EmptyState.svelte";
  import Loading from "../../components/Loading.svelte";
  import Notice from "../../components/Notice.svelte";
  import Page from "../../components/Page.svelte";
  import Post from "../post/Post.svelte";
  import { Conversation } from "./conversation.svelte";
  import Replies from "./Replies.svelte";

  let { link }: { link: string } = $props();
  const conversation = new Conversation(untrack(() => link));
  const { thread, fetching } = $derived(conversation);
</script>

<Page title="Conversation" bind:scroller={conversation.scroller}>
  {#if thread?.post}
    {#if fetching.failure}<Notice calm text="No relay answered, so this is what Matinee had saved." />{/if}
    {#if thread.isCutAbove}<p class="muted small">
        This answers a post that has not been found, or that you have hidden.
      </p>{/if}
    {#each thread.above as entry (entry.key)}<div class="above" data-row><Post {entry} /></div>{/each}
    <div class="opened panel" data-row><Post entry={thread.post} whole /></div>
    <Replies {conversation} post={thread.post} />
  {:else if !thread || fetching.busy}
    <Loading label="Looking for the post" />
  {:else}
    <EmptyState
      icon={fetching.failure ? CloudOff : SearchX}
      title={fetching.failure ? "No relay answered" : "This post was not found"}
      text={fetching.failure?.message ?? "It may have been deleted, or be on a relay that you do not use."}
    >
      <button class="button" onclick={() => conversation.fetch()}>Try again</button>
    </EmptyState>
  {/if}
</Page>

<style>
  .above {
    --tallest: 300px;
    padding: 0 19px;
  }

  .opened {
    --post-text: 16px;
    padding: 14px 18px 8px;
  }
</style>
