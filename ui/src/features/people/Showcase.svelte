<!-- A person's favourites, and how their stars are spread. -->
<script lang="ts">
  import { untrack } from "svelte";

  import { commands, type ListView, type Person, type Score } from "../../ipc";
  import { onChange } from "../feed/live.svelte";
  import { useWorkspace } from "../shell/workspace.svelte";
  import Favourites from "./Favourites.svelte";
  import StarHistogram from "./StarHistogram.svelte";

  let { person }: { person: Person } = $props();
  const { pubkey, isUser } = untrack(() => person);
  const mayChoose = isUser && useWorkspace().account.keyHome !== "nowhere";
  /** `undefined` until they have been read. */
  let favourites = $state.raw<ListView | null>();
  let score = $state.raw<Score>();
  let isComplete = $state(false);
  const showsFavourites = $derived(favourites !== undefined && (favourites !== null || mayChoose));

  onChange(["feed"], async () => (favourites = await commands.favouritesOf(pubkey)), 300);
  // Slowly, since thousands of reviews are counted anew for each page of them that arrives.
  onChange(["feed"], async () => (score = await commands.starsBy(pubkey)), 1500);

  async function fetchStars(): Promise<void> {
    // Offline, the tab below says so.
    const isWhole = await commands.fetchReviewsBy(pubkey).catch(() => false);
    [score, isComplete] = [await commands.starsBy(pubkey), isWhole];
  }

  void fetchStars();
</script>

<svelte:window ononline={fetchStars} />

{#if showsFavourites || score?.count}
  <div>
    {#if showsFavourites}<Favourites list={favourites ?? null} />{/if}
    {#if score?.count}<StarHistogram {score} {isComplete} isOwn={isUser} />{/if}
  </div>
{/if}

<style>
  div {
    display: flex;
    flex-wrap: wrap;
    gap: 18px 28px;
    margin-bottom: 6px;
  }
</style>
