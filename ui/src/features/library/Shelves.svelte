<script lang="ts">
  import EmptyState from "../../components/EmptyState.svelte";
  import Loading from "../../components/Loading.svelte";
  import Shelf from "../../components/Shelf.svelte";
  import Stars from "../../components/Stars.svelte";
  import { count, nameOf } from "../../components/words";
  import { commands, type Medium, type Shelved, type Shelves } from "../../ipc";
  import { onChange, POST_TOPICS } from "../feed/live.svelte";
  import { SERVICES } from "../import/words";
  import { MEDIA } from "../works/media";
  import WorkTile from "../works/WorkTile.svelte";

  let { medium, isFetching }: { medium: Medium; isFetching: boolean } = $props();
  const { noun, icon, statusNames } = $derived(MEDIA[medium]);
  const names: [keyof Shelves, string][] = $derived([
    ["new", "New from people you follow"],
    ["popular", "Popular in your network"],
    ["loved", `Loved by people you follow, and not yet ${statusNames.done.toLowerCase()}`],
    ["recent", "Lately reviewed on your relays"],
  ]);
  let shelves: Shelves | null = $state.raw(null);
  let unfolded: keyof Shelves | null = $state(null);
  let width = $state(0);
  const columns = $derived(Math.max(3, Math.round(width / 150)));
  const filled = $derived.by(() =>
    names.map(([key, name]) => ({ key, name, works: shelves?.[key] ?? [] })).filter(({ works }) => works.length > 0),
  );

  onChange(POST_TOPICS, async () => (shelves = await commands.shelves(medium)), 1000);

  function captionOf({ by, isNamed, reviews }: Shelved): string {
    if (by && (isNamed || by.isUser)) return nameOf(by);
    return by?.isFollowed ? "Someone you follow" : count(reviews, "review");
  }
</script>

<div class="stack" bind:clientWidth={width}>
  {#each filled as { key, name, works } (key)}
    <Shelf label={name} {columns}>
      {#snippet aside()}
        {#if works.length > columns}<button onclick={() => (unfolded = unfolded === key ? null : key)}>
            {unfolded === key ? "Fewer" : "More"}
          </button>{/if}
      {/snippet}
      {#each unfolded === key ? works : works.slice(0, columns) as shelved, index (index)}
        {@const { work, mean } = shelved}
        <WorkTile {work} isPublic words={captionOf(shelved)}>
          {#if mean !== null}<Stars halfStars={Math.round(mean * 2)} size={12} />{:else}No stars{/if}
        </WorkTile>
      {/each}
    </Shelf>
  {:else}
    {#if !shelves || isFetching}
      <Loading label="Looking for reviews" />
    {:else}
      <EmptyState
        {icon}
        title="No reviews to show yet"
        text="Find a {noun} above and review it, or bring your history: drop an export from {SERVICES} on this window."
      >
        <button class="button" onclick={() => commands.pickExport()}>Choose an export</button>
      </EmptyState>
    {/if}
  {/each}
</div>
