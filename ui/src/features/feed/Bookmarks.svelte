<script lang="ts">
  import { Bookmark } from "@lucide/svelte";

  import EmptyState from "../../components/EmptyState.svelte";
  import Page from "../../components/Page.svelte";
  import { Stream } from "./stream.svelte";
  import StreamList from "./StreamList.svelte";

  const stream = new Stream({ type: "bookmarks" });
  let scroller: HTMLElement | undefined = $state();
</script>

<Page title="Bookmarks" bind:scroller>
  <StreamList {stream} {scroller}>
    {#snippet empty()}
      <EmptyState
        icon={Bookmark}
        title="No bookmarks yet"
        text="Press the bookmark under a post to keep it here. Only you can read your bookmarks, unless you make one public."
      />
    {/snippet}
  </StreamList>
</Page>
