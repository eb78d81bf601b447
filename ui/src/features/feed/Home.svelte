<script lang="ts">
  import { ImagePlus, RefreshCw } from "@lucide/svelte";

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
  let scroller: HTMLElement | undefined = $state();
</script>

<Page title="Home" bind:scroller>
  {#snippet actions()}
    <button
      class="button icon"
      aria-label="Refresh"
      title="Refresh"
      disabled={stream.fetching.busy}
      onclick={() => stream.refresh().then(() => stream.showNewest())}
    >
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
