import { expect, test } from "vitest";

import { exportInWords, shortfallInWords } from "./words";

const SUMMARY = { works: 3, watchlistFilms: 0, lists: 0, leftOut: 0, files: 1, mayLackReviews: false };

test("publishing says something only when fewer were queued than asked", () => {
  expect(shortfallInWords(3, 3)).toBeUndefined();
  expect(shortfallInWords(3, 1)).toMatch(/^Queued 1 of 3 reviews\. .* no year/);
});

test("an export for Letterboxd names its other files, and what it cannot hold", () => {
  const words = exportInWords("letterboxd", { ...SUMMARY, watchlistFilms: 2, lists: 1, leftOut: 4, files: 3 });
  expect(words).toMatch(
    /^Exported 3 films, a watchlist of 2 films and 1 list\. They are in 3 files .* 4 series and books\.$/,
  );
});

test("an export of everything is one sentence, unless no relay answered", () => {
  expect(exportInWords("matinee", { ...SUMMARY, watchlistFilms: 2, lists: 2 })).toBe("Exported 3 works and 2 lists.");
  expect(exportInWords("matinee", { ...SUMMARY, mayLackReviews: true })).toContain("No relay answered");
});
