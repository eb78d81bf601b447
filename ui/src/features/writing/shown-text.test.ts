import { expect, test } from "vitest";

import { difference, join, mentionOf, plain, toStored } from "./shown-text";

const COAST = mentionOf("Coast", "nostr:npub1x");

test.each([
  ["", "’s", "nostr:npub1x’s"],
  ["今日は", "さん", "今日はnostr:npub1xさん"],
  ["", "line", "nostr:npub1x line"],
  ["https://a.example/", "", "https://a.example/ nostr:npub1x"],
  ["@Coast is not ", "", "@Coast is not nostr:npub1x"],
])("between %j and %j a mention is stored so that it is still read as one", (before, after, stored) => {
  expect(toStored(join(plain(before), COAST, plain(after)))).toBe(stored);
});

test("codes do not run into each other, nor a bare one into a word", () => {
  expect(toStored(join(COAST, COAST))).toBe("nostr:npub1x nostr:npub1x");
  expect(toStored(join(plain("by"), mentionOf("Coast", "npub1x")))).toBe("by npub1x");
});

test("a name cannot break the line or turn the text around", () => {
  expect(mentionOf(" Coast\n\u202Epictures ", "code").text).toBe("@Coast pictures");
});

test("the caret tells which of two equal words went", () => {
  expect(difference("@a @a ", "@a ", { start: 0, end: 0 })).toEqual({ start: 0, end: 3, inserted: "" });
  expect(difference("@a @a ", "@a ", { start: 3, end: 3 })).toEqual({ start: 3, end: 6, inserted: "" });
});

test("a letter composed after its like is outside the name, although the caret stays before it", () => {
  expect(difference("@写真", "@写真真", { start: 3, end: 3 })).toEqual({ start: 3, end: 3, inserted: "真" });
});

test("a difference holds whole emoji", () => {
  expect(difference("😀", "😁")).toEqual({ start: 0, end: 2, inserted: "😁" });
});
