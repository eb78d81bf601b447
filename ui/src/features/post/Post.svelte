<!-- A row of a feed: the card, who brought it here, and what can be done with it. -->
<script lang="ts">
  import { Heart, Pencil, Repeat2, Trash2 } from "@lucide/svelte";

  import Menu from "../../components/Menu.svelte";
  import Time from "../../components/Time.svelte";
  import { commands, type Entry, type Lead } from "../../ipc";
  import { useWorkspace } from "../shell/workspace.svelte";
  import CustomEmoji from "./CustomEmoji.svelte";
  import { nounFor, postMenu } from "./menu";
  import Name from "./Name.svelte";
  import PostCard from "./PostCard.svelte";
  import PostFooter from "./PostFooter.svelte";
  import Reactions from "./Reactions.svelte";

  let {
    entry,
    whole = false,
    onSubjectPage = false,
  }: { entry: Entry; whole?: boolean; onSubjectPage?: boolean } = $props();
  const workspace = useWorkspace();
  const { card, author, lead } = $derived(entry);
  const noun = $derived(nounFor(entry));
  /** A repost or a reaction whose post has not been found. */
  const isBare = $derived(lead !== null && entry.key === card.id);

  function deed({ reaction, picture }: Lead): string {
    if (reaction === null) return "reposted";
    return { "+": "liked", "-": "disliked" }[reaction] ?? `reacted with ${picture ? "" : reaction}`;
  }
</script>

<div class="post stack">
  {#if lead}
    <p class="lead row muted small">
      {#if lead.reaction === null}<Repeat2 size={15} />{:else}<Heart size={14} />{/if}
      <button class="one-line" onclick={() => workspace.visit({ screen: "person", pubkey: lead.by.pubkey })}>
        <strong><bdi><Name person={lead.by} /></bdi></strong>
        {deed(lead)}
        {#if lead.reaction && lead.picture}<CustomEmoji code={lead.reaction} picture={lead.picture} />{/if}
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
  {#if !isBare && !entry.labelling}
    {#if entry.reactions.length > 0}<Reactions post={card.id} reactions={entry.reactions} />{/if}
    <PostFooter {entry} {whole} />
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
</style>
