<script lang="ts">
  import { CloudOff, ImagePlus, RefreshCw } from "@lucide/svelte";
  import { untrack } from "svelte";

  import { Attempt } from "../../components/attempt.svelte";
  import EmptyState from "../../components/EmptyState.svelte";
  import Notice from "../../components/Notice.svelte";
  import Page from "../../components/Page.svelte";
  import { commands, type Card } from "../../ipc";
  import Delivery from "../outbox/Delivery.svelte";
  import { useWorkspace } from "../shell/workspace.svelte";
  import OwnCard from "./OwnCard.svelte";

  const PAGE = 30;
  const workspace = useWorkspace();
  const refreshing = new Attempt();
  let limit = $state(PAGE);
  let cards: Card[] | null = $state.raw(null);
  const deliveries = $derived(
    workspace.outbox?.filter((item) => item.sentAt === null || item.id === workspace.justPosted) ?? [],
  );

  const refresh = (): Promise<void> => refreshing.run(() => commands.refreshHome(null));
  $effect(() => void untrack(refresh));

  $effect(() => {
    void workspace.feedVersion;
    let isCurrent = true;
    commands.home(limit).then((read) => isCurrent && (cards = read));
    return () => (isCurrent = false);
  });

  function showOlder(oldest: number): Promise<void> {
    limit += PAGE;
    return refreshing.run(() => commands.refreshHome(oldest));
  }
</script>

<svelte:window ononline={refresh} />

<Page title="Home">
  {#snippet actions()}
    <button class="button icon" aria-label="Refresh" title="Refresh" disabled={refreshing.busy} onclick={refresh}>
      <RefreshCw size={16} />
    </button>
  {/snippet}
  {#each deliveries.slice(-3) as item (item.id)}<Delivery
      {item}
      ondismiss={() => (workspace.justPosted = null)}
    />{/each}
  {#if cards && cards.length > 0}
    {#if refreshing.failure}
      <Notice calm text="No relay answered, so this is what Matinee had saved. {refreshing.failure.message}" />
    {/if}
    <div>
      {#each cards as card (card.id)}<OwnCard {card} />{/each}
    </div>
    {#if cards.length >= limit}
      {@const oldest = Math.min(...cards.map((card) => card.createdAt))}
      <button class="button" onclick={() => showOlder(oldest)}>Show older posts</button>
    {/if}
  {:else if !cards || refreshing.busy}
    <div class="loading stack" role="status" aria-label="Loading your posts">
      <span class="skeleton line"></span><span class="skeleton picture"></span>
    </div>
  {:else if refreshing.failure}
    <EmptyState
      icon={CloudOff}
      title="No relay answered"
      text="You can still write: posts wait in the outbox. {refreshing.failure.message}"
    >
      <button class="button" onclick={refresh}>Try again</button>
    </EmptyState>
  {:else if deliveries.length === 0}
    <EmptyState
      icon={ImagePlus}
      title="Drop a picture on this window"
      text="Matinee removes its location before anything is sent. Your posts and reviews appear here."
    >
      <button class="button" onclick={() => commands.pickPictures()}>Choose pictures</button>
      <button class="button" onclick={() => workspace.compose("film")}>Write a review</button>
    </EmptyState>
  {/if}
</Page>

<style>
  .loading {
    margin-top: 18px;
  }

  .line {
    width: 40%;
    height: 28px;
  }

  .picture {
    height: 300px;
  }
</style>
