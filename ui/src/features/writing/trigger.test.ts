import { expect, test } from "vitest";

import { join, mentionOf, plain } from "./shown-text";
import { findTrigger } from "./trigger";

const atEndOf = (text: string): unknown => findTrigger(plain(text), text.length);

test.each([
  ["@", "person", ""],
  ["Thanks (@coast pic", "person", "coast pic"],
  ["@a@b @ضوء", "person", "ضوء"],
  ["＠ｃｏ", "person", "co"],
  ["今日は＠海　写", "person", "海 写"],
  ["@coast and #café", "hashtag", "café"],
  ["映画＃東京", "hashtag", "東京"],
  ["So good :", "emoji", ""],
  ["👍:+1", "emoji", "+1"],
  ["最高：ｆｉｒｅ", "emoji", "fire"],
])("%s asks for a %s", (text, sort, typed) => {
  expect(atEndOf(text)).toMatchObject({ sort, typed });
});

test.each([
  "a@b.example",
  "10:30",
  "https:",
  "https://",
  "https://a.example/@coast",
  "https://a.example/(#top",
  "C#",
  "&#x27",
  ":)",
  ":D",
  ":-P",
  "Note:",
  ":fire:",
  "注意：",
  "时间：10",
  "meet @ five",
  "@coast, hello",
  "@coast\nnext",
  "@one two three four five",
])("%j asks for nothing", (text) => {
  expect(atEndOf(text)).toBeNull();
});

test("a mention is no trigger, nor are the words after it", () => {
  const shown = join(mentionOf("Coast", "nostr:code"), plain(" pic"));
  expect([3, 6, 10].map((caret) => findTrigger(shown, caret))).toEqual([null, null, null]);
});
