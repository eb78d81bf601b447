<script lang="ts">
  import { ChevronDown, ChevronRight, ListOrdered } from "@lucide/svelte";
  import { untrack } from "svelte";

  import { count } from "../../components/words";
  import { commands, type Entry, type Work } from "../../ipc";
  import { gatherer, onChange } from "../feed/live.svelte";
  import PostCard from "../post/PostCard.svelte";

  let { work }: { work: Work } = $props();
  const PAGE = 6;
  /** A catalogue may add ids in this time, and each asking costs requests. */
  const SETTLING_MILLISECONDS = 1200;
  let lists: Entry[] = $state.raw([]);
  let shown = $state(0);
  const ids = $derived(JSON.stringify(work.ids));
  const Chevron = $derived(shown > 0 ? ChevronDown : ChevronRight);
  const gather = gatherer(() => lists.slice(0, shown).map(({ key }) => key));
  const read = onChange(["feed"], async () => (lists = await commands.listsWithWork(untrack(() => work))), 1500);

  // Its editions may have become known, too.
  $effect(() => void (work && untrack(read)));

  $effect(() => {
    void ids;
    // Offline, the reviews below say so.
    const timer = setTimeout(() => commands.fetchListsWithWork(work).catch(() => {}), SETTLING_MILLISECONDS);
    return () => clearTimeout(timer);
  });

  function show(amount: number): void {
    shown = amount;
    gather();
  }
</script>

{#if lists.length > 0}
  <section class="panel" aria-label="Lists">
    <button class="summary row" aria-expanded={shown > 0} onclick={() => show(shown > 0 ? 0 : PAGE)}>
      <ListOrdered size={17} color="var(--accent-text)" />
      <span class="grow">On {count(lists.length, "list")} by people you follow</span>
      <Chevron size={16} />
    </button>
    {#each lists.slice(0, shown) as entry (entry.card.list?.address)}
      <div class="list"><PostCard {entry} card={entry.card} author={entry.author} compact /></div>
    {/each}
    {#if shown > 0 && shown < lists.length}
      <div class="list"><button class="button" onclick={() => show(shown + PAGE)}>Show more lists</button></div>
    {/if}
  </section>
{/if}

<style>
  section {
    --post-text: 14px;
    padding: 0;
  }

  .summary {
    gap: 10px;
    width: 100%;
    padding: 11px 14px;
    border-radius: var(--radius-large);
    font-weight: 540;
  }

  .summary:hover {
    color: var(--accent-text);
  }

  .list {
    padding: 10px 14px 12px;
    border-top: 1px solid var(--line);
  }
</style>
