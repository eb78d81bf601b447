import { expect, test } from "vitest";

import { Zoom } from "./zoom.svelte";

/** For a picture that just fills a stage of 800 by 600. */
const newZoom = (): Zoom => new Zoom((scale) => [400 * (scale - 1), 300 * (scale - 1)]);

test("the point under the pointer stays under it", () => {
  const zoom = newZoom();
  zoom.by(2, [100, -50]);
  expect([zoom.scale, zoom.x, zoom.y]).toEqual([2, -100, 50]);
  zoom.by(2, [100, -50]);
  expect([zoom.scale, zoom.x, zoom.y]).toEqual([4, -300, 150]);
});

test("it stops at twelve times, and then no longer drifts", () => {
  const zoom = newZoom();
  zoom.by(100, [10, 10]);
  zoom.by(2, [200, 200]);
  expect([zoom.scale, zoom.x, zoom.y]).toEqual([12, -110, -110]);
});

test("a drag stops where the picture's edge meets the stage's", () => {
  const zoom = newZoom();
  zoom.by(2);
  zoom.move(9999, -9999);
  expect([zoom.x, zoom.y]).toEqual([400, -300]);
});

test.each([
  ["zooming far out", (zoom: Zoom) => zoom.by(0.01, [300, 200])],
  ["a reset", (zoom: Zoom) => zoom.reset()],
])("%s shows the whole picture in the middle", (_, leave) => {
  const zoom = newZoom();
  zoom.by(3, [100, 100]);
  leave(zoom);
  expect([zoom.scale, zoom.x, zoom.y].map(Math.abs)).toEqual([1, 0, 0]);
});
