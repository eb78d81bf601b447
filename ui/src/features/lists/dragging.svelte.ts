import type { Row } from "./open-list.svelte";

/** A press that moves less than this is a click. */
const CLICK_PIXELS = 4;
const EDGE_PIXELS = 64;
const PIXELS_A_SECOND = 700;
/** It scrolls faster the longer the pointer stays at an edge, since a list may have thousands of rows. */
const MOST_SPEEDUP = 40;

/**
 * A row that is held with the pointer, since the window keeps real drag and drop for files. Nothing moves until it is
 * dropped. Rows are found by their `data-position`.
 */
export class Drag {
  x = $state(0);
  y = $state(0);
  hasMoved = $state(false);
  /** The position of the row that it would come before. */
  gap: number | null = $state(null);
  #frame: number;
  #lastFrameAt = performance.now();
  #secondsAtEdge = 0;

  constructor(
    readonly row: Row,
    private readonly press: PointerEvent,
    private readonly scroller: HTMLElement,
  ) {
    this.follow(press);
    this.#frame = requestAnimationFrame(() => this.#scroll());
  }

  follow({ clientX, clientY }: PointerEvent): void {
    [this.x, this.y] = [clientX, clientY];
    this.hasMoved ||= Math.abs(clientY - this.press.clientY) > CLICK_PIXELS;
    if (this.hasMoved) this.#findGap();
  }

  stop(): void {
    cancelAnimationFrame(this.#frame);
  }

  #scroll(): void {
    const { top, bottom } = this.scroller.getBoundingClientRect();
    const seconds = Math.min(0.1, (performance.now() - this.#lastFrameAt) / 1000);
    const depth = Math.max(0, this.y - bottom + EDGE_PIXELS) - Math.max(0, top + EDGE_PIXELS - this.y);
    const pull = this.hasMoved ? Math.max(-1, Math.min(1, depth / EDGE_PIXELS)) : 0;
    this.#secondsAtEdge = pull === 0 ? 0 : this.#secondsAtEdge + seconds;
    const speedup = Math.min(MOST_SPEEDUP, 1 + (pull * this.#secondsAtEdge) ** 2);
    if (pull !== 0) this.scroller.scrollTop += pull * PIXELS_A_SECOND * speedup * seconds;
    // The wheel moves the rows too.
    if (this.hasMoved) this.#findGap();
    this.#lastFrameAt = performance.now();
    this.#frame = requestAnimationFrame(() => this.#scroll());
  }

  #findGap(): void {
    const { top, bottom } = this.scroller.getBoundingClientRect();
    const y = Math.max(top, Math.min(bottom, this.y));
    let nearest = Infinity;
    for (const row of this.scroller.querySelectorAll<HTMLElement>("[data-position]")) {
      const box = row.getBoundingClientRect();
      const distance = Math.max(0, box.top - y, y - box.bottom);
      if (distance >= nearest) continue;
      [nearest, this.gap] = [distance, Number(row.dataset.position) + Number(y > box.top + box.height / 2)];
    }
  }
}
