import type { VideoEdit } from "../../ipc";

/** The part that is kept, as two indexes into the cuts. */
export type Kept = [first: number, last: number];

/** Where a video can begin or end, in milliseconds: at its key frames, and at its own end. */
export function cutsOf(keyFrames: number[], duration: number): number[] {
  return [...keyFrames.filter((time) => time < duration), duration];
}

export function keptBy({ startMs, endMs }: VideoEdit, cuts: number[]): Kept {
  const last = endMs === null ? -1 : cuts.findIndex((time) => time >= endMs);
  return [
    Math.max(
      0,
      cuts.findLastIndex((time) => time <= startMs),
    ),
    last < 0 ? cuts.length - 1 : last,
  ];
}

export function trimFor([first, last]: Kept, cuts: number[]): Pick<VideoEdit, "startMs" | "endMs"> {
  return { startMs: cuts[first] ?? 0, endMs: last === cuts.length - 1 ? null : (cuts[last] ?? null) };
}

/** Something always stays between the two. */
export function moved([first, last]: Kept, end: 0 | 1, to: number): Kept {
  return end === 0 ? [Math.min(to, last - 1), last] : [first, Math.max(to, first + 1)];
}
