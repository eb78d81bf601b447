<!-- The top of a work's page: its poster, what is known of it, and what the user can do with it. -->
<script lang="ts">
  import type { Snippet } from "svelte";

  import WebLink from "../../components/WebLink.svelte";
  import type { Work } from "../../ipc";
  import { MEDIA } from "./media";
  import { catalogueName } from "./names";
  import WorkPoster from "./WorkPoster.svelte";

  interface Props {
    work: Work;
    creditedTo: string[];
    links: string[];
    minutes?: number | null;
    synopsis?: string | null;
    children: Snippet;
  }
  let { work, creditedTo, links, minutes, synopsis, children }: Props = $props();
</script>

<div class="top">
  <WorkPoster {work} />
  <div class="facts stack grow">
    <p class="credits">
      {work.year ?? ""}
      {#if creditedTo.length > 0}
        <span class="muted">{MEDIA[work.medium].creditLabel}</span>
        <bdi>{creditedTo.join(", ")}</bdi>
      {/if}
      {#if minutes}<span class="muted">{minutes} minutes</span>{/if}
    </p>
    {#if synopsis}<p class="synopsis muted" dir="auto">{synopsis}</p>{/if}
    {#if links.length > 0}
      <p class="row small">
        {#each links as url (url)}<WebLink {url} text={catalogueName(url)} />{/each}
      </p>
    {/if}
    {@render children()}
  </div>
</div>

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
    overflow-wrap: anywhere;
  }

  .credits span {
    margin-left: 8px;
  }

  .synopsis {
    font: 15.5px / 1.55 var(--serif);
  }
</style>
