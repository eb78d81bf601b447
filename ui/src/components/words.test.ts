import { expect, test } from "vitest";

import { person } from "../testing/samples";
import {
  ago,
  amountOfData,
  clockTime,
  count,
  dayInWords,
  hueOf,
  nameOf,
  serverName,
  starSigns,
  starsInWords,
  tallied,
  tally,
  videoLength,
} from "./words";

const NOW = 1_700_000_000;
const DAY = 86_400;

test.each([
  [-300, "just now"],
  [59, "just now"],
  [60, "1 minute ago"],
  [3599, "59 minutes ago"],
  [3600, "1 hour ago"],
  [DAY - 1, "23 hours ago"],
  [DAY, "yesterday"],
  [7 * DAY, "7 days ago"],
])("%i seconds back is %s", (seconds, words) => {
  expect(ago(NOW - seconds, NOW)).toBe(words);
});

test("after a week, a time is a date in the user's own form", () => {
  const time = NOW - 7 * DAY - 1;
  expect(ago(time, NOW)).toBe(new Date(time * 1000).toLocaleDateString(undefined, { dateStyle: "medium" }));
});

test("only one of a thing is singular", () => {
  expect([0, 1, 1234].map((amount) => count(amount, "relay"))).toEqual(["0 relays", "1 relay", "1,234 relays"]);
});

test("a tally shows how sure it is", () => {
  expect(tally({ count: 1264, precision: "exact" })).toBe("1,264");
  expect(tally({ count: 1264, precision: "at_least" })).toBe("1,264+");
  expect(tally({ count: 1264, precision: "about" })).toBe("about 1,300");
});

test("a tally's noun is singular only for exactly one", () => {
  expect(tallied({ count: 1, precision: "exact" }, "reply", "replies")).toBe("1 reply");
  expect(tallied({ count: 1, precision: "at_least" }, "reply", "replies")).toBe("1+ replies");
  expect(tallied({ count: 2, precision: "exact" }, "like")).toBe("2 likes");
});

test("the user is named You", () => {
  expect([person(), person({ isUser: true })].map(nameOf)).toEqual(["Ann", "You"]);
});

test("a clock time has two digits of seconds", () => {
  expect([0, 65, 3600].map(clockTime)).toEqual(["0:00", "1:05", "1:00:00"]);
  expect([200, 64_600].map(videoLength)).toEqual(["0:01", "1:05"]);
});

test("half stars are read out as stars", () => {
  expect([0, 2, 7].map(starsInWords)).toEqual(["No stars yet", "1 star out of 5", "3.5 stars out of 5"]);
});

test("a server's name keeps its port and path", () => {
  expect(serverName("wss://relay.example/")).toBe("relay.example");
  expect(serverName("https://media.example:8443/files/")).toBe("media.example:8443/files");
});

test("half stars are written as signs", () => {
  expect([0, 1, 7, 10].map(starSigns)).toEqual(["", "½", "★★★½", "★★★★★"]);
});

test("a day is the same day in every time zone", () => {
  expect(dayInWords("2024-03-01")).toBe(new Date(2024, 2, 1).toLocaleDateString(undefined, { dateStyle: "medium" }));
});

test("a count takes an irregular plural", () => {
  expect([1, 2].map((amount) => count(amount, "series", "series"))).toEqual(["1 series", "2 series"]);
});

test("a text's hue is fixed, and stays on the colour wheel", () => {
  expect(["", "a", "ab"].map(hueOf)).toEqual([7, 294, 92]);
  expect(hueOf("七人の侍🎬".repeat(500))).toSatisfy((hue) => Number.isInteger(hue) && hue >= 0 && hue < 360);
});

test("an amount of data takes the next unit before it reads 1000", () => {
  const amounts = [0, 999_499, 999_500, 999_949_999, 999_950_000];
  expect(amounts.map(amountOfData)).toEqual(["0 KB", "999 KB", "1.0 MB", "999.9 MB", "1.00 GB"]);
});
