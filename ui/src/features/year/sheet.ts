// The shapes that a picture is made of, apart from any canvas.

import { shortened, type Measure } from "../../components/fit-text";
import type { Face } from "../../components/fonts";

/** The dark theme's, whichever theme the window has. */
export const INKS = { page: "#15120f", line: "#3a332a", text: "#f1eadf", muted: "#aa9f90", accent: "#f4ab35" };
export type Ink = keyof typeof INKS;

export interface Style {
  face: Face;
  size: number;
  ink: Ink;
  align?: "left" | "center" | "right";
}

/** A text's `y` is its baseline, and any other's is its top. */
export type Mark = { x: number; y: number } & (
  | ({ type: "text"; text: string } & Style)
  | { type: "box"; width: number; height: number; ink: Ink }
  | { type: "star"; size: number; halves: number }
);

export type Ruler = (face: Face) => Measure;

/** A text shrinks to this share of its size before it loses its end. */
const LEAST_SHARE = 0.72;

export class Sheet {
  readonly marks: Mark[] = [];

  constructor(readonly ruler: Ruler) {}

  /** On one line, and never wider than `room`. Gives its width. */
  text(whole: string, x: number, y: number, room: number, style: Style): number {
    const measure = this.ruler(style.face);
    const fitting = room / measure(whole);
    const size = Math.max(style.size * LEAST_SHARE, Math.min(style.size, fitting));
    const text = size > fitting ? shortened(whole, room / size, measure) : whole;
    this.marks.push({ type: "text", text, x, y, ...style, size });
    return measure(text) * size;
  }

  box(x: number, y: number, width: number, height: number, ink: Ink): void {
    this.marks.push({ type: "box", x, y, width, height, ink });
  }

  /** Five of them, each `size` wide. */
  stars(halfStars: number, x: number, y: number, size: number): void {
    for (let index = 0; index < 5; index++) {
      this.marks.push({ type: "star", x: x + index * size, y, size, halves: halfStars - 2 * index });
    }
  }
}
