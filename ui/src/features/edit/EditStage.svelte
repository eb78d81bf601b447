<script lang="ts">
  import { pictureUrl, type Area, type Edit } from "../../ipc";
  import AreaBox from "./AreaBox.svelte";
  import { between, corner, extentAfter, moved, type Extent, type Point } from "./areas";

  interface Props {
    ticket: string;
    source: Extent;
    tool: "crop" | "cover";
    edit: Edit;
  }
  let { ticket, source, tool, edit = $bindable() }: Props = $props();
  const BACKDROP_EDGE = 1600;
  /** On screen. Less is a click, which must not leave a speck of a box. */
  const LEAST_DRAG_PIXELS = 4;
  const extent = $derived(extentAfter(edit.turns, source));
  const crop = $derived(edit.crop ?? between([0, 0], extent, extent));
  let frame: HTMLElement;
  let follow: ((event: PointerEvent) => void) | null = null;

  function pointOf({ clientX, clientY }: PointerEvent): Point {
    const { left, top, width, height } = frame.getBoundingClientRect();
    return [((clientX - left) / width) * extent[0], ((clientY - top) / height) * extent[1]];
  }

  function setCrop(area: Area | null): void {
    edit.crop = area;
  }

  function setCover(index: number, area: Area | null): void {
    edit.covers.splice(index, 1, ...(area ? [area] : []));
  }

  function draw(start: PointerEvent): void {
    if (start.button !== 0) return;
    const [from, index] = [pointOf(start), edit.covers.length];
    follow = (event) => {
      if (Math.hypot(event.clientX - start.clientX, event.clientY - start.clientY) < LEAST_DRAG_PIXELS) return;
      const area = between(from, pointOf(event), extent);
      if (tool === "crop") setCrop(area);
      else setCover(index, area);
    };
  }

  function grab(start: PointerEvent, held: number | null, area: Area, set: (area: Area) => void): void {
    // A crop of everything cannot move, so a drag inside it draws a new one.
    if (start.button !== 0 || (held === null && tool === "crop" && !edit.crop)) return;
    start.stopPropagation();
    const [[x, y], before] = [pointOf(start), { ...area }];
    follow = (event) => {
      const to = pointOf(event);
      set(
        held === null ? moved(before, [to[0] - x, to[1] - y], extent) : between(corner(before, 3 - held), to, extent),
      );
    };
  }
</script>

<svelte:window
  onpointermove={(event) => follow?.(event)}
  onpointerup={() => (follow = null)}
  onpointercancel={() => (follow = null)}
/>

<div class="stage" role="presentation" onpointerdown={draw}>
  <div class="frame" style:--shape={extent[0] / extent[1]} bind:this={frame}>
    <img
      src={pictureUrl(ticket, BACKDROP_EDGE)}
      alt=""
      class:sideways={edit.turns % 2 === 1}
      style:rotate="{edit.turns * 90}deg"
    />
    {#each edit.covers as area, index (index)}
      {@const set = (changed: Area | null): void => setCover(index, changed)}
      <AreaBox
        kind="cover"
        {area}
        {extent}
        active={tool === "cover"}
        ongrab={(event, held) => grab(event, held, area, set)}
        onchange={set}
      />
    {/each}
    <AreaBox
      kind="crop"
      area={crop}
      {extent}
      active={tool === "crop"}
      ongrab={(event, held) => grab(event, held, crop, setCrop)}
      onchange={setCrop}
    />
  </div>
</div>

<style>
  .stage {
    --accent-text: var(--accent);
    display: grid;
    flex: 1;
    min-height: 0;
    padding: 22px;
    overflow: hidden;
    background: var(--scrim);
    container-type: size;
    cursor: crosshair;
    place-items: center;
    touch-action: none;
    -webkit-user-select: none;
    user-select: none;
  }

  .frame {
    position: relative;
    width: min(100cqw, 100cqh * var(--shape));
    aspect-ratio: var(--shape);
    background: var(--line-strong);
  }

  img {
    position: absolute;
    top: 50%;
    left: 50%;
    width: 100%;
    height: 100%;
    translate: -50% -50%;
  }

  .sideways {
    width: calc(100% / var(--shape));
    height: calc(100% * var(--shape));
  }
</style>
