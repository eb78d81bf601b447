<!-- Only the lines near the window are in the page. -->
<script lang="ts" generics="Item">
  import type { Snippet } from "svelte";
  import { Virtualizer } from "virtua/svelte";

  interface Props {
    items: Item[];
    key: (item: Item) => string;
    scroller: HTMLElement | undefined;
    /** Without one, an item a line. */
    cellWidth?: number;
    gap?: number;
    /** A guess. Without one, a screenful of very low lines is drawn first, to be measured. */
    lineHeight?: number;
    /** The index of an item that stays in the page while it is out of sight. */
    kept?: number;
    cell: Snippet<[Item, number]>;
    /** The indexes of the first and the last item in sight. */
    onsight?: (first: number, last: number) => void;
  }
  let { items, key, scroller, cellWidth, gap = 0, lineHeight, kept = -1, cell, onsight }: Props = $props();
  const READY_PIXELS = 500;
  const FIRST_PAINT_MILLISECONDS = 250;
  let list: Virtualizer<number> | undefined = $state();
  let box: HTMLElement | undefined = $state();
  let width = $state(0);
  let startMargin = $state(0);
  /** How far beyond the window lines are kept ready, once those in it are painted. */
  let margin = $state(0);
  const columns = $derived(cellWidth ? Math.max(2, Math.round(width / cellWidth)) : 1);
  /** The index of each line's first item. Slices of all lines would be made anew at every change. */
  const lines = $derived(Array.from({ length: Math.ceil(items.length / columns) }, (_, line) => line * columns));

  $effect(() => {
    const timer = setTimeout(() => (margin = READY_PIXELS), FIRST_PAINT_MILLISECONDS);
    return () => clearTimeout(timer);
  });

  // What stands above the list can change its height at any time.
  $effect(() => {
    if (!scroller?.firstElementChild) return;
    const observer = new ResizeObserver(look);
    observer.observe(scroller.firstElementChild);
    return () => observer.disconnect();
  });

  export function bringIntoSight(index: number): void {
    list?.scrollToIndex(Math.floor(index / columns), { align: "nearest" });
  }

  function look(): void {
    if (!list || !box || !scroller) return;
    const top = scroller.scrollTop;
    startMargin = Math.round(box.getBoundingClientRect().top - scroller.getBoundingClientRect().top + top);
    onsight?.(list.findItemIndex(top) * columns, (list.findItemIndex(top + scroller.clientHeight) + 1) * columns - 1);
  }
</script>

<!-- Custom properties go here, not on lines: WebKit would keep the styles of all that is inside each line for good. -->
<div bind:this={box} bind:clientWidth={width} style:--columns={columns} style:--gap="{gap}px">
  {#if scroller}
    <Virtualizer
      bind:this={list}
      data={lines}
      getKey={(first) => key(items[first] as Item)}
      scrollRef={scroller}
      bufferSize={margin}
      itemSize={lineHeight}
      keepMounted={kept < 0 ? undefined : [Math.floor(kept / columns)]}
      {startMargin}
      onscroll={look}
    >
      {#snippet children(first)}
        <div class="line">
          {#each items.slice(first, first + columns) as item, index (key(item))}{@render cell(
              item,
              first + index,
            )}{/each}
        </div>
      {/snippet}
    </Virtualizer>
  {/if}
</div>

<style>
  .line {
    display: grid;
    grid-template-columns: repeat(var(--columns), minmax(0, 1fr));
    gap: var(--gap);
    padding-bottom: var(--gap);
  }
</style>
