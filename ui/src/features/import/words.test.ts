import { expect, test } from "vitest";

import { withRole } from "./columns";
import { addedInWords, foundInWords, routeAfter } from "./words";

const NAMES = "films series books episodes viewings reviews tagged ratings likes wanted lists".split(" ");
const found = (amounts: object): object => ({ ...Object.fromEntries(NAMES.map((name) => [name, 0])), ...amounts });

test("only what was found is named", () => {
  const words = foundInWords(found({ films: 1200, series: 1, viewings: 1, wanted: 2 }));
  expect(words).toEqual(["1,200 films", "1 series", "1 dated entry", "2 on the watchlist"]);
});

test.each([
  [{ new: 2, changed: 1, changedLists: 1 }, "3 titles and 1 list went into your private library."],
  [{ new: 0, changed: 0, changedLists: 0 }, "Your library had all of it already."],
])("adding %o is told as %j", (added, words) => expect(addedInWords(added)).toBe(words));

test.each([
  [
    { films: 3, wanted: 1 },
    { tab: "diary", medium: "film" },
  ],
  [
    { films: 1, books: 2 },
    { tab: "diary", medium: "book" },
  ],
  [
    { films: 2, wanted: 2 },
    { tab: "watchlist", medium: "film" },
  ],
  [{ lists: 1 }, { tab: "lists" }],
])("after %o the window shows %o", (amounts, route) => {
  expect(routeAfter(found(amounts))).toEqual({ screen: "library", ...route });
});

test("a role moves to the column that it is given to", () => {
  expect(withRole(["title", "year", null], 2, "title")).toEqual([null, "year", "title"]);
  expect(withRole(["title", "year", null], 1, null)).toEqual(["title", null, null]);
});
