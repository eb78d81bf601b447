import { expect, test, vi } from "vitest";

import { fitText, shortened, type Line } from "./fit-text";

const BOX = { width: 82, height: 104, largest: 20, smallest: 9, lineHeight: 1.12 };
const widthOf = (letter: string): number => (/[MWÆm\u3000-\u9fff]/.test(letter) ? 1 : /[il ]/.test(letter) ? 0.3 : 0.6);
const measure = (text: string): number => [...text].reduce((sum, letter) => sum + widthOf(letter), 0);
const textsOf = (title: string): string[] => fitted(title).map(({ text }) => text);

/** Checks that the lines stay in the box. */
function fitted(title: string): Line[] {
  const lines = fitText(title, BOX, measure);
  for (const { text, size } of lines) expect(measure(text) * size).toBeLessThanOrEqual(BOX.width + 1e-9);
  expect(lines.reduce((sum, { size }) => sum + size * BOX.lineHeight, 0)).toBeLessThanOrEqual(BOX.height);
  return lines;
}

test.each([
  ["Anger Management", ["Anger", "Management"]],
  ["Ænigma", ["Ænigma"]],
  ["Spider-Man: Homecoming", ["Spider-", "Man:", "Homecoming"]],
  ["Koyaanisqatsi-Powaqqatsi", ["Koyaanisqatsi-", "Powaqqatsi"]],
  ["WALL-E", ["WALL-E"]],
  ["Mr.\u00a0Hulot Mmmm", ["Mr.\u00a0Hulot", "Mmmm"]],
  ["  ", []],
])("%s keeps its words whole", (title, lines) => {
  expect(textsOf(title)).toEqual(lines);
});

test("wide letters are set smaller than as many narrow ones", () => {
  expect([fitted("WWWWWWWW")[0]?.size, fitted("iiiiiiii")[0]?.size]).toEqual([82 / 8, 20]);
});

test("a very long word shrinks by itself, and one that could not be read then loses its end", () => {
  const [the, long] = fitted("The Unterwasserbootsbau");
  expect([the, long?.text]).toEqual([{ text: "The", size: 9 }, "Unterwasserbootsbau"]);
  expect(textsOf(`${"Donau".repeat(14)} ends`)).toEqual(["DonauDonauDona…", "ends"]);
});

test.each([
  ["千と千尋の神隠し", "神隠し"],
  ["「東京物語」、そして映画。", "「東京"],
  ["ลุงบุญมีระลึกชาติ", "ระลึก"],
])("%s, which has no spaces, is parted between its words", (title, word) => {
  const lines = textsOf(title);
  expect([lines.join(""), lines.length > 1, lines.some((line) => line.includes(word))]).toEqual([title, true, true]);
  expect(lines.filter((line) => /^[」、。]|「$/.test(line))).toEqual([]);
});

test("a long title is whole while it can be, and then ends after a whole word", () => {
  const title = "Dr. Strangelove or: How I Learned to Stop Worrying and Love the Bomb";
  expect(textsOf(title).join(" ")).toBe(title);
  expect(textsOf("again and ".repeat(500)).join(" ")).toMatch(/^((again|and) )+(again|and)…$/);
});

test("a title is measured once a word and once a line, however many sizes are tried", () => {
  const counted = vi.fn(measure);
  const lines = fitText("The Assassination of Jesse James by the Coward Robert Ford", BOX, counted);
  expect(counted).toHaveBeenCalledTimes(10 + 1 + lines.length);
});

test("a shortened text is not cut inside a letter", () => {
  const family = "👩‍👩‍👧";
  expect([shortened(family.repeat(3), 6, measure), shortened("Ran", 6, measure)]).toEqual([`${family}…`, "Ran"]);
});
