import { expect, test } from "vitest";

import type { DiaryWork } from "../../ipc";
import { work } from "../../testing/samples";
import { filterAndSort } from "./diary";

function own(name: string, year: number | null, fields: Partial<DiaryWork>): DiaryWork {
  return { name, work: work({ title: name, year }), halfStars: 0, text: "", viewings: [], standing: null, ...fields };
}

const DIARY = [
  own("Heat", 1995, { halfStars: 7, standing: "private", viewings: [["2024-02-01", false]] }),
  own("Zama", null, { viewings: [["2024-01-01", true]] }),
  own("Amélie", 2001, { halfStars: 8, text: "Sweet.", standing: "published" }),
];

test.each([
  ["", "all", "seen", "Heat Zama Amélie"],
  ["", "all", "stars", "Amélie Heat Zama"],
  ["", "all", "released", "Amélie Heat Zama"],
  ["", "all", "name", "Amélie Heat Zama"],
  ["", "loved", "seen", "Amélie"],
  ["", "unrated", "seen", "Zama"],
  ["", "written", "seen", "Amélie"],
  ["", "rewatched", "seen", "Zama"],
  ["", "private", "seen", "Heat"],
  [" AMELIE ", "all", "seen", "Amélie"],
  ["1995", "all", "seen", "Heat"],
  ["heat", "loved", "seen", ""],
])("typing %j, showing %s by %s gives %j", (typed, filter, order, names) => {
  const shown = filterAndSort(DIARY, typed, filter, order).map(({ name }) => name);
  expect(shown.join(" ")).toBe(names);
});
