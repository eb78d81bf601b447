import { expect, test } from "vitest";

import { work } from "../../testing/samples";
import { catalogueName, countWorks, keyOf, lengthInWords, reviewKeyOf, titleOf, withYear } from "./names";

test("a key is the best id, or else the title and year", () => {
  expect(keyOf(work({ ids: { tmdb: "348", imdb: "tt1" } }))).toBe("film imdb:tt1");
  expect(keyOf(work({ ids: { wikidata: "Q1", tmdb: "348" } }))).toBe("film tmdb:348");
  expect(keyOf(work())).toBe("film Alien 1979");
});

test("a TMDB id may bring more reviews, and a Wikidata id cannot", () => {
  const before = reviewKeyOf(work({ ids: { imdb: "tt1" } }));
  expect(reviewKeyOf(work({ ids: { imdb: "tt1", tmdb: "348" } }))).not.toBe(before);
  expect(reviewKeyOf(work({ ids: { imdb: "tt1", wikidata: "Q1" } }))).toBe(before);
});

test("a work without a title goes by its main id, or else by its medium", () => {
  expect(titleOf(work({ ids: { imdb: "tt1" } }))).toBe("Alien");
  expect(titleOf(work({ title: null, ids: { imdb: "tt1" } }))).toBe("tt1");
  expect(titleOf(work({ title: null, ids: { tmdb: "348" } }))).toBe("A film");
});

test("a year is added only if it is known", () => {
  expect([withYear("Alien", 1979), withYear("Alien", null)]).toEqual(["Alien (1979)", "Alien"]);
});

test("works are counted in their medium's words", () => {
  expect([countWorks(1, "film"), countWorks(1200, "film")]).toEqual(["1 film", "1,200 films"]);
});

test.each([
  ["https://www.imdb.com/title/tt0112573/", "IMDb"],
  ["https://www.themoviedb.org/movie/197", "TMDB"],
  ["https://www.wikidata.org/wiki/Q162729", "Wikidata"],
  ["https://books.example/imdb.com", "books.example"],
])("%s is on %s", (link, name) => {
  expect(catalogueName(link)).toBe(name);
});

test.each([
  ["film", 148, null, "2 h 28 min"],
  ["film", 120, null, "2 h"],
  ["series", 45, null, "45 min an episode"],
  ["book", null, 1225, "1,225 pages"],
  ["film", null, null, ""],
])("the length of a %s of %s minutes or %s pages is “%s”", (medium, minutes, pages, words) => {
  expect(lengthInWords({ work: work({ medium }), minutes, pages })).toBe(words);
});
