// Geometry in the picture's own pixels, as it lies after turning.

import type { Area, Edit } from "../../ipc";

export type Point = [x: number, y: number];
export type Extent = [width: number, height: number];

const clamp = (value: number, low: number, high: number): number => Math.min(Math.max(value, low), high);

export function extentAfter(turns: number, [width, height]: Extent): Extent {
  return turns % 2 === 0 ? [width, height] : [height, width];
}

/** Rounded outwards, so that a cover never leaves a sliver. */
export function between([x1, y1]: Point, [x2, y2]: Point, [width, height]: Extent): Area {
  const x = clamp(Math.floor(Math.min(x1, x2)), 0, width - 1);
  const y = clamp(Math.floor(Math.min(y1, y2)), 0, height - 1);
  const right = clamp(Math.ceil(Math.max(x1, x2)), x + 1, width);
  const bottom = clamp(Math.ceil(Math.max(y1, y2)), y + 1, height);
  return { x, y, width: right - x, height: bottom - y };
}

export function moved(area: Area, [dx, dy]: Point, [width, height]: Extent): Area {
  return {
    ...area,
    x: clamp(Math.round(area.x + dx), 0, width - area.width),
    y: clamp(Math.round(area.y + dy), 0, height - area.height),
  };
}

/** Top left, top right, bottom left, bottom right: opposite corners' indexes add up to 3. */
export function corner({ x, y, width, height }: Area, index: number): Point {
  return [x + (index % 2) * width, y + Math.floor(index / 2) * height];
}

/** The areas turn with the picture, and so stay on what they mark. */
export function turnedClockwise(edit: Edit, source: Extent): Edit {
  const [, height] = extentAfter(edit.turns, source);
  const turn = (area: Area): Area => ({
    x: height - area.y - area.height,
    y: area.x,
    width: area.height,
    height: area.width,
  });
  return { turns: (edit.turns + 1) % 4, crop: edit.crop && turn(edit.crop), covers: edit.covers.map(turn) };
}
