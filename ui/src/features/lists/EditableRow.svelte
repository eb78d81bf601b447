<!-- One work of the user's own list, with its handle and its buttons. -->
<script lang="ts">
  import { GripVertical, MessageSquareText, X } from "@lucide/svelte";

  import { titleOf } from "../works/names";
  import ListRow from "./ListRow.svelte";
  import type { Row } from "./open-list.svelte";

  interface Props {
    row: Row;
    position: number;
    isRanked: boolean;
    isHeld: boolean;
    /** The side on which the row that is being dragged would land. */
    landing: "above" | "below" | null;
    /** The id of the text that tells how to move it. */
    hint: string;
    onhold: (press: PointerEvent) => void;
    /** `control` names the button that is to keep the keyboard. */
    onmove: (position: number, control: string) => void;
    onaskposition: () => void;
    onnote: () => void;
    onremove: () => void;
  }
  let { row, position, isRanked, isHeld, landing, hint, onhold, onmove, onaskposition, onnote, onremove }: Props =
    $props();
  const title = $derived(titleOf(row.item.work));
  const noteName = $derived(row.item.note ? "Edit the note" : "Add a note");

  function onkeydown(event: KeyboardEvent): void {
    const control = (event.target as HTMLElement).dataset.control;
    const to = { ArrowUp: position - 1, ArrowDown: position + 1, Home: 0, End: Infinity }[event.key];
    if (to === undefined || !(event.altKey || control === "handle")) return;
    event.preventDefault();
    onmove(to, control ?? "handle");
  }
</script>

<div class={["editable", landing, { held: isHeld }]} role="presentation" data-position={position} {onkeydown}>
  <ListRow work={row.item.work} note={row.item.note} place={isRanked ? position + 1 : null} isSeen={row.isSeen}>
    {#snippet before()}
      <button
        class="handle button icon"
        data-control="handle"
        aria-label="Move {title}"
        aria-describedby={hint}
        title="Drag, or click to choose a position"
        onpointerdown={onhold}
        onclick={onaskposition}
      >
        <GripVertical size={16} />
      </button>
    {/snippet}
    {#snippet after()}
      <button
        class="button icon"
        data-control="note"
        aria-label="{noteName} on {title}"
        title={noteName}
        onclick={onnote}
      >
        <MessageSquareText size={16} />
      </button>
      <button class="button icon" data-control="remove" aria-label="Remove {title}" title="Remove" onclick={onremove}>
        <X size={16} />
      </button>
    {/snippet}
  </ListRow>
</div>

<style>
  .handle.icon {
    width: 24px;
    height: 60px;
    margin-inline-end: -4px;
    cursor: grab;
    touch-action: none;
  }

  /* After a click WebKit draws no ring, although the arrow keys go on moving this row. */
  .handle:focus {
    outline: 2px solid var(--accent-text);
    outline-offset: 2px;
  }

  .held > :global(*) {
    opacity: 0.4;
  }

  .above {
    box-shadow: inset 0 3px var(--star);
  }

  .below {
    box-shadow: inset 0 -3px var(--star);
  }
</style>
