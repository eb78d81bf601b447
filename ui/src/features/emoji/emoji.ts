import type { CustomEmoji, PictureView } from "../../ipc";

export interface Emoji {
  /** What is written: the emoji itself, or `:code:` for a custom one. */
  text: string;
  name: string;
  /** Its short names, without colons. */
  codes: string[];
  keywords: string[];
  /** A number in `GROUPS`, or `null` for a custom one. */
  group: number | null;
  /** From the lightest skin to the darkest, or none. */
  tones: string[];
  picture: PictureView | null;
}

export function fromCustom({ code, picture }: CustomEmoji): Emoji {
  return { text: `:${code}:`, name: code, codes: [code], keywords: [], group: null, tones: [], picture };
}

/** Tone 0 is the yellow one. */
export function inTone(emoji: Emoji, tone: number): string {
  return emoji.tones[tone - 1] ?? emoji.text;
}

/** How far from a search such a find is. One by its code is as far as the code has letters left. */
const [BY_NAME, BY_KEYWORD] = [100, 200];

const wordsOf = (text: string): string[] => text.toLowerCase().match(/[\p{L}\p{N}]+|[+-]\d+/gu) ?? [];

/** Those that have a word beginning with each word typed. Custom ones lead, then the closest names. */
export function searchEmoji(all: Emoji[], typed: string): Emoji[] {
  const wanted = wordsOf(typed.normalize("NFKC"));
  if (wanted.length === 0) return all.filter(({ text }) => text === typed.trim());
  const start = wanted.join("_");
  const holdsAll = (texts: string[]): boolean => {
    const words = wordsOf(texts.join(" "));
    return wanted.every((part) => words.some((word) => word.startsWith(part)));
  };
  function distance({ group, name, codes, keywords }: Emoji): number {
    const lettersLeft = codes.flatMap((code) =>
      code.toLowerCase().startsWith(start) ? code.length - start.length : [],
    );
    const byCode = Math.min(BY_NAME, ...lettersLeft);
    if (group === null)
      return wanted.every((part) => name.toLowerCase().includes(part)) ? byCode - BY_KEYWORD : Infinity;
    if (byCode < BY_NAME || holdsAll([name, ...codes])) return byCode;
    return holdsAll([name, ...codes, ...keywords]) ? BY_KEYWORD : Infinity;
  }
  const found = all
    .map((emoji) => ({ emoji, distance: distance(emoji) }))
    .filter(({ distance }) => distance < Infinity);
  return found.sort((one, other) => one.distance - other.distance).map(({ emoji }) => emoji);
}
