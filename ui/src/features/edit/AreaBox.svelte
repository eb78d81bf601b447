<script lang="ts">
  import { formatNumber } from "../../components/numbers";
  import type { Area } from "../../ipc";
  import { between, corner, moved, type Extent, type Point } from "./areas";

  interface Props {
    area: Area;
    extent: Extent;
    kind: "crop" | "cover";
    active: boolean;
    /** `corner` is null for the box itself. */
    ongrab: (event: PointerEvent, corner: number | null) => void;
    onchange: (area: Area | null) => void;
  }
  let { area, extent, kind, active, ongrab, onchange }: Props = $props();
  const sizeInWords = $derived(`${formatNumber(area.width)} by ${formatNumber(area.height)}`);
  const placeInWords = $derived(`${formatNumber(area.x)}, ${formatNumber(area.y)}`);
  const DIRECTIONS: Record<string, Point> = {
    ArrowLeft: [-1, 0],
    ArrowRight: [1, 0],
    ArrowUp: [0, -1],
    ArrowDown: [0, 1],
  };

  function onkeydown(event: KeyboardEvent): void {
    const direction = DIRECTIONS[event.key];
    if (direction) {
      const step = Math.max(1, Math.round(Math.max(...extent) / 100));
      const [dx, dy] = [direction[0] * step, direction[1] * step];
      const [right, bottom] = corner(area, 3);
      onchange(
        event.shiftKey ? between(corner(area, 0), [right + dx, bottom + dy], extent) : moved(area, [dx, dy], extent),
      );
    } else if (event.key === "Delete" || event.key === "Backspace") onchange(null);
    else return;
    event.preventDefault();
  }
</script>

<button
  class={kind}
  aria-label="{kind === 'crop' ? 'Crop' : 'Cover'}, {sizeInWords} at {placeInWords}"
  inert={!active}
  style:left="{(100 * area.x) / extent[0]}%"
  style:top="{(100 * area.y) / extent[1]}%"
  style:width="{(100 * area.width) / extent[0]}%"
  style:height="{(100 * area.height) / extent[1]}%"
  onpointerdown={(event) => ongrab(event, null)}
  {onkeydown}
>
  {#each active ? [0, 1, 2, 3] : [] as index (index)}
    <span
      role="presentation"
      style:left="{(index % 2) * 100}%"
      style:top="{Math.floor(index / 2) * 100}%"
      style:cursor={index % 3 === 0 ? "nwse-resize" : "nesw-resize"}
      onpointerdown={(event) => ongrab(event, index)}
    ></span>
  {/each}
</button>

<style>
  button {
    position: absolute;
    cursor: move;
  }

  button[inert] {
    pointer-events: none;
  }

  .cover {
    background: #000;
  }

  .crop {
    box-shadow:
      0 0 0 1px var(--on-scrim),
      0 0 0 100vmax var(--scrim);
  }

  span {
    position: absolute;
    width: 14px;
    height: 14px;
    border: 2px solid var(--on-accent);
    border-radius: 50%;
    background: var(--accent);
    translate: -50% -50%;
  }
</style>
