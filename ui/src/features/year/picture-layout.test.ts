import { expect, test } from "vitest";

import type { Year } from "../../ipc";
import { work } from "../../testing/samples";
import { ranking, year } from "../../testing/years";
import { HEIGHT, layOut, MARGIN, WIDTH, type Layout } from "./picture-layout";
import type { Mark } from "./sheet";

const measure = (text: string): number => [...text].reduce((sum, letter) => sum + (letter > "ÿ" ? 1 : 0.55), 0);
const laidOut = (numbers: Year): Layout => layOut(numbers, "film", () => measure);

function full(name: string, amount: number): Year {
  const names = ranking(Array(8).fill(name), 1);
  const timeline = Array.from({ length: 12 }, (_, index) => ({ number: index + 1, viewings: index, episodes: 0 }));
  return year(
    { films: amount, reviews: amount, mean: 3.5, timeline, bestWorks: Array(12).fill([work({ title: name }), 9]) },
    {
      length: { minutes: amount * 100, pages: 0, known: 1, of: 2 },
      sources: ["wikidata", "wikipedia", "tmdb"],
      genres: names,
      countries: names,
      creators: names,
    },
  );
}

function edgesOf(mark: Mark): [left: number, right: number, top: number, bottom: number] {
  if (mark.type === "box") return [mark.x, mark.x + mark.width, mark.y, mark.y + mark.height];
  if (mark.type === "star") return [mark.x, mark.x + mark.size - 0.1, mark.y, mark.y + mark.size];
  const width = measure(mark.text) * mark.size;
  const left = mark.x - width * { left: 0, center: 0.5, right: 1 }[mark.align ?? "left"];
  return [left, left + width, mark.y - mark.size * 0.75, mark.y + mark.size * 0.2];
}

test.each([
  ["short names", full("Ran", 12)],
  ["long names and large numbers", full("The Persecution and Assassination of Jean-Paul Marat ".repeat(6), 1_234_567)],
  ["one endless word", full("W".repeat(300), 12)],
  ["no spaces", full("千と千尋の神隠し".repeat(30), 12)],
  ["no facts", year({ ...full("Ran", 12), byStars: Array(10).fill(1), byDecade: [[1920, 1]] })],
  ["next to nothing", year()],
])("with %s nothing leaves the picture or touches anything else", (_, numbers) => {
  const { marks, alt } = laidOut(numbers);
  // The first is the band along the top.
  const edges = marks.slice(1).map(edgesOf);
  const [least, most] = [MARGIN / 2, WIDTH - MARGIN / 2];
  expect(edges.filter(([left, right, , bottom]) => left < least || right > most || bottom > HEIGHT - 40)).toEqual([]);
  const touching = edges.filter(([left, right, top, bottom], index) =>
    edges.slice(0, index).some((other) => left < other[1] && right > other[0] && top < other[3] && bottom > other[2]),
  );
  expect(touching).toEqual([]);
  expect([...alt].length).toBeLessThanOrEqual(1500);
});

test("its description says what it shows", () => {
  const numbers = year(
    { films: 2, timeline: [{ number: 3, viewings: 2, episodes: 0 }], bestWorks: [[work(), 9]] },
    { length: { minutes: 179, pages: 0, known: 1, of: 2 }, creators: ranking(["Ridley Scott"]) },
  );
  expect(laidOut(numbers).alt).toBe(
    "My year in film: 2024. 2 films and 2+ hours. Highest rated: Alien, 4.5 stars. Directors: Ridley Scott (9). " +
      "A bar chart of viewings by month, highest at March: 2 viewings.",
  );
});

test("all three lists are there when each is full", () => {
  const texts = laidOut(full("Ran", 12)).marks.map((mark) => mark.type === "text" && mark.text);
  expect(texts.filter((text) => text === "Ran")).toHaveLength(5 + 3 * 5);
  expect(texts).toContain("Facts from Wikidata and TMDB");
});
