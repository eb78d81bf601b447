<script lang="ts">
  import { Gauge, X } from "@lucide/svelte";

  import { Attempt } from "../../components/attempt.svelte";
  import Notice from "../../components/Notice.svelte";
  import StarPicker from "../../components/StarPicker.svelte";
  import { commands } from "../../ipc";
  import type { OpenDraft } from "./draft.svelte";

  let { draft }: { draft: OpenDraft } = $props();
  const USUAL = ["speed", "reliability", "moderation", "content"];
  const measuring = new Attempt();
  const writing = $derived(draft.writing);
  const names = $derived([...new Set([...USUAL, ...writing.aspects.map(({ name }) => name)])]);

  const starsOf = (name: string): number => writing.aspects.find((aspect) => aspect.name === name)?.halfStars ?? 0;

  function rate(name: string, halfStars: number): void {
    const rated = names.map((each) => ({ name: each, halfStars: each === name ? halfStars : starsOf(each) }));
    writing.aspects = rated.filter((aspect) => aspect.halfStars > 0);
  }

  async function addMeasurements(): Promise<void> {
    const summary = await commands.measureRelay(await commands.typedRelay(writing.relay));
    writing.text = `${writing.text.trimEnd()}\n\nMeasured with Matinee: ${summary}`.trimStart();
  }
</script>

<button
  class="measure button"
  disabled={measuring.busy || !writing.relay.trim()}
  onclick={() => measuring.run(addMeasurements)}
>
  <Gauge size={15} />
  {measuring.busy ? "Measuring…" : "Add measurements to the text"}
</button>
<Notice text={measuring.failure?.message} />
<div class="aspects">
  {#each names as name (name)}
    <div class="row">
      <span class="name muted one-line">{name}</span>
      <StarPicker label={name} size={20} bind:halfStars={() => starsOf(name), (halfStars) => rate(name, halfStars)} />
      {#if starsOf(name) > 0}<button
          class="button icon"
          aria-label="Leave {name} unrated"
          onclick={() => rate(name, 0)}
        >
          <X size={14} />
        </button>{/if}
    </div>
  {/each}
</div>

<style>
  .measure {
    align-self: start;
  }

  .aspects {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(240px, 1fr));
    grid-auto-rows: 32px;
  }

  .name {
    width: 86px;
    text-transform: capitalize;
  }
</style>
