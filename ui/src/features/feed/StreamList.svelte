<script lang="ts">
  import { ArrowUp, CloudOff } from "@lucide/svelte";
  import { untrack, type Snippet } from "svelte";

  import EmptyState from "../../components/EmptyState.svelte";
  import Loading from "../../components/Loading.svelte";
  import Notice from "../../components/Notice.svelte";
  import { formatNumber } from "../../components/numbers";
  import VirtualGrid from "../../components/VirtualGrid.svelte";
  import type { Entry } from "../../ipc";
  import Post from "../post/Post.svelte";
  import { keepCurrent } from "./live.svelte";
  import { isWhole } from "./rows";
  import type { Stream } from "./stream.svelte";

  interface Props {
    stream: Stream;
    scroller: HTMLElement | undefined;
    /** With one, the rows form a grid. */
    tile?: Snippet<[Entry]>;
    empty: Snippet;
  }
  let { stream: given, scroller, tile, empty }: Props = $props();
  const stream = untrack(() => given);
  const rows = $derived(stream.rows ?? []);

  keepCurrent(stream.listing, stream.read);
  stream.refresh();
  $effect(() => () => stream.close());

  function showNewest(): void {
    scroller?.scrollTo({ top: 0 });
    scroller?.focus({ preventScroll: true });
    stream.showNewest();
  }
</script>

<svelte:window ononline={() => stream.refresh()} />

{#if rows.length > 0 && stream.fetching.failure}
  <Notice calm text="No relay answered, so this is what Matinee had saved. {stream.fetching.failure.message}">
    <button class="button quiet" onclick={() => stream.refresh()}>Try again</button>
  </Notice>
{/if}
<div class="news" role="status">
  {#if stream.waiting > 0}
    <button class="button primary" onclick={showNewest}>
      <ArrowUp size={15} />
      {formatNumber(stream.waiting)}{stream.waiting >= stream.pageLength ? "+" : ""} new
    </button>
  {/if}
</div>
<div>
  {#if stream.fault}
    <Notice text={stream.fault.message} />
  {:else if rows.length > 0}
    <VirtualGrid
      items={rows}
      key={({ key }) => key}
      {scroller}
      cellWidth={tile && 220}
      gap={tile ? 4 : 0}
      lineHeight={tile ? 220 : 360}
      onsight={(first, last) => stream.see(first, last, (scroller?.scrollTop ?? 0) < 40)}
    >
      {#snippet cell(row, index)}
        {#if !isWhole(row)}
          <div class="skeleton" class:square={tile}></div>
        {:else if tile}
          {@render tile(row)}
        {:else}
          <div class="line" class:first={index === 0}><Post entry={row} /></div>
        {/if}
      {/snippet}
    </VirtualGrid>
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
    {rows.length > 0 ? "Asking your relays…" : ""}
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

  .skeleton:not(.square) {
    height: 200px;
    margin: 16px 0;
  }

  .square {
    aspect-ratio: 1;
  }

  .end {
    min-height: 34px;
    text-align: center;
  }
</style>
