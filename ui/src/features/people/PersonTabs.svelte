<script lang="ts">
  import { ListOrdered, MessageSquareText, Star } from "@lucide/svelte";

  import EmptyState from "../../components/EmptyState.svelte";
  import Segments from "../../components/Segments.svelte";
  import PictureGrid from "../feed/PictureGrid.svelte";
  import { Stream } from "../feed/stream.svelte";
  import StreamList from "../feed/StreamList.svelte";
  import { useWorkspace } from "../shell/workspace.svelte";

  type Tab = "posts" | "pictures" | "reviews" | "lists";

  let { pubkey, scroller }: { pubkey: string; scroller: HTMLElement | undefined } = $props();
  const TABS: [Tab, string][] = [
    ["posts", "Posts"],
    ["pictures", "Pictures"],
    ["reviews", "Reviews"],
    ["lists", "Lists"],
  ];
  const ICONS = { posts: MessageSquareText, reviews: Star, lists: ListOrdered };
  const OWN_LACKS: Record<Tab, string> = {
    posts: "What you post shows here.",
    pictures: "Drop a picture on this window to post it.",
    reviews: "The reviews that you publish show here. Your diary stays private.",
    lists: "Your lists are private until you publish them.",
  };
  const workspace = useWorkspace();
  let tab = $state<Tab>("posts");
  const isOwn = $derived(pubkey === workspace.account.pubkey);
  const lack = $derived(isOwn ? OWN_LACKS[tab] : `None of their ${tab} are on your relays, or on theirs.`);
</script>

<div>
  <Segments label="What they have published" choices={TABS} chosen={tab} onchange={(choice) => (tab = choice)} />
</div>
<div class="tab stack">
  {#key tab}
    {#if tab === "pictures"}
      <PictureGrid listing={{ type: "person_pictures", pubkey }} {scroller} {lack} />
    {:else}
      {@const icon = ICONS[tab]}
      <StreamList stream={new Stream({ type: `person_${tab}`, pubkey })} {scroller}>
        {#snippet empty()}
          <EmptyState {icon} title="No {tab} here" text={lack}>
            {#if isOwn && tab === "lists"}
              <button class="button" onclick={() => workspace.visit({ screen: "library", tab: "lists" })}>
                Open your lists
              </button>
            {/if}
          </EmptyState>
        {/snippet}
      </StreamList>
    {/if}
  {/key}
</div>

<style>
  /* So that the tabs stay under the pointer when a shorter one is chosen. */
  .tab {
    min-height: calc(100vh - 120px);
  }
</style>
