<script lang="ts">
  import { ImagePlus, RefreshCw, UserPlus } from "@lucide/svelte";

  import EmptyState from "../../components/EmptyState.svelte";
  import Page from "../../components/Page.svelte";
  import { commands } from "../../ipc";
  import Deliveries from "../outbox/Deliveries.svelte";
  import { useWorkspace } from "../shell/workspace.svelte";
  import { session } from "../welcome/session.svelte";
  import { isWhole } from "./rows";
  import { Stream } from "./stream.svelte";
  import StreamList from "./StreamList.svelte";

  const workspace = useWorkspace();
  const stream = new Stream({ type: "home" });
  const readAhead = session.takeHome();
  if (readAhead) stream.begin(readAhead);
  const refresh = (): Promise<void> => stream.refresh().then(() => stream.showNewest());
  // The cache has only the reviews that the suggestions came from, and all else would wait behind "new".
  if (session.takeIsHomeUnseen()) void refresh();
  let scroller: HTMLElement | undefined = $state();
</script>

<Page title="Home" bind:scroller>
  {#snippet actions()}
    {#if workspace.account.keyHome !== "nowhere"}
      <button
        class="button"
        class:icon={!stream.isNewcomer}
        aria-label="Find people to follow"
        title="Find people to follow"
        onclick={() => (workspace.dialog = { type: "people to follow" })}
      >
        <UserPlus size={16} />
        {#if stream.isNewcomer}Find people to follow{/if}
      </button>
    {/if}
    <button class="button icon" aria-label="Refresh" title="Refresh" disabled={stream.fetching.busy} onclick={refresh}>
      <RefreshCw size={16} />
    </button>
  {/snippet}
  {#if stream.isNewcomer && stream.rows?.some((row) => isWhole(row) && !row.author.isUser)}
    <p class="muted">Recent pictures and reviews from your relays. Follow people, and Home becomes theirs.</p>
  {/if}
  <Deliveries />
  <StreamList {stream} {scroller}>
    {#snippet empty()}
      {#if workspace.deliveries.length === 0}
        <EmptyState
          icon={ImagePlus}
          title="Drop a picture on this window"
          text="Matinee removes its location before anything is sent. Your posts appear here, with those of the people you follow."
        >
          <button class="button" onclick={() => commands.pickPictures()}>Choose pictures</button>
          <button class="button" onclick={() => workspace.compose("film")}>Write a review</button>
        </EmptyState>
      {/if}
    {/snippet}
  </StreamList>
</Page>
