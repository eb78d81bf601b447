<script lang="ts">
  import { tick } from "svelte";

  import { formatNumber } from "../../components/numbers";
  import ArrivingRow from "./ArrivingRow.svelte";
  import type { OpenDraft } from "./draft.svelte";
  import PictureRow from "./PictureRow.svelte";

  let { draft }: { draft: OpenDraft } = $props();
  const ARRIVING_SHOWN = 4;
  let list: HTMLElement | undefined = $state();
  /** Pointer events, since the window keeps real drag and drop for files. */
  let held: string | null = $state(null);

  function onpointermove({ clientY }: PointerEvent): void {
    if (held === null || !list) return;
    const from = draft.pictures.findIndex(({ id }) => id === held);
    const rows = [...list.children].slice(0, draft.pictures.length).map((row) => row.getBoundingClientRect());
    const to = rows.findIndex(({ top, bottom }) => clientY >= top && clientY <= bottom);
    if (from >= 0 && to >= 0 && to !== from) draft.move(from, to);
  }

  /** Moving a row takes the keyboard away from its button. */
  async function move(from: number, to: number): Promise<void> {
    const focused = document.activeElement;
    draft.move(from, to);
    await tick();
    const stillWorks = focused instanceof HTMLButtonElement && !focused.disabled;
    (stillWorks ? focused : list?.children[to]?.querySelector("textarea"))?.focus();
  }
</script>

<svelte:window {onpointermove} onpointerup={() => (held = null)} onpointercancel={() => (held = null)} />

{#if draft.pictures.length + draft.arriving.length > 0}
  <ol class="stack" aria-label="Pictures" bind:this={list}>
    {#each draft.pictures as picture, index (picture.id)}
      <li class="panel" class:held={held === picture.id}>
        <PictureRow {draft} {index} onhold={() => (held = picture.id)} onmove={(to) => move(index, to)} />
      </li>
    {/each}
    {#each draft.arriving.slice(0, ARRIVING_SHOWN) as arrival, index (arrival.token)}
      <li class="panel" aria-busy="true">
        <ArrivingRow {arrival} isFirst={draft.pictures.length + index === 0} onabandon={() => draft.abandon(arrival)} />
      </li>
    {/each}
    {#if draft.arriving.length > ARRIVING_SHOWN}<li class="muted">
        and {formatNumber(draft.arriving.length - ARRIVING_SHOWN)} more…
      </li>{/if}
  </ol>
{/if}

<style>
  ol {
    gap: 8px;
  }

  li {
    display: flex;
    gap: 14px;
    padding: 10px;
  }

  li :global(.thumbnail) {
    flex: none;
    width: 148px;
    height: 148px;
    overflow: hidden;
    border-radius: var(--radius);
    background: var(--hover);
  }

  .held {
    border-color: var(--star);
  }
</style>
