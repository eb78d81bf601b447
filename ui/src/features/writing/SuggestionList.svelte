<script lang="ts">
  import { autoUpdate, computePosition, flip, offset, shift, type VirtualElement } from "@floating-ui/dom";

  import OfferRow from "./OfferRow.svelte";
  import type { Suggestions } from "./suggestions.svelte";

  let { id, suggestions, anchor }: { id: string; suggestions: Suggestions; anchor: VirtualElement } = $props();
  const NAMES = { person: "People", hashtag: "Hashtags", emoji: "Emoji" };
  let place: { x: number; y: number } | undefined = $state();

  function stayAtAnchor(list: HTMLElement): () => void {
    void suggestions.trigger;
    const middleware = [offset({ mainAxis: 10, crossAxis: -14 }), flip({ crossAxis: false }), shift({ padding: 8 })];
    return autoUpdate(anchor, list, async () => {
      place = await computePosition(anchor, list, { strategy: "fixed", placement: "bottom-start", middleware });
    });
  }
</script>

<!-- The field keeps the keyboard. -->
<div
  {id}
  class="menu"
  role="listbox"
  tabindex="-1"
  aria-label={NAMES[suggestions.trigger?.sort ?? "person"]}
  style:left="{place?.x ?? 0}px"
  style:top="{place?.y ?? 0}px"
  onmousedown={(event) => event.preventDefault()}
  {@attach stayAtAnchor}
>
  {#each suggestions.offers as offer, index (index)}
    <button
      type="button"
      class="row"
      role="option"
      tabindex="-1"
      id="{id}-{index}"
      aria-selected={index === suggestions.current}
      data-highlighted={index === suggestions.current ? "" : undefined}
      onclick={() => suggestions.choose(index)}
    >
      <OfferRow {offer} />
    </button>
  {/each}
  <p class="muted" aria-hidden="true">
    <kbd>↑ ↓ move · {suggestions.current < 0 ? "Tab chooses" : "Enter or Tab chooses"} · Esc closes</kbd>
  </p>
</div>

<style>
  .menu {
    position: fixed;
    width: 300px;
    font: 14px / 1.5 var(--sans);
  }

  .menu button {
    min-height: 32px;
    padding-block: 3px;
  }

  [data-highlighted] {
    box-shadow: inset 0 0 0 1.5px var(--accent-text);
  }

  /* A pointer that happens to rest here must not change what Enter does. */
  button:hover:not([data-highlighted]) {
    background: var(--hover);
  }

  p {
    padding: 2px 10px 0;
  }
</style>
