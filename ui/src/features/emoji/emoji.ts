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

const wordsOf = (text: string): string[] => text.toLowerCase().match(/[\p{L}\p{N}]+|[+-]\d+/gu) ?? [];

/** Those that have a word beginning with each word typed. Custom ones lead, then the closest names. */
export function searchEmoji(all: Emoji[], typed: string): Emoji[] {
  const wanted = wordsOf(typed.normalize("NFKC"));
  const code = wanted.join("_");
  const holdsAll = (texts: string[]): boolean => {
    const words = wordsOf(texts.join(" "));
    return wanted.every((part) => words.some((word) => word.startsWith(part)));
  };
  const tests: ((emoji: Emoji) => boolean)[] = [
    ({ group, name }) => group === null && wanted.every((part) => name.toLowerCase().includes(part)),
    ({ codes }) => codes.includes(code),
    ({ codes }) => codes.some((other) => other.startsWith(code)),
    ({ codes, name }) => holdsAll([name, ...codes]),
    ({ codes, name, keywords }) => holdsAll([name, ...codes, ...keywords]),
  ];
  if (wanted.length === 0) return all.filter(({ text }) => text === typed.trim());
  const ranks: Emoji[][] = tests.map(() => []);
  for (const emoji of all) ranks[tests.findIndex((passes) => passes(emoji))]?.push(emoji);
  return ranks.flat();
}
