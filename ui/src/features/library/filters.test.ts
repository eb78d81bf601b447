import { expect, test } from "vitest";

import { EVERYTHING, filterOf, isNarrowed } from "./filters";

test("at first nothing is narrowed, whatever the order", () => {
  expect(isNarrowed(filterOf("book", true, "name", EVERYTHING))).toBe(false);
});

test.each([
  [{ stars: "Not rated" }, { halfStars: [0, 0] }],
  [{ stars: "★★★½" }, { halfStars: [7, 7] }],
  [{ stars: "Four stars and up" }, { halfStars: [8, 10] }],
  [{ year: "2021" }, { year: 2021 }],
  [{ tag: "2021" }, { tag: "2021", year: null }],
  [{ liked: true }, { liked: true }],
  [{ show: "written" }, { written: true, rewatched: false, unpublished: false }],
  [{ show: "dropped" }, { status: "dropped" }],
  [{ show: "rewatched" }, { rewatched: true }],
  [{ show: "unpublished" }, { unpublished: true }],
])("choosing %o asks the core for %o", (chosen, asked) => {
  const filter = filterOf("film", false, "recent", { ...EVERYTHING, ...chosen });
  expect(filter).toMatchObject(asked);
  expect(isNarrowed(filter)).toBe(true);
});
