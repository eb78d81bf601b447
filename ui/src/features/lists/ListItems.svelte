<!-- The rows of the user's own list, which move by mouse and by keyboard. -->
<script lang="ts">
  import { onDestroy, tick } from "svelte";

  import { formatNumber } from "../../components/numbers";
  import VirtualGrid from "../../components/VirtualGrid.svelte";
  import type { ListItem } from "../../ipc";
  import { titleOf } from "../works/names";
  import DraggedRow from "./DraggedRow.svelte";
  import { Drag } from "./dragging.svelte";
  import EditableRow from "./EditableRow.svelte";
  import MoveDialog from "./MoveDialog.svelte";
  import type { OpenList, Row } from "./open-list.svelte";

  let { list, scroller, onnote }: { list: OpenList; scroller?: HTMLElement; onnote: (item: ListItem) => void } =
    $props();
  /** A row cannot take the keyboard until it has been measured. */
  const FOCUSING_FRAMES = 30;
  const hint = $props.id();
  let grid: VirtualGrid<Row> | undefined = $state();
  let drag: Drag | null = $state.raw(null);
  let wasDragged = false;
  let asked: Row | null = $state.raw(null);
  /** The row that was last handled stays in the page, or the keyboard would be lost with it. */
  let handled: Row | null = $state.raw(null);
  let announcement = $state("");
  const positionOf = (row: Row | null): number => list.rows.findIndex(({ key }) => key === row?.key);
  /** The position that the dragged row would get. */
  const landing = $derived.by(() => {
    return drag && drag.gap !== null ? drag.gap - Number(drag.gap > positionOf(drag.row)) : null;
  });

  async function focus(row: Row, control: string): Promise<void> {
    handled = row;
    await tick();
    for (let frame = 0; frame < FOCUSING_FRAMES && handled === row; frame++) {
      const button = scroller?.querySelector<HTMLElement>(
        `[data-position="${positionOf(row)}"] [data-control=${control}]`,
      );
      button?.focus({ preventScroll: true });
      if (button && button === document.activeElement) return grid?.bringIntoSight(positionOf(row));
      await new Promise(requestAnimationFrame);
    }
  }

  function move(row: Row, wanted: number, control = "handle"): void {
    const position = Math.max(0, Math.min(list.rows.length - 1, wanted));
    if (position !== positionOf(row)) void list.move(row, position);
    announcement = `${titleOf(row.item.work)} is at position ${formatNumber(position + 1)} of ${formatNumber(list.rows.length)}.`;
    void focus(row, control);
  }

  function remove(row: Row): void {
    const neighbour = list.rows[positionOf(row) + 1] ?? list.rows[positionOf(row) - 1];
    void list.remove(row);
    // Not its button that removes, which a second press of Enter would use.
    if (neighbour) void focus(neighbour, "handle");
    else scroller?.focus({ preventScroll: true });
  }

  function hold(row: Row, press: PointerEvent): void {
    release();
    if (press.button === 0 && scroller) [drag, handled] = [new Drag(row, press, scroller), row];
  }

  function release(): void {
    drag?.stop();
    [wasDragged, drag] = [drag?.hasMoved ?? false, null];
  }

  function drop(): void {
    if (drag && landing !== null) move(drag.row, landing);
    if (drag) release();
    // The click that ends a drag comes at once.
    setTimeout(() => (wasDragged = false));
  }

  function onkeydowncapture(event: KeyboardEvent): void {
    if (!drag || event.key !== "Escape") return;
    event.preventDefault();
    release();
  }

  function landingAt(position: number): "above" | "below" | null {
    if (drag?.gap === position) return "above";
    return drag?.gap === list.rows.length && position === drag.gap - 1 ? "below" : null;
  }

  onDestroy(release);
</script>

<svelte:window
  onpointermove={(event) => drag?.follow(event)}
  onpointerup={drop}
  onpointercancel={release}
  {onkeydowncapture}
/>

<div class:dragging={drag?.hasMoved}>
  <VirtualGrid
    bind:this={grid}
    items={list.rows}
    key={({ key }) => key}
    kept={positionOf(handled)}
    lineHeight={95}
    {scroller}
  >
    {#snippet cell(row, position)}
      <EditableRow
        {row}
        {position}
        {hint}
        isRanked={list.saved?.isRanked ?? false}
        isHeld={drag?.hasMoved === true && drag.row.key === row.key}
        landing={landingAt(position)}
        onhold={(press) => hold(row, press)}
        onmove={(to, control) => move(row, to, control)}
        onaskposition={() => wasDragged || (asked = handled = row)}
        onnote={() => onnote(row.item)}
        onremove={() => remove(row)}
      />
    {/snippet}
  </VirtualGrid>
  <p id={hint} hidden>The up and down arrows move it. Enter asks for a position.</p>
  <p class="screen-reader-only" aria-live="assertive">{announcement}</p>
  {#if drag && landing !== null}<DraggedRow {drag} place={landing + 1} />{/if}
</div>
{#if asked}
  {@const row = asked}
  <MoveDialog
    title={titleOf(row.item.work)}
    position={positionOf(row)}
    length={list.rows.length}
    onmove={(to) => move(row, to)}
    onclose={() => (asked = null)}
  />
{/if}

<style>
  div {
    position: relative;
  }

  p {
    top: 0;
  }

  .dragging,
  .dragging :global(button.button) {
    cursor: grabbing;
  }
</style>
