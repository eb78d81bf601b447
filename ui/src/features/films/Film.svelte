<script lang="ts">
  import { untrack } from "svelte";

  import { Attempt } from "../../components/attempt.svelte";
  import Page from "../../components/Page.svelte";
  import Segments from "../../components/Segments.svelte";
  import WebLink from "../../components/WebLink.svelte";
  import { siteName } from "../../components/words";
  import { commands, type Film, type FilmView } from "../../ipc";
  import ChatBox from "../chat/ChatBox.svelte";
  import Deliveries from "../outbox/Deliveries.svelte";
  import Post from "../post/Post.svelte";
  import RatingsPanel from "../reviews/RatingsPanel.svelte";
  import ReviewList from "../reviews/ReviewList.svelte";
  import { ReviewsOf } from "../reviews/reviews.svelte";
  import { useWorkspace } from "../shell/workspace.svelte";
  import FilmPoster from "./FilmPoster.svelte";
  import OwnFilm from "./OwnFilm.svelte";
  import PosterOffer from "./PosterOffer.svelte";
  import { keyOf } from "./posters.svelte";
  import TmdbCredit from "./TmdbCredit.svelte";

  let props: { film: Film } = $props();
  const given = untrack(() => props.film);
  const TABS: ["reviews" | "chat", string][] = [
    ["reviews", "Reviews"],
    ["chat", "Chat"],
  ];
  const workspace = useWorkspace();
  const reviews = new ReviewsOf({ film: given });
  const describing = new Attempt();
  let view = $state.raw<FilmView | null>(null);
  let tab = $state<"reviews" | "chat">("reviews");
  const known = $derived(JSON.stringify(reviews.page?.film ?? given));
  const film = $derived(view?.film ?? given);

  // The catalogue may know other ids, under which there are more reviews.
  const idsOf = ({ imdb, tmdb, title }: Film): string => [imdb, tmdb, title].join();
  Promise.all([reviews.fetch(), describing.run(() => commands.describeFilm(given))]).then(async () => {
    if (idsOf((await commands.filmViews([given]))[0]?.film ?? given) !== idsOf(given)) await reviews.fetch();
  });

  $effect(() => {
    void [describing.busy, workspace.posters.version];
    commands
      .filmViews([JSON.parse(known)])
      .then(([fresh]) => fresh && workspace.posters.views.set(keyOf((view = fresh).film), fresh));
  });
</script>

<Page title={view?.name ?? given.title ?? ""} width={860}>
  <div class="top">
    <FilmPoster {film} />
    <div class="facts stack grow">
      <p class="credits">
        {film.year ?? ""}
        {#if view?.directors.length}<span class="muted">Directed by</span> {view.directors.join(", ")}{/if}
        {#if view?.minutes}<span class="muted">{view.minutes} minutes</span>{/if}
      </p>
      {#if view?.synopsis}<p class="synopsis muted" dir="auto">{view.synopsis}</p>{/if}
      <p class="row small">
        {#each view?.links ?? [] as url (url)}<WebLink {url} text={siteName(url)} />{/each}
      </p>
      {#if describing.failure && !view?.directors.length}
        <p class="muted small">
          {workspace.mode === "practice"
            ? "Details and posters are not looked up while you practise."
            : describing.failure.message}
        </p>
      {/if}
      {#key keyOf(film)}<OwnFilm {film} published={reviews.page?.own ?? null} />{/key}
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
  {#if film.imdb}<div>
      <Segments label="Reviews or chat" choices={TABS} chosen={tab} onchange={(choice) => (tab = choice)} />
    </div>{/if}
  {#if tab === "chat" && film.imdb}
    <ChatBox view={{ room: { type: "film", imdb: film.imdb }, name: view?.name ?? "" }} />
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
