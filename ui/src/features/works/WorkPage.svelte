<script lang="ts">
  import { untrack } from "svelte";

  import { Attempt } from "../../components/attempt.svelte";
  import Page from "../../components/Page.svelte";
  import Segments from "../../components/Segments.svelte";
  import WebLink from "../../components/WebLink.svelte";
  import { commands, type Work, type WorkView } from "../../ipc";
  import ChatBox from "../chat/ChatBox.svelte";
  import Deliveries from "../outbox/Deliveries.svelte";
  import Post from "../post/Post.svelte";
  import RatingsPanel from "../reviews/RatingsPanel.svelte";
  import ReviewList from "../reviews/ReviewList.svelte";
  import { ReviewsOf } from "../reviews/reviews.svelte";
  import { useWorkspace } from "../shell/workspace.svelte";
  import { MEDIA } from "./media";
  import { catalogueName, keyOf, reviewKeyOf } from "./names";
  import OwnEntry from "./OwnEntry.svelte";
  import PosterOffer from "./PosterOffer.svelte";
  import TmdbCredit from "./TmdbCredit.svelte";
  import WorkPoster from "./WorkPoster.svelte";

  let props: { work: Work } = $props();
  const given = untrack(() => props.work);
  const { creditLabel, chatRoom } = MEDIA[given.medium];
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
  <div class="top">
    <WorkPoster {work} />
    <div class="facts stack grow">
      <p class="credits">
        {work.year ?? ""}
        {#if view?.directors.length}<span class="muted">{creditLabel}</span> {view.directors.join(", ")}{/if}
        {#if view?.minutes}<span class="muted">{view.minutes} minutes</span>{/if}
      </p>
      {#if view?.synopsis}<p class="synopsis muted" dir="auto">{view.synopsis}</p>{/if}
      <p class="row small">
        {#each view?.links ?? [] as url (url)}<WebLink {url} text={catalogueName(url)} />{/each}
      </p>
      {#if describing.failure && !view?.directors.length}
        <p class="muted small">
          {workspace.mode === "practice"
            ? "Details and posters are not looked up while you practise."
            : describing.failure.message}
        </p>
      {/if}
      {#key keyOf(work)}<OwnEntry {work} published={reviews.page?.own ?? null} />{/key}
      <PosterOffer />
    </div>
  </div>
  <Deliveries />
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

<style>
  .top {
    --poster-width: clamp(130px, 22%, 180px);
    display: flex;
    align-items: start;
    gap: 26px;
    margin-bottom: 8px;
  }

  .facts {
    gap: 12px;
  }

  .credits {
    font-size: 16px;
  }

  .credits span {
    margin-left: 8px;
  }

  .synopsis {
    font: 15.5px / 1.55 var(--serif);
  }
</style>
