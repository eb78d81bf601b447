<script lang="ts">
  import Loading from "../../components/Loading.svelte";
  import Notice from "../../components/Notice.svelte";
  import { count } from "../../components/words";
  import Post from "../post/Post.svelte";
  import type { ReviewsOf } from "./reviews.svelte";

  let { reviews }: { reviews: ReviewsOf } = $props();
  const HEADINGS = { follows: "From people you follow", network: "From your network", everyone: "From everyone else" };
  const entries = $derived(reviews.page?.entries ?? []);
  const muted = $derived(reviews.page?.muted ?? 0);
</script>

{#if reviews.fetching.failure}
  <Notice calm text="This is what Matinee had saved. {reviews.fetching.failure.message}">
    <button class="button quiet" onclick={() => reviews.fetch()}>Try again</button>
  </Notice>
{/if}
{#each entries as [tier, entry], index (entry.key)}
  {#if tier !== entries[index - 1]?.[0]}<h3 class="overline">{HEADINGS[tier]}</h3>{/if}
  <Post {entry} onSubjectPage />
{:else}
  {#if !reviews.page || reviews.fetching.busy}
    <Loading label="Looking for reviews" />
  {:else if muted === 0}
    <p class="muted">
      {reviews.page.own ? "Nobody else has reviewed it yet." : "Nobody has reviewed it yet. Yours would be the first."}
    </p>
  {/if}
{/each}
{#if muted > 0}
  <p class="muted">Your mutes hide {count(muted, "review")}. {muted === 1 ? "Its" : "Their"} stars still count.</p>
{/if}
{#if reviews.page?.hasMore}<button class="button" onclick={() => reviews.showMore()}>Show more reviews</button>{/if}
