<script lang="ts">
  import { CopyPlus, Heart, Pencil } from "@lucide/svelte";

  import { Attempt } from "../../components/attempt.svelte";
  import Menu from "../../components/Menu.svelte";
  import { toasts } from "../../components/toasts.svelte";
  import { tallied, tally } from "../../components/words";
  import { commands, type Entry } from "../../ipc";
  import { postMenu } from "../post/menu";
  import { useWorkspace } from "../shell/workspace.svelte";

  let { entry, address, ownList }: { entry: Entry; address: string; ownList: string | null } = $props();
  const workspace = useWorkspace();
  const copying = new Attempt();

  async function copyToMyLists(): Promise<void> {
    await copying.run(async () => {
      await workspace.goWhenDone(commands.copyPublicList(address), (id) => workspace.visit({ screen: "list", id }));
      toasts.say("It is copied to your lists. Your copy is private.");
    });
    if (copying.failure) toasts.fail(copying.failure);
  }
</script>

<button
  class="button quiet"
  class:liked={entry.liked}
  aria-pressed={entry.liked}
  title={tallied(entry.counts.likes, "like")}
  onclick={() => commands.setGesture("like", entry.card.id, !entry.liked)}
>
  <Heart size={16} fill={entry.liked ? "currentColor" : "none"} />
  <span class="screen-reader-only">Like this list</span>
  {entry.counts.likes.count ? tally(entry.counts.likes) : ""}
</button>
{#if ownList}
  <button class="button" onclick={() => workspace.visit({ screen: "list", id: ownList })}>
    <Pencil size={15} /> Edit this list
  </button>
{:else}
  <button class="button" disabled={copying.busy} onclick={copyToMyLists}>
    <CopyPlus size={15} /> Copy to my lists
  </button>
{/if}
<Menu label="More about this list" items={() => postMenu(entry, workspace)} />

<style>
  .quiet {
    position: relative;
  }

  .button.liked,
  .button.liked:hover {
    color: var(--bad);
  }
</style>
