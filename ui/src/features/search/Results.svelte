<script lang="ts">
  import { SearchX } from "@lucide/svelte";
  import { untrack, type Snippet } from "svelte";

  import EmptyState from "../../components/EmptyState.svelte";
  import { tallied } from "../../components/words";
  import { commands, type Criteria, type Person, type Tally } from "../../ipc";
  import { Stream } from "../feed/stream.svelte";
  import StreamList from "../feed/StreamList.svelte";
  import Byline from "../post/Byline.svelte";
  import { useWorkspace } from "../shell/workspace.svelte";

  let props: { alternatives: Criteria[]; scroller: HTMLElement | undefined; actions: Snippet } = $props();
  const alternatives = untrack(() => props.alternatives);
  const PEOPLE_SHOWN = 6;
  const workspace = useWorkspace();
  const stream = new Stream({ type: "search", alternatives });
  const words = alternatives.length === 1 ? (alternatives[0]?.words.trim() ?? "") : "";
  const topic = /^#\S+$/.test(words) ? words : null;
  let total: Tally | null = $state.raw(null);
  let people: Person[] = $state.raw([]);

  // A search that is at fault says so in place of its rows.
  commands.total(alternatives).then(
    (counted) => (total = counted),
    () => {},
  );
  if (!topic) commands.peopleNamed(words).then((found) => (people = found.slice(0, PEOPLE_SHOWN)));
</script>

{#if people.length > 0}
  <ul class="row" aria-label="People">
    {#each people as person (person.pubkey)}<li class="chip"><Byline {person} size={22} /></li>{/each}
  </ul>
{/if}
{#if !stream.fault}
  <div class="summary row">
    <span class="grow muted" role="status">{total ? (total.count ? tallied(total, "result") : "") : "Counting…"}</span>
    {#if topic}
      <button
        class="button quiet"
        onclick={() =>
          workspace.visit({ screen: "labels", about: { thing: { type: "topic", name: topic }, name: topic } })}
      >
        Labels on this topic
      </button>
    {/if}
    {@render props.actions()}
  </div>
{/if}
<StreamList {stream} scroller={props.scroller}>
  {#snippet empty()}
    <EmptyState
      icon={SearchX}
      title="Nothing found"
      text="Matinee looked in what it has saved, and asked your relays. Try fewer words or filters."
    />
  {/snippet}
</StreamList>

<style>
  ul {
    flex-wrap: wrap;
  }

  .chip {
    padding: 4px 12px 4px 4px;
  }

  .summary {
    margin-bottom: -10px;
  }
</style>
