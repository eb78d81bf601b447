// Whether the user is in the middle of an @name, a #hashtag or an :emoji.

import type { ShownText, Span } from "./shown-text";

/** From the sign to the caret. */
export interface Trigger extends Span {
  sort: "person" | "hashtag" | "emoji";
  /** Without the sign. */
  typed: string;
  /** The sign follows a letter of a script without spaces, where it may well be mere punctuation. */
  isInSentence: boolean;
}

const LONGEST = 48;
const PATTERNS: [Trigger["sort"], RegExp][] = [
  ["hashtag", /[#＃][\p{L}\p{M}\p{N}_]*$/u],
  // Not the smileys :D, :p, :3 and :-P.
  ["emoji", /[:：](?:[\w+０-９Ａ-Ｚａ-ｚ][\w+０-９Ａ-Ｚａ-ｚ-]+|-1)?$/u],
  // A name may have spaces, but does not begin with one.
  ["person", /[@＠](?:[^\s@＠,;:!?、。！？]+[ \u3000]){0,3}[^\s@＠,;:!?、。！？]*$/u],
];
const OPENS_WORD = /(^|[\s\p{Ps}\p{Pi}\p{Extended_Pictographic}\p{Emoji_Modifier}"'¿¡—、。，！？]|\uFE0F)$/u;
const UNSPACED_SCRIPT = /[\p{scx=Han}\p{scx=Hira}\p{scx=Kana}\p{scx=Thai}\p{scx=Laoo}\p{scx=Khmr}\p{scx=Mymr}]$/u;

export function findTrigger({ text, mentions }: ShownText, caret: number): Trigger | null {
  const lastMention = mentions.findLast(({ start }) => start < caret);
  const from = Math.max(lastMention?.end ?? 0, caret - LONGEST);
  for (const [sort, pattern] of PATTERNS) {
    const found = pattern.exec(text.slice(from, caret))?.[0];
    if (!found) continue;
    const [start, typed] = [caret - found.length, found.slice(1).normalize("NFKC")];
    const before = text.slice(Math.max(0, start - 2000), start);
    if (/:\/\/[!-~]*$/.test(before)) return null;
    const isInSentence = !OPENS_WORD.test(before);
    const isPunctuation = sort === "emoji" && !/^[a-z]/i.test(typed);
    if (isInSentence && (!UNSPACED_SCRIPT.test(before) || isPunctuation)) continue;
    return { sort, start, end: caret, typed, isInSentence };
  }
  return null;
}
