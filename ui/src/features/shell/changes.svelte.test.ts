import { expect, test } from "vitest";

import { changes } from "../../testing/samples";
import { ChangeCounters } from "./changes.svelte";

test("an update names the topics that differ from the last one", () => {
  const counters = new ChangeCounters();
  expect(counters.update(changes({ feed: 3, library: 1 }))).toEqual(["feed", "library"]);
  expect(counters.update(changes({ feed: 4, library: 1 }))).toEqual(["feed"]);
  expect(counters.update(changes({ feed: 4, library: 1 }))).toEqual([]);
});
