<script lang="ts">
  import type { Snippet } from "svelte";

  import type { Card } from "../ipc";
  import Avatar from "./Avatar.svelte";
  import CardBody from "./CardBody.svelte";
  import Cover from "./Cover.svelte";
  import Poster from "./Poster.svelte";
  import Stars from "./Stars.svelte";
  import Time from "./Time.svelte";
  import WebLink from "./WebLink.svelte";

  let { card, author, actions }: { card: Card; author: string; actions?: Snippet } = $props();
  let revealed = $state(false);
</script>

{#snippet content()}
  {#if card.warning !== null && !revealed && card.blocks.length > 0}
    <Cover reason={card.warning} blocks={card.blocks} onreveal={() => (revealed = true)} />
  {:else}
    {#if card.title}<h2 dir="auto">{card.title}</h2>{/if}
    <CardBody blocks={card.blocks} />
  {/if}
{/snippet}

<article class="stack">
  <header class="row">
    <Avatar pubkey={author} />
    <strong>You</strong>
    {#if card.review}<span class="muted">reviewed a {card.review.subject.isFilm ? "film" : "relay"}</span>{/if}
    <Time seconds={card.createdAt} />
    <span class="grow"></span>
    {@render actions?.()}
  </header>
  {#if card.review}
    {@const { subject, halfStars, aspects } = card.review}
    <div class="review">
      <Poster name={subject.name} year={subject.year} isFilm={subject.isFilm} />
      <div class="verdict stack grow">
        <h2><bdi>{subject.name}</bdi> <span class="year muted">{subject.year}</span></h2>
        <div class="facts row small">
          {#if halfStars > 0}<Stars {halfStars} />{/if}
          {#each subject.links as url (url)}<WebLink {url} text={url.includes("imdb.com") ? "IMDb" : "TMDB"} />{/each}
          {#each aspects as aspect, place (place)}
            <span class="row muted">{aspect.name} <Stars halfStars={aspect.halfStars} size={12} /></span>
          {/each}
        </div>
        {@render content()}
      </div>
    </div>
  {:else}
    {@render content()}
  {/if}
</article>

<style>
  article {
    gap: 12px;
  }

  header {
    min-height: 30px;
    white-space: nowrap;
  }

  strong {
    font-weight: 600;
  }

  .review {
    display: flex;
    gap: 18px;
  }

  .verdict {
    gap: 8px;
  }

  h2 {
    font-size: 21px;
    overflow-wrap: anywhere;
  }

  .year {
    font: 14px var(--sans);
  }

  .facts {
    flex-wrap: wrap;
    gap: 4px 12px;
  }
</style>
