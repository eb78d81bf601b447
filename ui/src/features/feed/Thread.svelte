<script lang="ts">
  import { CloudOff, MessageCircle, SearchX } from "@lucide/svelte";
  import { untrack } from "svelte";

  import { Attempt } from "../../components/attempt.svelte";
  import EmptyState from "../../components/EmptyState.svelte";
  import { keepScrollPosition } from "../../components/keep-scroll";
  import Loading from "../../components/Loading.svelte";
  import Notice from "../../components/Notice.svelte";
  import { oneAtATime } from "../../components/one-at-a-time";
  import Page from "../../components/Page.svelte";
  import { commands, type Listing, type Thread } from "../../ipc";
  import Deliveries from "../outbox/Deliveries.svelte";
  import Post from "../post/Post.svelte";
  import { useWorkspace } from "../shell/workspace.svelte";
  import { gatherer, keepCurrent } from "./live.svelte";

  let { link }: { link: string } = $props();
  const PAGE = 40;
  const DEEPEST = 5;
  const listing: Listing = { type: "thread", link: untrack(() => link) };
  const workspace = useWorkspace();
  const fetching = new Attempt();
  let scroller: HTMLElement | undefined = $state();
  let thread: Thread | null = $state.raw(null);
  let limit = PAGE;

  const gather = gatherer(() =>
    thread?.post
      ? [thread.post, ...thread.above, ...thread.replies.map(([, reply]) => reply)].map(({ key }) => key)
      : [],
  );
  const read = oneAtATime(async () => {
    const [fresh, isFirst] = [await commands.thread(link, limit), !thread?.post];
    await keepScrollPosition(scroller, () => (thread = fresh));
    if (isFirst) scroller?.querySelector(".opened")?.scrollIntoView({ block: "nearest" });
    gather();
  }, 200);
  const fetch = (): Promise<void> => fetching.run(() => commands.fetch(listing, null).finally(read));
  keepCurrent(listing, read);
  fetch();

  function showMore(): void {
    limit += PAGE;
    read();
  }
</script>

<Page title="Conversation" bind:scroller>
  {#if thread?.post}
    {@const post = thread.post}
    {#if fetching.failure}<Notice calm text="No relay answered, so this is what Matinee had saved." />{/if}
    {#if thread.isCutAbove}<p class="muted small">
        This answers a post that has not been found, or that you have hidden.
      </p>{/if}
    {#each thread.above as entry (entry.key)}<div class="above" data-row><Post {entry} /></div>{/each}
    <div class="opened panel" data-row><Post entry={post} whole /></div>
    {#if !post.room && !post.labelling}
      <button
        class="write input row muted"
        onclick={() => workspace.beginResponse({ type: "reply", post: post.card.id })}
      >
        <MessageCircle size={16} /> Write a reply
      </button>
    {/if}
    <Deliveries />
    {#each thread.replies as [depth, entry] (entry.key)}
      {@const indent = depth > 0 ? Math.min(depth, DEEPEST) * 22 - 9 : 0}
      <div class:nested={depth > 0} style:margin-left="{indent}px" data-row><Post {entry} /></div>
    {/each}
    {#if thread.hasMore}<button class="button" onclick={showMore}>Show more replies</button>{/if}
  {:else if !thread || fetching.busy}
    <Loading label="Looking for the post" />
  {:else}
    <EmptyState
      icon={fetching.failure ? CloudOff : SearchX}
      title={fetching.failure ? "No relay answered" : "This post was not found"}
      text={fetching.failure?.message ?? "It may have been deleted, or be on a relay that you do not use."}
    >
      <button class="button" onclick={fetch}>Try again</button>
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
