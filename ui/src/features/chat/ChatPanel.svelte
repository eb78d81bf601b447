<script lang="ts">
  import { ArrowDown, CloudOff, MessagesSquare, Reply } from "@lucide/svelte";
  import { untrack } from "svelte";

  import { Attempt } from "../../components/attempt.svelte";
  import EmptyState from "../../components/EmptyState.svelte";
  import { keepScrollPosition } from "../../components/keep-scroll";
  import Loading from "../../components/Loading.svelte";
  import Menu from "../../components/Menu.svelte";
  import Notice from "../../components/Notice.svelte";
  import { oneAtATime } from "../../components/one-at-a-time";
  import { commands, type Entry, type Listing, type RoomView } from "../../ipc";
  import { gatherer, keepCurrent } from "../feed/live.svelte";
  import Delivery from "../outbox/Delivery.svelte";
  import { postMenu } from "../post/menu";
  import PostCard from "../post/PostCard.svelte";
  import { useWorkspace } from "../shell/workspace.svelte";
  import WithNames from "../writing/WithNames.svelte";
  import ChatComposer from "./ChatComposer.svelte";
  import { addressOf, describeRoom } from "./rooms";

  let { view, replyTo }: { view: RoomView; replyTo?: string } = $props();
  const PAGE = 50;
  const MOST = 500;
  const room = untrack(() => view.room);
  const listing: Listing = { type: "chat", room };
  const workspace = useWorkspace();
  const fetching = new Attempt();
  const waiting = $derived(workspace.unsent.filter((item) => item.room && addressOf(item.room) === addressOf(room)));
  let scroller: HTMLElement | undefined = $state();
  let composer: ChatComposer | undefined = $state();
  /** Newest first. */
  let messages: Entry[] | null = $state.raw(null);
  let hasEarlier = $state(false);
  let older: number | null = $state(null);
  let isAtEnd = $state(true);
  let limit = $state(PAGE);

  const gather = gatherer(() => messages?.map(({ key }) => key) ?? []);
  const read = oneAtATime(async () => {
    // While earlier messages are being read, new ones must not push them off the top.
    if (!isAtEnd && messages) limit = Math.max(limit, Math.min(MOST, messages.length + 5));
    const page = await commands.page(listing, null, limit);
    await keepScrollPosition(scroller, () => ([messages, hasEarlier] = [page.entries, page.next !== null]));
    if (isAtEnd) toEnd();
    gather();
  }, 150);
  const fetch = (until: number | null): Promise<void> =>
    fetching.run(() =>
      commands
        .fetch(listing, until)
        .then((next) => (older = next))
        .finally(read),
    );
  keepCurrent(listing, read);
  fetch(null);

  function toEnd(): void {
    scroller?.scrollTo({ top: scroller.scrollHeight });
  }

  function showEarlier(): void {
    limit += PAGE;
    read();
    if (older !== null) fetch(older);
  }

  /** The composer grows, and pictures come. */
  function stayAtEnd(element: HTMLElement): () => void {
    const observer = new ResizeObserver(() => isAtEnd && toEnd());
    observer.observe(element);
    return () => observer.disconnect();
  }
</script>

<section aria-label="Chat of {view.name}">
  <header>
    <h2 class="one-line"><bdi>{view.name}</bdi></h2>
    <p class="muted small">
      {describeRoom(room).audience}. It is public.
    </p>
  </header>
  <div
    class="scroller"
    bind:this={scroller}
    onscroll={({ currentTarget: box }) => (isAtEnd = box.scrollHeight - box.scrollTop - box.clientHeight < 40)}
    {@attach stayAtEnd}
  >
    <div class="messages" role="log" {@attach stayAtEnd}>
      {#if messages?.length}
        {#if (hasEarlier || older !== null) && limit < MOST}<button class="button quiet" onclick={showEarlier}>
            Earlier messages
          </button>{/if}
        {#each messages.toReversed() as entry (entry.key)}
          <div class="message" data-row>
            <PostCard {entry} card={entry.card} author={entry.author} compact whole>
              {#snippet actions()}
                <span class="tools row">
                  <button
                    class="button icon"
                    aria-label="Reply to {entry.author.name}"
                    title="Reply"
                    onclick={() => composer?.setParent(entry.card.id)}
                  >
                    <Reply size={16} />
                  </button>
                  <Menu label="More" items={() => postMenu(entry, workspace)} />
                </span>
              {/snippet}
            </PostCard>
          </div>
        {/each}
        {#if fetching.failure}<Notice calm text="This is what Matinee had saved. {fetching.failure.message}" />{/if}
      {:else if !messages || fetching.busy}
        <Loading label="Loading the chat" />
      {:else if fetching.failure}
        <EmptyState icon={CloudOff} title="The chat did not open" text={fetching.failure.message}>
          <button class="button" onclick={() => fetch(null)}>Try again</button>
        </EmptyState>
      {:else if waiting.length === 0}
        <EmptyState
          icon={MessagesSquare}
          title="Nobody has spoken yet"
          text="New messages show here as they are sent."
        />
      {/if}
      {#each waiting as item (item.id)}
        {#if item.problem || item.thumbnails.length > 0}<Delivery {item} />{:else}<p class="message muted" dir="auto">
            <WithNames text={item.excerpt} />
          </p>{/if}
      {/each}
    </div>
  </div>
  {#if !isAtEnd}<button class="latest button" onclick={toEnd}><ArrowDown size={15} /> Latest</button>{/if}
  <ChatComposer {room} {replyTo} onsent={toEnd} bind:this={composer} />
</section>

<style>
  section {
    --tallest: 260px;
    --post-text: 14.5px;
    position: relative;
    display: flex;
    flex-direction: column;
    height: 100%;
  }

  header {
    padding: 20px 24px 12px;
    border-bottom: 1px solid var(--line);
  }

  .scroller {
    flex: 1;
    min-height: 0;
    overflow-y: auto;
  }

  .messages {
    display: flex;
    flex-direction: column;
    justify-content: end;
    gap: 2px;
    max-width: 820px;
    min-height: 100%;
    padding: 12px;
  }

  .message {
    padding: 2px 12px 8px 40px;
    border-radius: var(--radius);
  }

  .message > :global(article > header) {
    margin: 0 0 -4px -28px;
  }

  .message:hover {
    background: var(--hover);
  }

  .tools {
    gap: 0;
    opacity: 0;
  }

  .message:is(:hover, :focus-within) .tools {
    opacity: 1;
  }

  .latest {
    position: absolute;
    right: 28px;
    bottom: 84px;
    box-shadow: var(--shadow);
  }
</style>
