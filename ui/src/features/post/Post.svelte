<!-- A row of a feed: the card, who brought it here, and what can be done with it. -->
<script lang="ts">
  import { Heart, MessageCircle, MessagesSquare, Pencil, Quote, Repeat2, Trash2 } from "@lucide/svelte";

  import Menu from "../../components/Menu.svelte";
  import Time from "../../components/Time.svelte";
  import { nameOf, tallied, tally } from "../../components/words";
  import { commands, type Entry, type Lead } from "../../ipc";
  import { conversationRoute } from "../shell/routes";
  import { useWorkspace } from "../shell/workspace.svelte";
  import { nounFor, postMenu } from "./menu";
  import PostCard from "./PostCard.svelte";

  let {
    entry,
    whole = false,
    onSubjectPage = false,
  }: { entry: Entry; whole?: boolean; onSubjectPage?: boolean } = $props();
  const workspace = useWorkspace();
  const { card, author, counts, lead, room } = $derived(entry);
  const noun = $derived(nounFor(entry));
  /** A repost or a reaction whose post has not been found. */
  const isBare = $derived(lead !== null && entry.key === card.id);

  function deed({ reaction }: Lead): string {
    if (reaction === null) return "reposted";
    return { "+": "liked", "-": "disliked" }[reaction] ?? `reacted with ${reaction}`;
  }
</script>

<div class="post stack">
  {#if lead}
    <p class="lead row muted small">
      {#if lead.reaction === null}<Repeat2 size={15} />{:else}<Heart size={14} />{/if}
      <button class="one-line" onclick={() => workspace.visit({ screen: "person", pubkey: lead.by.pubkey })}>
        <strong><bdi>{nameOf(lead.by)}</bdi></strong>
        {deed(lead)}
      </button>
      <Time seconds={lead.at} />
    </p>
  {/if}
  {#if isBare}
    <p class="muted">A post that has not been found. It may have been deleted.</p>
  {:else}
    <PostCard {entry} {card} {author} {whole} {onSubjectPage}>
      {#snippet actions()}
        {#if author.isUser && !card.list}
          {#if card.review}
            <button
              class="button icon"
              aria-label="Edit review"
              title="Edit"
              onclick={async () => workspace.open(await commands.editReview(card.id))}
            >
              <Pencil size={15} />
            </button>
          {/if}
          <button
            class="button icon"
            aria-label="Delete {noun}"
            title="Delete"
            onclick={() => (workspace.dialog = { type: "delete", card: card.id, noun })}
          >
            <Trash2 size={15} />
          </button>
        {/if}
        <Menu label="More" items={() => postMenu(entry, workspace)} />
      {/snippet}
    </PostCard>
  {/if}
  {#if room}
    <footer class="row">
      <button class="button quiet" onclick={() => workspace.visit({ screen: "chat", room, replyTo: card.id })}>
        <MessagesSquare size={16} /> Reply in the chat
      </button>
    </footer>
  {:else if !isBare && !entry.labelling}
    <footer class="row">
      <button
        class="button quiet"
        class:liked={entry.liked}
        aria-pressed={entry.liked}
        title={tallied(counts.likes, "like")}
        onclick={() => commands.setGesture("like", card.id, !entry.liked)}
      >
        <Heart size={16} fill={entry.liked ? "currentColor" : "none"} />
        <span class="screen-reader-only">Like</span>
        {counts.likes.count ? tally(counts.likes) : ""}
      </button>
      <button
        class="button quiet"
        aria-label="Reply"
        title="Reply"
        onclick={() => workspace.beginResponse({ type: "reply", post: card.id })}
      >
        <MessageCircle size={16} />
      </button>
      <button
        class="button quiet"
        class:reposted={entry.reposted}
        aria-pressed={entry.reposted}
        title={tallied(counts.reposts, "repost")}
        onclick={() => commands.setGesture("repost", card.id, !entry.reposted)}
      >
        <Repeat2 size={17} />
        <span class="screen-reader-only">Repost</span>
        {counts.reposts.count ? tally(counts.reposts) : ""}
      </button>
      <button
        class="button quiet"
        aria-label="Quote"
        title="Quote"
        onclick={() => workspace.beginResponse({ type: "quote", post: card.id })}
      >
        <Quote size={15} />
      </button>
      <span class="grow"></span>
      {#if counts.replies.count > 0}
        <button class="button quiet small" disabled={whole} onclick={() => workspace.visit(conversationRoute(entry))}>
          {card.list ? tallied(counts.replies, "comment") : tallied(counts.replies, "reply", "replies")}
        </button>
      {/if}
    </footer>
  {/if}
</div>

<style>
  .post {
    gap: 6px;
  }

  .lead {
    margin-left: 7px;
    white-space: nowrap;
  }

  strong {
    font-weight: 600;
  }

  footer {
    gap: 10px;
    margin: 0 -9px;
  }

  footer .button {
    position: relative;
    min-height: 30px;
    font-size: var(--small);
    font-variant-numeric: tabular-nums;
    opacity: 1;
  }

  footer .button.liked,
  footer .button.liked:hover {
    color: var(--bad);
  }

  footer .button.reposted,
  footer .button.reposted:hover {
    color: var(--good);
  }
</style>
