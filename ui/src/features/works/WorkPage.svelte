<script lang="ts">
  import { Star } from "@lucide/svelte";
  import { untrack } from "svelte";

  import { Attempt } from "../../components/attempt.svelte";
  import Notice from "../../components/Notice.svelte";
  import Page from "../../components/Page.svelte";
  import Segments from "../../components/Segments.svelte";
  import { commands, type Work, type WorkView } from "../../ipc";
  import CatalogueOffer from "../catalogues/CatalogueOffer.svelte";
  import Credits from "../catalogues/Credits.svelte";
  import ChatBox from "../chat/ChatBox.svelte";
  import OwnEntries from "../entries/OwnEntries.svelte";
  import OwnPanel from "../entries/OwnPanel.svelte";
  import { OwnWork } from "../entries/own-work.svelte";
  import AddToList from "../lists/AddToList.svelte";
  import Deliveries from "../outbox/Deliveries.svelte";
  import Post from "../post/Post.svelte";
  import ListsWithWork from "../public-lists/ListsWithWork.svelte";
  import RatingsPanel from "../reviews/RatingsPanel.svelte";
  import ReviewList from "../reviews/ReviewList.svelte";
  import { ReviewsOf } from "../reviews/reviews.svelte";
  import Episodes from "../series/Episodes.svelte";
  import { useWorkspace } from "../shell/workspace.svelte";
  import Cast from "./Cast.svelte";
  import { MEDIA } from "./media";
  import { keyOf, reviewKeyOf } from "./names";
  import WorkHeader from "./WorkHeader.svelte";

  let props: { work: Work } = $props();
  const given = untrack(() => props.work);
  const { chatRoom } = MEDIA[given.medium];
  const TABS: ["reviews" | "chat", string][] = [
    ["reviews", "Reviews"],
    ["chat", "Chat"],
  ];
  const workspace = useWorkspace();
  const reviews = new ReviewsOf({ work: given });
  const describing = new Attempt();
  let view = $state.raw<WorkView | null>(null);
  let tab = $state<"reviews" | "chat">("reviews");
  // As text, so that an equal copy from the next reading of the reviews is no change.
  const knownAsJson = $derived(JSON.stringify(reviews.page?.work ?? given));
  const work = $derived(view?.work ?? given);
  const room = $derived(chatRoom(work));
  const own = new OwnWork(() => work);
  const creators = $derived(
    view?.creators.length ? view.creators : (own.saved?.creators ?? []).map((name) => ({ name, id: null })),
  );
  const firstFetch = reviews.fetch();

  async function review(): Promise<void> {
    const published = reviews.page?.own;
    const hasPrivateVersion = own.saved?.standing === "private" || own.saved?.standing === "queued";
    workspace.open(
      await (published && !hasPrivateVersion ? commands.editReview(published.card.id) : commands.reviewWork(work)),
    );
  }

  async function describe(): Promise<void> {
    await Promise.all([firstFetch, describing.run(() => commands.describeWork(given))]);
    // The catalogue may know other ids and editions, under which there are more reviews.
    const [described] = await commands.workViews([given]);
    if (described && (given.medium === "book" || reviewKeyOf(described.work) !== reviewKeyOf(given)))
      await reviews.fetch();
  }

  $effect(() => {
    void workspace.posters.version;
    untrack(describe);
  });

  async function readView(of: Work): Promise<void> {
    const [fresh] = await commands.workViews([of]);
    if (!fresh) return;
    view = fresh;
    workspace.posters.views.set(keyOf(fresh.work), fresh);
  }

  $effect(() => {
    void [describing.busy, workspace.posters.version];
    readView(JSON.parse(knownAsJson));
  });
</script>

<Page width={940}>
  <WorkHeader {work} {view} {creators}>
    {#if describing.failure && !view?.synopsis}
      <Notice calm text={describing.failure.message}>
        <button class="button quiet" onclick={describe}>Try again</button>
      </Notice>
    {:else if describing.busy && !view?.synopsis && workspace.catalogues.areOn}
      <div class="skeleton" role="status" aria-label="Looking it up"></div>
    {/if}
    <OwnPanel {own}>
      <button class="button primary" onclick={review}>
        <Star size={15} />
        {reviews.page?.own ? "Edit your review" : "Review it"}
      </button>
      <AddToList {work} />
    </OwnPanel>
  </WorkHeader>
  <CatalogueOffer />
  <Deliveries />
  <OwnEntries {own} />
  {#if work.medium === "series"}<Episodes {own} isLookingUp={describing.busy} />{/if}
  {#if view}
    <Cast {view} />
    <Credits attributions={view.attributions} />
  {/if}
  <ListsWithWork {work} />
  {#if reviews.page}
    {#if reviews.page.ratings.headline}
      <RatingsPanel ratings={reviews.page.ratings} isComplete={reviews.isComplete} />
    {/if}
    {#if reviews.page.own}
      <h3 class="overline">Your review</h3>
      <Post entry={reviews.page.own} onSubjectPage />
    {/if}
  {/if}
  {#if room}<div>
      <Segments label="Reviews or chat" choices={TABS} chosen={tab} onchange={(choice) => (tab = choice)} />
    </div>{/if}
  {#if tab === "chat" && room}
    <ChatBox view={{ room, name: view?.name ?? "" }} />
  {:else}
    <ReviewList {reviews} />
  {/if}
</Page>

<style>
  .skeleton {
    height: 96px;
  }
</style>
