<script lang="ts">
  import { ChevronLeft, ChevronRight, Download, Link, MessageCircle, X, ZoomIn, ZoomOut } from "@lucide/svelte";
  import { Dialog } from "bits-ui";
  import { untrack } from "svelte";

  import { copyLinkWithMetadata } from "../../components/copy";
  import { formatNumber, formatPercent } from "../../components/numbers";
  import Picture from "../../components/Picture.svelte";
  import { isShortcut } from "../../components/shortcuts";
  import { toasts } from "../../components/toasts.svelte";
  import { nameOf } from "../../components/words";
  import { commands } from "../../ipc";
  import { useWorkspace, type Slide } from "../shell/workspace.svelte";
  import { Zoom } from "./zoom.svelte";

  let { slides, first, onclose }: { slides: Slide[]; first: number; onclose: () => void } = $props();
  const STEP = 1.5;
  const NUDGE = 80;
  const workspace = useWorkspace();
  let index = $state(untrack(() => first));
  let stage: HTMLElement | undefined = $state();
  const { picture, entry } = $derived(slides[index] as Slide);

  const zoom = new Zoom((scale) => {
    const image = stage?.querySelector("img");
    if (!stage || !image?.naturalWidth) return [0, 0];
    const fit = Math.min(stage.clientWidth / image.naturalWidth, stage.clientHeight / image.naturalHeight);
    const past = (length: number, room: number): number => Math.max(0, (length * fit * scale - room) / 2);
    return [past(image.naturalWidth, stage.clientWidth), past(image.naturalHeight, stage.clientHeight)];
  });

  function step(by: number): void {
    index = (index + by + slides.length) % slides.length;
    zoom.reset();
  }

  function pointOf({ clientX, clientY }: MouseEvent): [number, number] {
    const { left, top, width, height } = (stage as HTMLElement).getBoundingClientRect();
    return [clientX - left - width / 2, clientY - top - height / 2];
  }

  async function save(): Promise<void> {
    if (await commands.savePicture(picture.ticket)) toasts.say("The picture is saved.");
  }

  function onkeydown(event: KeyboardEvent): void {
    // Enlarged, the arrows move about the picture.
    const sideways = (by: number) => () => (zoom.scale > 1 ? zoom.move(-by * NUDGE, 0) : step(by));
    const keys: Record<string, () => void> = {
      ArrowLeft: sideways(-1),
      ArrowRight: sideways(1),
      ArrowUp: () => zoom.move(0, NUDGE),
      ArrowDown: () => zoom.move(0, -NUDGE),
      "+": () => zoom.by(STEP),
      "=": () => zoom.by(STEP),
      "-": () => zoom.by(1 / STEP),
      "0": () => zoom.reset(),
    };
    const action = isShortcut(event, "s") ? save : keys[event.key];
    if (action) event.preventDefault();
    action?.();
  }
</script>

<Dialog.Root open onOpenChange={onclose}>
  <Dialog.Portal>
    <Dialog.Content
      class="scrim"
      aria-label="Picture {formatNumber(index + 1)} of {formatNumber(slides.length)}"
      {onkeydown}
    >
      <div class="viewer">
        <div class="bar row small">
          <button aria-label="Close" title="Close (Esc)" onclick={onclose}><X size={20} /></button>
          {#if entry}
            {@const link = entry.link}
            <button class="row" onclick={() => workspace.visit({ screen: "thread", link })}>
              <MessageCircle size={16} /> <span class="one-line">Post by <bdi>{nameOf(entry.author)}</bdi></span>
            </button>
          {/if}
          <span class="number grow">
            {slides.length > 1 ? `${formatNumber(index + 1)} of ${formatNumber(slides.length)}` : ""}
          </span>
          <button aria-label="Zoom out" title="Zoom out (−)" onclick={() => zoom.by(1 / STEP)}>
            <ZoomOut size={18} />
          </button>
          <button class="scale" title="Fit (0)" onclick={() => zoom.reset()}>{formatPercent(zoom.scale)}</button>
          <button aria-label="Zoom in" title="Zoom in (+)" onclick={() => zoom.by(STEP)}><ZoomIn size={18} /></button>
          {#if picture.link}
            {@const link = picture.link}
            <button class="row" onclick={() => copyLinkWithMetadata(link)}>
              <Link size={15} /> Copy link with metadata
            </button>
          {/if}
          <button class="row" title="Ctrl+S" onclick={save}><Download size={16} /> Save</button>
        </div>
        <!-- svelte-ignore a11y_no_static_element_interactions -->
        <div
          class="stage"
          class:enlarged={zoom.scale > 1}
          bind:this={stage}
          onwheel={(event) => zoom.by(Math.exp(-event.deltaY / 400), pointOf(event))}
          ondblclick={(event) => (zoom.scale > 1 ? zoom.reset() : zoom.by(2.5, pointOf(event)))}
          onpointermove={({ buttons, movementX, movementY }) => buttons === 1 && zoom.move(movementX, movementY)}
        >
          {#key picture.ticket}
            <div class="canvas" style:transform="translate({zoom.x}px, {zoom.y}px) scale({zoom.scale})">
              <Picture {picture} whole />
            </div>
          {/key}
        </div>
        {#if slides.length > 1}
          <button class="side previous" aria-label="Previous picture" onclick={() => step(-1)}><ChevronLeft /></button>
          <button class="side next" aria-label="Next picture" onclick={() => step(1)}><ChevronRight /></button>
        {/if}
        <p dir="auto" aria-live="polite">{picture.alt}</p>
      </div>
    </Dialog.Content>
  </Dialog.Portal>
</Dialog.Root>

<style>
  .viewer {
    --accent-text: var(--accent);
    display: flex;
    flex-direction: column;
    height: 100%;
    background: var(--darkroom);
    color: var(--on-scrim);
    -webkit-user-select: none;
    user-select: none;
  }

  .bar {
    gap: 2px;
    padding: 8px 10px;
    white-space: nowrap;
  }

  button {
    display: flex;
    min-width: 0;
    padding: 6px 8px;
    border-radius: var(--radius);
  }

  button:hover {
    background: color-mix(in srgb, currentColor 14%, var(--darkroom));
  }

  .number {
    padding: 0 8px;
  }

  .scale {
    justify-content: center;
    width: 52px;
  }

  .stage {
    flex: 1;
    min-height: 0;
    overflow: hidden;
  }

  .enlarged {
    cursor: grab;
  }

  .canvas {
    height: 100%;
  }

  .side {
    position: absolute;
    top: calc(50% - 22px);
    padding: 10px;
    border-radius: 50%;
    background: var(--scrim);
  }

  .previous {
    left: 14px;
  }

  .next {
    right: 14px;
  }

  p {
    min-height: 44px;
    max-height: 7em;
    padding: 11px 15%;
    overflow-y: auto;
    text-align: center;
    -webkit-user-select: text;
    user-select: text;
  }
</style>
