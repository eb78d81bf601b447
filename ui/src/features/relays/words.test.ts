import { expect, test } from "vitest";

import { findingInWords, inMilliseconds, median, priceInWords } from "./words";

test("a time of zero is a time, and a missing one is a dash", () => {
  expect([0, 1250, null, undefined].map(inMilliseconds)).toEqual(["0 ms", "1,250 ms", "–", "–"]);
});

test("the median is a time that was measured: the slower of the middle two", () => {
  expect([[], [5], [5, 9, 400], [5, 9, 20, 400]].map(median)).toEqual([undefined, 5, 9, 20]);
});

test.each([
  ["works", true, "Works"],
  ["works", false, "Works"],
  ["untested", true, "Advertised; could not be tried"],
  ["untested", false, "Could not be tried"],
  ["wrong", true, "Advertised, but its answers are wrong"],
  ["wrong", false, "Not offered"],
  ["missing", true, "Advertised, but does not work"],
  ["missing", false, "Not offered"],
] as const)("a feature found %s, advertised: %s, reads %s", (finding, isAdvertised, words) => {
  expect(findingInWords(finding, isAdvertised)).toBe(words);
});

test("an unknown price is not called free", () => {
  expect([true, false, null].map(priceInWords)).toEqual(["Paid", "Free", "–"]);
});
