<script lang="ts">
  import { Pencil, Trash2 } from "@lucide/svelte";

  import Confirm from "../../components/Confirm.svelte";
  import PostCard from "../../components/PostCard.svelte";
  import { commands, type Card } from "../../ipc";
  import { useWorkspace } from "../shell/workspace.svelte";

  let { card }: { card: Card } = $props();
  const workspace = useWorkspace();
  const noun = $derived(card.review ? "review" : "post");
  let deleting = $state(false);
</script>

<div class="card">
  <PostCard {card} author={workspace.account.pubkey}>
    {#snippet actions()}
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
      <button class="button icon" aria-label="Delete {noun}" title="Delete" onclick={() => (deleting = true)}>
        <Trash2 size={15} />
      </button>
    {/snippet}
  </PostCard>
</div>
{#if deleting}
  <Confirm
    title="Delete this {noun}?"
    text="Matinee asks your relays to remove it. Copies that others have made may remain, and its pictures stay until you delete them in My uploads."
    action="Delete"
    onconfirm={async () => (workspace.justPosted = await commands.deletePost(card.id))}
    onclose={() => (deleting = false)}
  />
{/if}

<style>
  .card {
    padding: 20px 0 24px;
    border-top: 1px solid var(--line);
  }

  .card:first-child {
    padding-top: 6px;
    border: 0;
  }
</style>
