import { expect, test } from "vitest";

import { ranking, year } from "../../testing/years";
import { missingInWords, rankingsOf, summaryOf, totalsOf } from "./words";

const length = { minutes: 25_430, pages: 0, known: 212, of: 240 };

test("a total of nothing is left out, and one that rests on some works says so", () => {
  const counted = year({ films: 240, viewings: 241, rewatches: 1 }, { length });
  expect(totalsOf(counted, "film")).toEqual([
    { value: "240", name: "films", note: null },
    { value: "423", name: "hours", note: "known for 212 of 240 films" },
    { value: "1", name: "rewatch", note: null },
    { value: "241", name: "viewings", note: null },
  ]);
  expect(summaryOf(counted, "film")).toBe(
    "My 2024 in film: 240 films, at least 423 hours, 1 rewatch and 241 viewings.",
  );
});

test("books have pages and rereads", () => {
  const read = year({ year: 0, viewings: 2, rewatches: 1 }, { length: { minutes: 0, pages: 1208, known: 1, of: 1 } });
  expect(summaryOf(read, "book")).toBe("My life in books: 1 book, 1,208 pages, 1 reread and 2 readings.");
});

test("an empty ranking is left out", () => {
  const rankings = rankingsOf(year({ films: 3 }, { genres: ranking(["drama"], 2) }), "series");
  expect(rankings.map(({ title, top, note }) => [title, top[0]?.name, note])).toEqual([
    ["Genres", "Drama", "known for 2 of 3 series"],
  ]);
});

test("what is missing is named, with its cause", () => {
  const facts = { length: { ...length, known: 0 }, creators: ranking(["Jane Austen"]) };
  expect(missingInWords(year({}, { ...facts, hasCatalogues: false }), "book")).toBe(
    "Catalogues are off. They would add the pages and genres that are missing here.",
  );
  expect(missingInWords(year({}, facts), "film")).toBe(
    "The hours, genres and countries of these films are not known yet.",
  );
  expect(missingInWords(year({}, { ...facts, length, genres: ranking(["Novel"]) }), "book")).toBeNull();
});
