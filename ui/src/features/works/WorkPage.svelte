<script lang="ts">
  import { Star } from "@lucide/svelte";
  import { untrack } from "svelte";

  import { Attempt } from "../../components/attempt.svelte";
  import Page from "../../components/Page.svelte";
  import Segments from "../../components/Segments.svelte";
  import { commands, type Work, type WorkView } from "../../ipc";
  import ChatBox from "../chat/ChatBox.svelte";
  import OwnEntries from "../entries/OwnEntries.svelte";
  import OwnPanel from "../entries/OwnPanel.svelte";
  import { OwnWork } from "../entries/own-work.svelte";
  import StatusChoice from "../entries/StatusChoice.svelte";
  import Deliveries from "../outbox/Deliveries.svelte";
  import Post from "../post/Post.svelte";
  import RatingsPanel from "../reviews/RatingsPanel.svelte";
  import ReviewList from "../reviews/ReviewList.svelte";
  import { ReviewsOf } from "../reviews/reviews.svelte";
  import Episodes from "../series/Episodes.svelte";
  import { useWorkspace } from "../shell/workspace.svelte";
  import { MEDIA } from "./media";
  import { keyOf, reviewKeyOf } from "./names";
  import PosterOffer from "./PosterOffer.svelte";
  import TmdbCredit from "./TmdbCredit.svelte";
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

  async function review(): Promise<void> {
    const published = reviews.page?.own;
    const hasPrivateVersion = own.saved?.standing === "private" || own.saved?.standing === "queued";
    workspace.open(
      await (published && !hasPrivateVersion ? commands.editReview(published.card.id) : commands.reviewWork(work)),
    );
  }

  async function fetchAll(): Promise<void> {
    await Promise.all([reviews.fetch(), describing.run(() => commands.describeWork(given))]);
    // The catalogue may know other ids, under which there are more reviews.
    const [described] = await commands.workViews([given]);
    if (described && reviewKeyOf(described.work) !== reviewKeyOf(given)) await reviews.fetch();
  }
  fetchAll();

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

<Page title={view?.name ?? given.title ?? ""} width={860}>
  <WorkHeader
    {work}
    creditedTo={view?.creators.map(({ name }) => name) ?? []}
    minutes={view?.minutes}
    links={view?.links ?? []}
    synopsis={view?.synopsis}
  >
    {#if describing.failure && !view?.creators.length}
      <p class="muted small">
        {workspace.mode === "practice"
          ? "Details and posters are not looked up while you practise."
          : describing.failure.message}
      </p>
    {/if}
    <OwnPanel {own}>
      <button class="button primary" onclick={review}>
        <Star size={15} />
        {reviews.page?.own ? "Edit your review" : "Review it"}
      </button>
      {#if work.medium !== "film"}<StatusChoice {own} />{/if}
    </OwnPanel>
    <PosterOffer />
  </WorkHeader>
  <Deliveries />
  {#if work.medium === "series"}<Episodes {own} isLookingUp={describing.busy} />{/if}
  <OwnEntries {own} />
  {#if reviews.page}
    <RatingsPanel ratings={reviews.page.ratings} isComplete={reviews.isComplete} />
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
  <TmdbCredit />
</Page>
