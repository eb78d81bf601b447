<script lang="ts">
  import { Star } from "@lucide/svelte";
  import { untrack } from "svelte";

  import Page from "../../components/Page.svelte";
  import Segments from "../../components/Segments.svelte";
  import { toasts } from "../../components/toasts.svelte";
  import { serverName } from "../../components/words";
  import { commands, type RelayPage, type Role } from "../../ipc";
  import ChatBox from "../chat/ChatBox.svelte";
  import { onChange } from "../feed/live.svelte";
  import PictureGrid from "../feed/PictureGrid.svelte";
  import Deliveries from "../outbox/Deliveries.svelte";
  import Post from "../post/Post.svelte";
  import RatingsPanel from "../reviews/RatingsPanel.svelte";
  import ReviewList from "../reviews/ReviewList.svelte";
  import { ReviewsOf } from "../reviews/reviews.svelte";
  import { useWorkspace } from "../shell/workspace.svelte";
  import History from "./History.svelte";
  import Measured from "./Measured.svelte";
  import RelayFacts from "./RelayFacts.svelte";
  import { ROLES } from "./words";

  let props: { url: string } = $props();
  type Tab = "about" | "reviews" | "pictures" | "chat";
  const url = untrack(() => props.url);
  const TABS: [Tab, string][] = [
    ["about", "About"],
    ["reviews", "Reviews"],
    ["pictures", "Pictures"],
    ["chat", "Chat"],
  ];
  const workspace = useWorkspace();
  const reviews = new ReviewsOf({ relay: url });
  let page = $state.raw<RelayPage | null>(null);
  let tab = $state<Tab>("about");
  let scroller: HTMLElement | undefined = $state();
  const document = $derived(page?.measurement?.document);
  const operator = $derived(document?.operator);

  const read = onChange(["feed", "follows", "relays"], async () => (page = await commands.relayPage(url)), 300);
  reviews.fetch();
  // Offline, the list of reviews says so.
  $effect(() => {
    void operator;
    commands.gatherRelay(url).catch(() => {});
  });

  async function review(): Promise<void> {
    const own = reviews.page?.own;
    workspace.open(await (own ? commands.editReview(own.card.id) : commands.reviewRelay(url)));
    tab = "reviews";
  }

  async function use(role: Role | null): Promise<void> {
    await commands.setRelayRole(url, role);
    toasts.say(role ? "It is on your list, which other apps read too." : "It is off your list.");
    await read();
  }
</script>

<Page title={serverName(url)} width={900} bind:scroller>
  {#snippet actions()}
    <button class="button primary" onclick={review}>
      <Star size={15} />
      {reviews.page?.own ? "Edit your review" : "Review it"}
    </button>
  {/snippet}
  {#if document?.name || document?.description}
    <p class="about" dir="auto"><strong>{document.name}</strong> <span class="muted">{document.description}</span></p>
  {/if}
  {#if page && workspace.mode === "nostr"}
    <div class="row">
      {#if page.role}
        <Segments
          label="What you use it for"
          choices={Object.entries(ROLES) as [Role, string][]}
          chosen={page.role}
          onchange={use}
        />
        <button class="button quiet" onclick={() => use(null)}>Drop from my relays</button>
      {:else}
        <button class="button" onclick={() => use("both")}>Add to my relays</button>
        <button class="button quiet" onclick={() => use("read")}>Only to read</button>
        <button class="button quiet" onclick={() => use("write")}>Only to post</button>
      {/if}
    </div>
  {/if}
  <Deliveries />
  {#if reviews.page}<RatingsPanel ratings={reviews.page.ratings} isComplete={reviews.isComplete} />{/if}
  <div><Segments label="What to see" choices={TABS} chosen={tab} onchange={(choice) => (tab = choice)} /></div>
  {#if page}
    <!-- Hidden, not removed, so that coming back does not measure again. -->
    <div class="panels" hidden={tab !== "about"}>
      <Measured {page} />
      <RelayFacts {page} />
      {#if page.deliveries.length > 0}<div class="history"><History deliveries={page.deliveries} /></div>{/if}
    </div>
  {/if}
  {#if tab === "reviews"}
    {#if reviews.page?.own}
      <h3 class="overline">Your review</h3>
      <Post entry={reviews.page.own} onSubjectPage />
    {/if}
    <ReviewList {reviews} />
  {:else if tab === "pictures"}
    <PictureGrid listing={{ type: "relay_pictures", url }} {scroller} lack="This relay has none to show." />
  {:else if tab === "chat"}
    <ChatBox view={{ room: { type: "relay", url }, name: serverName(url) }} />
  {/if}
</Page>

<style>
  .about {
    overflow-wrap: anywhere;
  }

  strong {
    font-weight: 600;
  }

  .panels:not([hidden]) {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(340px, 1fr));
    gap: 14px;
  }

  .history {
    grid-column: 1 / -1;
  }
</style>
