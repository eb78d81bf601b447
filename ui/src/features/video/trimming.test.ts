import { expect, test } from "vitest";

import { cutsOf, keptBy, moved, trimFor } from "./trimming";

const CUTS = cutsOf([0, 1000, 2500], 3200);

test("a video can be cut at its key frames and at its end, each once", () => {
  expect([CUTS, cutsOf([0, 900], 900)]).toEqual([
    [0, 1000, 2500, 3200],
    [0, 900],
  ]);
});

test("a trim reads back as it was chosen, and the whole video is no trim", () => {
  expect(trimFor([0, 3], CUTS)).toEqual({ startMs: 0, endMs: null });
  expect(trimFor([1, 2], CUTS)).toEqual({ startMs: 1000, endMs: 2500 });
  expect(keptBy({ mute: false, startMs: 1000, endMs: 2500 }, CUTS)).toEqual([1, 2]);
  expect(keptBy({ mute: false, startMs: 0, endMs: null }, CUTS)).toEqual([0, 3]);
});

test("neither end passes the other", () => {
  expect([moved([1, 2], 0, 3), moved([1, 2], 1, 0), moved([1, 2], 1, 3)]).toEqual([
    [1, 2],
    [1, 2],
    [1, 3],
  ]);
});
