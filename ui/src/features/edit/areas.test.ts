import { expect, test } from "vitest";

import { between, corner, extentAfter, moved, turnedClockwise, type Extent } from "./areas";

const PICTURE: Extent = [400, 300];
const AREA = { x: 10, y: 20, width: 100, height: 50 };

test("odd turns swap width and height", () => {
  expect([0, 1, 2, 3].map((turns) => extentAfter(turns, PICTURE).join())).toEqual([
    "400,300",
    "300,400",
    "400,300",
    "300,400",
  ]);
});

test("a drag in either direction is rounded outwards", () => {
  expect(between([10.9, 20.9], [109.1, 69.1], PICTURE)).toEqual(AREA);
  expect(between([109.1, 69.1], [10.9, 20.9], PICTURE)).toEqual(AREA);
});

test("a drag past the edges stops at them", () => {
  expect(between([-50, -50], [900, 900], PICTURE)).toEqual({ x: 0, y: 0, width: 400, height: 300 });
});

test("an area is never empty, nor outside the picture", () => {
  expect(between([5, 5], [5, 5], PICTURE)).toEqual({ x: 5, y: 5, width: 1, height: 1 });
  expect(between([500, 500], [600, 600], PICTURE)).toEqual({ x: 399, y: 299, width: 1, height: 1 });
});

test("a moved area keeps its size, on whole pixels inside the picture", () => {
  expect(moved(AREA, [5.4, -5.4], PICTURE)).toEqual({ ...AREA, x: 15, y: 15 });
  expect(moved(AREA, [999, 999], PICTURE)).toEqual({ ...AREA, x: 300, y: 250 });
  expect(moved(AREA, [-999, -999], PICTURE)).toEqual({ ...AREA, x: 0, y: 0 });
});

test("corners go in reading order", () => {
  expect([0, 1, 2, 3].map((index) => corner(AREA, index).join())).toEqual(["10,20", "110,20", "10,70", "110,70"]);
});

test("a turn takes the crop and the covers from the top left to the top right", () => {
  const turned = { x: 230, y: 10, width: 50, height: 100 };
  expect(turnedClockwise({ turns: 0, crop: AREA, covers: [AREA] }, PICTURE)).toEqual({
    turns: 1,
    crop: turned,
    covers: [turned],
  });
});

test("four turns change nothing", () => {
  const edit = { turns: 0, crop: null, covers: [AREA] };
  expect([1, 2, 3, 4].reduce((turned) => turnedClockwise(turned, PICTURE), edit)).toEqual(edit);
});
