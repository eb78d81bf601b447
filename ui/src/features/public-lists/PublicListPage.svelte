<script lang="ts">
  import { untrack } from "svelte";

  import Notice from "../../components/Notice.svelte";
  import Page from "../../components/Page.svelte";
  import Segments from "../../components/Segments.svelte";
  import Time from "../../components/Time.svelte";
  import VirtualGrid from "../../components/VirtualGrid.svelte";
  import { tally } from "../../components/words";
  import { commands, type PublicList } from "../../ipc";
  import CatalogueOffer from "../catalogues/CatalogueOffer.svelte";
  import { Conversation } from "../feed/conversation.svelte";
  import { onChange } from "../feed/live.svelte";
  import Replies from "../feed/Replies.svelte";
  import ListRow from "../lists/ListRow.svelte";
  import SeenCount from "../lists/SeenCount.svelte";
  import Byline from "../post/Byline.svelte";
  import CardBody from "../post/CardBody.svelte";
  import Cover from "../post/Cover.svelte";
  import type { ListTab } from "../shell/routes";
  import { useWorkspace } from "../shell/workspace.svelte";
  import ListActions from "./ListActions.svelte";
  import MissingList from "./MissingList.svelte";
  import { listFacts } from "./words";

  /** `address` may also be a link, whose relays are then asked too. */
  let props: { address: string; tab?: ListTab } = $props();
  const address = untrack(() => props.address);
  const workspace = useWorkspace();
  const conversation = new Conversation(address);
  let tab: ListTab = $state(untrack(() => props.tab) ?? "titles");
  let list = $state.raw<PublicList>();
  const entry = $derived(conversation.thread?.post);
  const view = $derived(entry?.card.list);
  const veil = $derived(entry && !workspace.revealed.has(entry.card.id) ? entry.veil : null);
  const items = $derived(list?.items.map((item, index) => ({ ...item, place: index + 1 })) ?? []);
  const tabs: [ListTab, string][] = $derived([
    ["titles", "Titles"],
    ["comments", entry?.counts.replies.count ? `Comments (${tally(entry.counts.replies)})` : "Comments"],
  ]);
  const read = onChange(["library"], async () => (list = await commands.publicList(address)), 300);
  // Thousands of items are read again only for a new version. While there is none, any news may be its withdrawal.
  const version = $derived(view ? entry?.card.id : conversation.thread);
  $effect(() => void (version && untrack(read)));
</script>

<Page width={860} bind:scroller={conversation.scroller}>
  <!-- Not the page's own title, which would be cut to one line. -->
  {#snippet actions()}<h1 class="grow written"><bdi>{view && !veil ? view.title : "A list"}</bdi></h1>{/snippet}
  {#if !entry || !view || list?.presence !== "published"}
    <MissingList presence={list?.presence} {conversation} />
  {:else}
    {#if conversation.fetching.failure}
      <Notice calm text="No relay answered, so this is what Matinee had saved.">
        <button class="button quiet" onclick={() => conversation.fetch()}>Try again</button>
      </Notice>
    {/if}
    <div class="row wrap">
      <div class="by row grow">
        <Byline person={entry.author} /><span class="muted small">Updated <Time seconds={entry.card.createdAt} /></span>
      </div>
      <ListActions {entry} {address} ownList={list.ownList} />
    </div>
    {#if veil}
      <Cover {veil} blocks={[]} onreveal={() => workspace.revealed.add(entry.card.id)} />
    {:else}
      {#if entry.card.blocks.length > 0}<div class="description">
          <CardBody blocks={entry.card.blocks} brief />
        </div>{/if}
      <div class="tabs row wrap">
        <Segments label="Titles or comments" choices={tabs} chosen={tab} onchange={(choice) => (tab = choice)} />
        <p class="muted grow">{listFacts(view)}</p>
        {#if items.length > 0}<SeenCount seen={items.filter(({ isSeen }) => isSeen).length} total={items.length} />{/if}
      </div>
      {#if tab === "comments"}
        <Replies {conversation} post={entry} />
      {:else if items.length === 0}
        <p class="muted">Nothing is on this list yet.</p>
      {:else}
        {#if items.some(({ work }) => !work.title)}<CatalogueOffer />{/if}
        <VirtualGrid {items} key={({ place }) => String(place)} scroller={conversation.scroller} lineHeight={95}>
          {#snippet cell({ work, note, place, isSeen })}
            <ListRow {work} {note} place={view.isRanked ? place : null} {isSeen} isPublic />
          {/snippet}
        </VirtualGrid>
      {/if}
    {/if}
  {/if}
</Page>

<style>
  .by {
    flex-basis: 220px;
    gap: 12px;
    white-space: nowrap;
  }

  .description {
    --post-text: 15.5px;
    font-family: var(--serif);
  }

  .tabs {
    gap: 8px 14px;
  }

  .tabs p {
    flex-basis: max-content;
  }
</style>
