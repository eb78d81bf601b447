<!-- Follow packs, and who reviews on the user's relays. -->
<script lang="ts">
  import { CloudOff, Users } from "@lucide/svelte";

  import EmptyState from "../../components/EmptyState.svelte";
  import Notice from "../../components/Notice.svelte";
  import { oneAtATime } from "../../components/one-at-a-time";
  import { count, isolated } from "../../components/words";
  import type { Reviewer } from "../../ipc";
  import { useWorkspace } from "../shell/workspace.svelte";
  import FollowRow from "./FollowRow.svelte";
  import PackCard from "./PackCard.svelte";
  import PackDialog from "./PackDialog.svelte";
  import ShowMore from "./ShowMore.svelte";
  import type { FollowSuggestions } from "./suggestions.svelte";

  let { suggestions }: { suggestions: FollowSuggestions } = $props();
  const { changes } = useWorkspace();
  const { found, fetching } = $derived(suggestions);
  const { packs, reviewers } = $derived(found ?? { packs: [], reviewers: [] });
  let openAddress: string | null = $state(null);
  const openPack = $derived(packs.find(({ address }) => address === openAddress));

  const read = oneAtATime(() => suggestions.read(), 700);
  $effect(() => {
    changes.track(["feed", "follows"]);
    read();
  });

  function detailOf({ reviews, titles }: Reviewer): string {
    return [count(reviews, "review"), titles.map(isolated).join(", ")].filter(Boolean).join(" · ");
  }
</script>

{#if packs.length + reviewers.length > 0}
  {#if fetching.failure}
    <Notice calm text="This is what Matinee had saved. {fetching.failure.message}">
      <button class="button quiet" onclick={() => suggestions.fetch()}>Try again</button>
    </Notice>
  {/if}
  {#if packs.length > 0}
    <h2 class="overline">Follow packs</h2>
    <p class="hint muted small">Anyone can make a pack. Matinee did not choose these, and vouches for none.</p>
    <ShowMore label="Follow packs" items={packs} keyOf={({ address }) => address} first={4} noun="packs" gap="12px">
      {#snippet item(pack)}
        <PackCard {pack} onopen={() => (openAddress = pack.address)} onfollow={() => suggestions.followPack(pack)} />
      {/snippet}
    </ShowMore>
  {/if}
  {#if reviewers.length > 0}
    <h2 class="overline">Reviewing on your relays</h2>
    <ShowMore label="Reviewers" items={reviewers} keyOf={({ person }) => person.pubkey} first={8} noun="reviewers">
      {#snippet item(reviewer)}
        {@const { person } = reviewer}
        <FollowRow {person} detail={detailOf(reviewer)} onchange={(is) => suggestions.setFollowed(person, is)} />
      {/snippet}
    </ShowMore>
  {/if}
{:else if fetching.failure}
  <EmptyState
    icon={CloudOff}
    title={fetching.failure.code === "network" ? "No relay answered" : "The search did not work"}
    text="You can look again later, from Home. {fetching.failure.message}"
  >
    <button class="button" onclick={() => suggestions.fetch()}>Try again</button>
  </EmptyState>
{:else if fetching.busy || !found}
  <div class="waiting" role="status">
    <p class="muted small">Asking your relays…</p>
    {#each { length: 4 }, place (place)}<span class="skeleton"></span>{/each}
  </div>
{:else}
  <EmptyState
    icon={Users}
    title="Nobody to suggest yet"
    text="Your relays have no follow packs and no reviewers. Search finds a person by name or address."
  >
    <button class="button" onclick={() => suggestions.fetch()}>Look again</button>
  </EmptyState>
{/if}
{#if openPack}<PackDialog pack={openPack} {suggestions} onclose={() => (openAddress = null)} />{/if}

<style>
  .hint {
    margin: -6px 0 -2px;
  }

  .waiting {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: 12px;
  }

  .waiting p {
    grid-column: 1 / -1;
  }

  .skeleton {
    height: 150px;
    border-radius: var(--radius-large);
  }
</style>
