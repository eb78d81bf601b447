<!-- How alike the user and one person rate. It takes no room for someone who has rated nothing. -->
<script lang="ts">
  import { ChevronDown, ChevronUp } from "@lucide/svelte";
  import { untrack } from "svelte";

  import { count } from "../../components/words";
  import { commands, type TasteMatch } from "../../ipc";
  import { onChange, POST_TOPICS } from "../feed/live.svelte";
  import MatchRing from "./MatchRing.svelte";
  import SharedWorks from "./SharedWorks.svelte";
  import { verdict } from "./words";

  let props: { pubkey: string; name: string } = $props();
  const pubkey = untrack(() => props.pubkey);
  let match = $state.raw<TasteMatch | null>(null);
  let isComplete = $state(true);
  let isOpen = $state(false);

  onChange(POST_TOPICS, async () => (match = await commands.tasteMatch(pubkey)), 1500);
  commands.fetchTasteMatch(pubkey).then(
    (hasAll) => (isComplete = hasAll),
    () => (isComplete = false),
  );
</script>

{#if match && match.rated > 0}
  {@const { score, shared, agreements, differences } = match}
  <section aria-label="Taste">
    {#if score === null}
      <p class="muted small">
        You and <bdi>{props.name}</bdi> have rated {shared === 0 ? "nothing" : `only ${count(shared, "work")}`} in common,
        too little to compare your tastes.
      </p>
    {:else}
      <div class="summary row">
        <MatchRing {score} />
        <div class="grow">
          <h2>{verdict(score)}</h2>
          <p class="muted small">
            From {count(shared, "work")} you have both rated.
            {#if !isComplete}Some of their ratings may be missing.{/if}
          </p>
        </div>
        {#if agreements.length + differences.length > 0}
          <button class="button quiet" aria-expanded={isOpen} onclick={() => (isOpen = !isOpen)}>
            Compare {#if isOpen}<ChevronUp size={15} />{:else}<ChevronDown size={15} />{/if}
          </button>
        {/if}
      </div>
      {#if isOpen}
        <SharedWorks title="Where you agree most" works={agreements} />
        <SharedWorks title="Where you differ most" works={differences} />
        <p class="muted small">Your private ratings count too. This is worked out on this computer.</p>
      {/if}
    {/if}
  </section>
{/if}

<style>
  section {
    display: grid;
    gap: 10px;
    padding-bottom: 14px;
    border-bottom: 1px solid var(--line);
  }

  .summary {
    gap: 14px;
  }

  h2 {
    font-size: 17px;
  }
</style>
