import { expect, test } from "vitest";

import { year } from "../../testing/years";
import { decadesChart, starsChart, timelineChart, type Chart } from "./charts";

const axisOf = (chart: Chart | null): string | undefined =>
  chart?.bars.map((bar) => `${bar.tick}:${bar.value}`).join(" ");

/** With every decade between, as the core gives them. */
function decadesOf(works: Record<number, number>): string | undefined {
  const decades = Object.keys(works).map(Number);
  const [first, last] = [Math.min(...decades), Math.max(...decades)];
  const all = Array.from({ length: (last - first) / 10 + 1 }, (_, index) => first + index * 10);
  return axisOf(decadesChart(year({ byDecade: all.map((decade) => [decade, works[decade] ?? 0]) }), "book"));
}

test("no two decades read alike", () => {
  const ticks = decadesOf({ 1870: 1, 1880: 2, 1970: 3, 1980: 4 });
  expect(ticks).toMatch(/^1870s:1 1880s:2 1890s:0 .* 1970s:3 1980s:4$/);
});

test("old books go by century, and the oldest of many centuries together", () => {
  expect(decadesOf({ 800: 1, 1810: 2, 1890: 3, 2000: 4, 2020: 5 })).toBe("9th c.:1 19th c.:5 2000s:4 2010s:0 2020s:5");
  expect(decadesOf({ 0: 1, 120: 1, 1320: 1, 1600: 2, 1720: 3, 1890: 4 })).toBe(
    "Earlier:3 17th c.:2 18th c.:3 19th c.:4",
  );
  expect(decadesOf({ 10: 1, 100: 1, 200: 1, 1000: 1 })).toBe("1st c.:1 2nd c.:1 3rd c.:1 11th c.:1");
});

test("a chart with nothing to show is left out", () => {
  const rated = year({ timeline: [{ number: 1, viewings: 0, episodes: 0 }] });
  expect([timelineChart, starsChart, decadesChart].map((chart) => chart(rated, "film"))).toEqual([null, null, null]);
});

test("all time goes by year, says what has no day, and is not squeezed by one stray date", () => {
  const viewings: Record<number, number> = { 1924: 1, 2023: 2, 2024: 3 };
  const numbers = Array.from({ length: 101 }, (_, index) => 1924 + index);
  const timeline = numbers.map((number) => ({ number, viewings: viewings[number] ?? 0, episodes: 0 }));
  const chart = timelineChart(year({ year: 0, viewings: 10, timeline }), "book");
  expect([chart?.title, axisOf(chart), chart?.note]).toEqual([
    "Readings by year",
    "Earlier:1 2023:2 2024:3",
    "and 4 without a day",
  ]);
});

test("series count their episodes", () => {
  const chart = timelineChart(year({ episodes: 7, timeline: [{ number: 3, viewings: 1, episodes: 7 }] }), "series");
  expect(chart).toEqual({
    title: "Episodes by month",
    bars: [{ tick: "Mar", value: 7, words: "March: 7 episodes" }],
    note: null,
  });
});
