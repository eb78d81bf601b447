<!-- The top of a work's page: its poster, what is known of it, and what the user can do with it. -->
<script lang="ts">
  import type { Snippet } from "svelte";

  import WebLink from "../../components/WebLink.svelte";
  import { capitalised } from "../../components/words";
  import { feedPictureUrl, type Contributor, type Work, type WorkView } from "../../ipc";
  import ContributorLink from "../contributors/ContributorLink.svelte";
  import { MEDIA } from "./media";
  import { catalogueName, lengthInWords, titleOf } from "./names";
  import Synopsis from "./Synopsis.svelte";
  import WorkPoster from "./WorkPoster.svelte";

  interface Props {
    work: Work;
    view: WorkView | null;
    creators: Contributor[];
    children: Snippet;
  }
  let { work, view, creators, children }: Props = $props();
  const MOST_NAMED = 4;
  const name = $derived(view?.name ?? titleOf(work));
  const facts = $derived(
    view ? [lengthInWords(view), view.countries.slice(0, MOST_NAMED).join(", ")].filter(Boolean) : [],
  );
</script>

<div class="top">
  {#if view?.poster}<div
      class="glow"
      style:background-image="url({feedPictureUrl(view.poster.ticket, 640)})"
    ></div>{/if}
  <div class="poster stack">
    <WorkPoster {work} />
    <p class="row wrap small">
      {#each view?.links ?? [] as url (url)}<WebLink {url} text={catalogueName(url)} />{/each}
    </p>
  </div>
  <div class="about stack grow">
    <div>
      <h1><bdi>{view?.localTitle ?? name}</bdi></h1>
      <p class="credits">
        {#if view?.localTitle}<i><bdi>{name}</bdi></i>{/if}
        {#if work.year}<span>{work.year}</span>{/if}
        {#if creators.length > 0}
          <span>
            <span class="muted">{MEDIA[work.medium].creditLabel}</span>
            {#each creators as contributor, index (index)}{index > 0 ? ", " : ""}<ContributorLink
                {contributor}
              />{/each}
          </span>
        {/if}
      </p>
    </div>
    {#if facts.length > 0 || view?.genres.length}
      <ul class="facts row wrap small" aria-label="Facts">
        {#each view?.genres.slice(0, MOST_NAMED) ?? [] as genre, index (index)}
          <li class="chip">{capitalised(genre)}</li>
        {/each}
        {#if facts.length > 0}<li class="muted">{facts.join(" · ")}</li>{/if}
      </ul>
    {/if}
    {#if view?.synopsis}<Synopsis text={view.synopsis} />{/if}
    {@render children()}
  </div>
</div>

<style>
  .top {
    position: relative;
    display: flex;
    align-items: start;
    gap: clamp(18px, 4%, 34px);
    margin-bottom: 8px;
    isolation: isolate;
  }

  /* The poster's colours, as a light behind it. It is blurred while small, which costs next to nothing. */
  .glow {
    position: absolute;
    z-index: -1;
    top: 0;
    left: 0;
    width: 40px;
    height: 44px;
    background-size: cover;
    opacity: 0.22;
    filter: blur(9px) saturate(1.6);
    transform: translate(-40px, -40px) scale(8);
    transform-origin: 0 0;
    pointer-events: none;
  }

  .poster {
    --poster-width: 100%;
    flex: none;
    width: clamp(130px, 25%, 230px);
  }

  .poster p {
    justify-content: center;
    gap: 2px 12px;
  }

  .about {
    gap: 14px;
  }

  h1 {
    font-size: clamp(28px, 3.2vw, 38px);
    line-height: 1.12;
    overflow-wrap: anywhere;
    text-wrap: balance;
  }

  .credits {
    display: flex;
    flex-wrap: wrap;
    gap: 0 12px;
    margin-top: 6px;
    font-size: 16px;
    overflow-wrap: anywhere;
  }

  .facts {
    gap: 6px;
  }

  .chip + .muted {
    margin-left: 6px;
  }
</style>
