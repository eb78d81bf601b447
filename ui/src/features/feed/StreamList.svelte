<!-- Only the lines near the window are in the page, however many have been scrolled past. -->
<script lang="ts">
  import { ArrowUp, CloudOff } from "@lucide/svelte";
  import { untrack, type Snippet } from "svelte";
  import { Virtualizer, type VirtualizerHandle } from "virtua/svelte";

  import EmptyState from "../../components/EmptyState.svelte";
  import Loading from "../../components/Loading.svelte";
  import Notice from "../../components/Notice.svelte";
  import type { Entry } from "../../ipc";
  import Post from "../post/Post.svelte";
  import { keepCurrent } from "./live.svelte";
  import type { Stream } from "./stream.svelte";

  interface Props {
    stream: Stream;
    scroller: HTMLElement | undefined;
    /** With a `tile`, the rows form a grid of tiles about this wide. */
    tileWidth?: number;
    tile?: Snippet<[Entry]>;
    empty: Snippet;
  }
  let { stream: given, scroller, tileWidth = 220, tile, empty }: Props = $props();
  const stream = untrack(() => given);
  let list: VirtualizerHandle | undefined = $state();
  let box: HTMLElement | undefined = $state();
  let width = $state(0);
  let startMargin = $state(0);
  const columns = $derived(tile ? Math.max(2, Math.round(width / tileWidth)) : 1);
  const lines = $derived.by(() => {
    const rows = stream.rows ?? [];
    return Array.from({ length: Math.ceil(rows.length / columns) }, (_, line) =>
      rows.slice(line * columns, (line + 1) * columns),
    );
  });

  keepCurrent(stream.listing, stream.read);
  stream.refresh();
  $effect(() => () => stream.close());

  // What stands above the list can change its height at any time.
  $effect(() => {
    if (!scroller?.firstElementChild) return;
    const observer = new ResizeObserver(look);
    observer.observe(scroller.firstElementChild);
    return () => observer.disconnect();
  });

  function look(): void {
    if (!list || !box || !scroller) return;
    const top = scroller.scrollTop;
    startMargin = Math.round(box.getBoundingClientRect().top - scroller.getBoundingClientRect().top + top);
    const [first, last] = [list.findItemIndex(top), list.findItemIndex(top + scroller.clientHeight)];
    stream.see(first * columns, (last + 1) * columns - 1, top < 40);
  }

  function showNewest(): void {
    scroller?.scrollTo({ top: 0 });
    scroller?.focus({ preventScroll: true });
    stream.showNewest();
  }
</script>

<svelte:window ononline={() => stream.refresh()} />

{#if lines.length > 0 && stream.fetching.failure}
  <Notice calm text="No relay answered, so this is what Matinee had saved. {stream.fetching.failure.message}">
    <button class="button quiet" onclick={() => stream.refresh()}>Try again</button>
  </Notice>
{/if}
<div class="news" role="status">
  {#if stream.waiting > 0}
    <button class="button primary" onclick={showNewest}>
      <ArrowUp size={15} />
      {stream.waiting}{stream.waiting >= stream.pageLength ? "+" : ""} new
    </button>
  {/if}
</div>
<div bind:this={box} bind:clientWidth={width}>
  {#if stream.fault}
    <Notice text={stream.fault.message} />
  {:else if lines.length > 0 && scroller}
    <Virtualizer
      bind:this={list}
      data={lines}
      getKey={(line) => line[0]?.key ?? ""}
      scrollRef={scroller}
      bufferSize={500}
      {startMargin}
      onscroll={look}
    >
      {#snippet children(line, place)}
        {#if tile}
          <div class="tiles" style:--columns={columns}>
            {#each line as entry (entry.key)}{@render tile(entry)}{/each}
          </div>
        {:else if line[0]}
          <div class="line" class:first={place === 0}><Post entry={line[0]} /></div>
        {/if}
      {/snippet}
    </Virtualizer>
  {:else if !stream.rows || stream.fetching.busy}
    <Loading label="Loading" />
  {:else if stream.fetching.failure}
    <EmptyState
      icon={CloudOff}
      title="No relay answered"
      text="You can still write: posts wait in the outbox. {stream.fetching.failure.message}"
    >
      <button class="button" onclick={() => stream.refresh()}>Try again</button>
    </EmptyState>
  {:else}
    {@render empty()}
  {/if}
</div>
<div class="end muted small">
  {#if stream.fetching.busy}
    {lines.length > 0 ? "Asking your relays…" : ""}
  {:else if stream.isAtEnd && stream.older !== null}
    <button class="button" onclick={() => stream.lookFurther()}>Look further back</button>
  {/if}
</div>

<style>
  .news {
    position: sticky;
    z-index: 2;
    top: 40px;
    display: flex;
    align-items: center;
    justify-content: center;
    height: 0;
    margin-bottom: -14px;
  }

  .news .button {
    border-radius: 17px;
    box-shadow: var(--shadow);
    translate: 0 -8px;
    animation: fade-in var(--quick);
  }

  .line {
    padding: 16px 0 10px;
    border-top: 1px solid var(--line);
  }

  .first {
    border-color: transparent;
  }

  .tiles {
    display: grid;
    grid-template-columns: repeat(var(--columns), minmax(0, 1fr));
    gap: 4px;
    padding-bottom: 4px;
  }

  .end {
    min-height: 34px;
    text-align: center;
  }
</style>
