<!-- What can be done with a post. -->
<script lang="ts">
  import { Bookmark, Heart, MessageCircle, MessagesSquare, Quote, Repeat2 } from "@lucide/svelte";

  import { tallied, tally } from "../../components/words";
  import { commands, type Entry } from "../../ipc";
  import EmojiButton from "../emoji/EmojiButton.svelte";
  import { conversationRoute } from "../shell/routes";
  import { useWorkspace } from "../shell/workspace.svelte";

  let { entry, whole }: { entry: Entry; whole: boolean } = $props();
  const workspace = useWorkspace();
  const { card, counts, room } = $derived(entry);
</script>

<footer class="row">
  {#if room}
    <button class="button quiet" onclick={() => workspace.visit({ screen: "chat", room, replyTo: card.id })}>
      <MessagesSquare size={16} /> Reply in the chat
    </button>
  {:else}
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
    <EmojiButton class="button quiet" label="React with an emoji" onpick={(sign) => commands.react(card.id, sign)} />
    <span class="grow"></span>
    {#if counts.replies.count > 0}
      <button class="button quiet small" disabled={whole} onclick={() => workspace.visit(conversationRoute(entry))}>
        {card.list ? tallied(counts.replies, "comment") : tallied(counts.replies, "reply", "replies")}
      </button>
    {/if}
    <button
      class="button quiet"
      class:bookmarked={entry.bookmark}
      aria-pressed={entry.bookmark !== null}
      title={entry.bookmark ? `Remove this ${entry.bookmark} bookmark` : "Bookmark, for your eyes only"}
      onclick={() => commands.setBookmark(card.id, entry.bookmark ? null : "private")}
    >
      <Bookmark size={16} fill={entry.bookmark ? "currentColor" : "none"} />
      <span class="screen-reader-only">Bookmark</span>
      {entry.bookmark === "public" ? "Public" : ""}
    </button>
  {/if}
</footer>

<style>
  footer {
    gap: 10px;
    margin: 0 -9px;
  }

  footer > :global(.button) {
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

  footer .button.bookmarked,
  footer .button.bookmarked:hover {
    color: var(--accent-text);
  }
</style>
