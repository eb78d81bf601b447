import data from "emoji-picker-element-data/en/emojibase/data.json?raw";
import { beforeEach, expect, test } from "vitest";

import { fromCustom, inTone, searchEmoji } from "./emoji";
import { placeInNextRow, sectionsOf } from "./grid";
import { noteUse, recentAmong } from "./habits";
import { readEmoji } from "./load";

const FULL_FONT = { has: () => true, joins: () => true };
const ALL = [fromCustom({ code: "BigPopcorn", picture: null }), ...readEmoji(data, FULL_FONT)];
const found = (typed: string, among = ALL): string[] => searchEmoji(among, typed).map(({ text }) => text);

beforeEach(() => localStorage.clear());

test.each([
  ["popcorn", [":BigPopcorn:", "🍿"]],
  ["hear", ["❤️"]],
  ["+1", ["👍"]],
  ["Thumbs d", ["👎"]],
  [":clapper:", ["🎬"]],
  ["ｆｉｒｅ", ["🔥"]],
  ["🎬", ["🎬"]],
])("a search for %s begins with %j", (typed, first) => {
  expect(found(typed).slice(0, first.length)).toEqual(first);
});

test("a keyword finds an emoji, and a smiley made of signs finds none", () => {
  expect(found("cinema")).toContain("🎥");
  expect(found(")")).toEqual([]);
});

test("a skin tone applies only where there is skin", () => {
  const toned = ["handshake", "fire"].map((name) => inTone(searchEmoji(ALL, name)[0], 5));
  expect(toned).toEqual(["🤝🏿", "🔥"]);
});

test("an edition or a sequence that the font lacks is left out", () => {
  const older = readEmoji(data, { has: (emoji) => emoji !== "🫠", joins: (emoji) => !emoji.includes("\u200D") });
  expect([found("saluting", older), found("heart_on_fire", older)]).toEqual([[], []]);
  expect(found("popcorn", older)).toEqual(["🍿"]);
  expect(readEmoji(data, { ...FULL_FONT, has: () => false })).toEqual([]);
});

test("the last used comes first, once, and another account's custom emoji not at all", () => {
  for (const name of ["fire", "owl", "fire"]) noteUse(searchEmoji(ALL, name)[0]);
  noteUse(fromCustom({ code: "other", picture: null }));
  expect(recentAmong(ALL).slice(0, 3)).toMatchObject([{ text: "🔥" }, { text: "🦉" }, { text: "👍" }]);
});

test("the arrows keep their column across sections, and stop at the top", () => {
  const sections = sectionsOf(ALL, 0, "");
  expect(sections.map(({ name, start }) => `${name} ${start}`)).toEqual(["Yours 0", "Often used 1", "Smileys 9"]);
  expect([0, 4].map((place) => placeInNextRow(sections, place, 1))).toEqual([1, 12]);
  expect([0, 4, 12].map((place) => placeInNextRow(sections, place, -1))).toEqual([0, 0, 4]);
});
