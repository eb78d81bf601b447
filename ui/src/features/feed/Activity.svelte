<script lang="ts">
  import { Bell } from "@lucide/svelte";

  import EmptyState from "../../components/EmptyState.svelte";
  import { useLayer } from "../../components/layer";
  import Page from "../../components/Page.svelte";
  import { useWorkspace } from "../shell/workspace.svelte";
  import { Stream } from "./stream.svelte";
  import StreamList from "./StreamList.svelte";

  const [workspace, layer] = [useWorkspace(), useLayer()];
  const stream = new Stream({ type: "activity" });
  const newest = $derived(stream.rows?.[0]?.key);
  let scroller: HTMLElement | undefined = $state();

  $effect(() => {
    if (newest && layer.isActive && stream.waiting === 0) workspace.seeActivity();
  });
</script>

<!-- Most of its pictures are the user’s own, and only a reminder of the post. -->
<div>
  <Page title="Activity" bind:scroller>
    <StreamList {stream} {scroller}>
      {#snippet empty()}
        <EmptyState
          icon={Bell}
          title="Nothing yet"
          text="When someone replies to you, mentions you, or likes or reposts what you posted, it shows here."
        />
      {/snippet}
    </StreamList>
  </Page>
</div>

<style>
  div {
    --tallest: 140px;
    height: 100%;
  }
</style>
