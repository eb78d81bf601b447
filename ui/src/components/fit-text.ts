// Sets a text as large as a box allows, without ever breaking a word.

/** The width of a text whose letters are one unit high. */
export type Measure = (text: string) => number;

export interface Box {
  width: number;
  height: number;
  largest: number;
  /** A text that is still too long at this size loses its end. */
  smallest: number;
  /** As a multiple of the size. */
  lineHeight: number;
}

export interface Line {
  text: string;
  size: number;
}

/** What must stay on one line. */
interface Piece {
  text: string;
  width: number;
  /** The space before it, unless it starts a line. */
  gap: "" | " ";
}

const MOST_CHARACTERS = 400;
const SHRINKING = 0.96;
/** A word that is too wide even at the smallest size shrinks by itself, down to this share of it. */
const LONG_WORD_SHARE = 0.5;
const UNSPACED = /[\p{sc=Han}\p{sc=Hira}\p{sc=Kana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}\p{sc=Tibetan}]/u;
const OPENS = /[\p{Ps}\p{Pi}]$/u;
const HAS_WORD = /[\p{L}\p{N}]/u;
/** After a hyphen, a dash or a slash, unless that would leave a stump such as the “E” of “WALL-E”. */
const AFTER_HYPHEN = /(?<=[\p{L}\p{M}\p{N}]{2}[-‐–—/])(?=[\p{L}\p{N}][\p{L}\p{M}\p{N}])/u;
let words: Intl.Segmenter | undefined;
let letters: Intl.Segmenter | undefined;

export function fitText(text: string, box: Box, measure: Measure): Line[] {
  const [pieces, space] = [piecesOf(text, measure), measure(" ")];
  const widest = Math.max(0, ...pieces.map(({ width }) => width));
  let size = Math.max(box.smallest, Math.min(box.largest, box.width / widest));
  for (; ; size = Math.max(box.smallest, size * SHRINKING)) {
    const lines = wrap(pieces, box.width / size, space);
    const room = Math.max(1, Math.floor(box.height / (size * box.lineHeight)));
    if (lines.length > room && size > box.smallest) continue;
    return lines.slice(0, room).map((line, index) => {
      const isCut = index === room - 1 && lines.length > room;
      return setLine(isCut ? withEllipsis(line, box.width / size, measure) : joined(line), size, box, measure);
    });
  }
}

/** On one line, without its end if it is wider than `width`. */
export function shortened(text: string, width: number, measure: Measure): string {
  if (measure(text) <= width) return text;
  letters ??= new Intl.Segmenter(undefined, { granularity: "grapheme" });
  const all = [...letters.segment(text.slice(0, MOST_CHARACTERS))].map(({ segment }) => segment);
  const cutAt = (length: number): string => `${all.slice(0, length).join("").trimEnd()}…`;
  let [fits, tooLong] = [0, all.length + 1];
  while (tooLong - fits > 1) {
    const middle = (fits + tooLong) >> 1;
    if (measure(cutAt(middle)) <= width) fits = middle;
    else tooLong = middle;
  }
  return cutAt(fits);
}

function piecesOf(text: string, measure: Measure): Piece[] {
  // Not `\s`, which also matches the spaces that forbid a break.
  const spaced = text.slice(0, MOST_CHARACTERS).split(/[ \t\n\r\u3000]+/);
  return spaced.filter(Boolean).flatMap((word) => {
    const parts = word.split(AFTER_HYPHEN).flatMap((part) => (UNSPACED.test(part) ? unspacedWords(part) : [part]));
    return parts.map((part, index): Piece => ({ text: part, width: measure(part), gap: index === 0 ? " " : "" }));
  });
}

/** By the system's dictionary. A sign stays with the word that it opens or follows. */
function unspacedWords(text: string): string[] {
  words ??= new Intl.Segmenter(undefined, { granularity: "word" });
  const found: string[] = [];
  for (const { segment } of words.segment(text)) {
    const last = found.at(-1);
    const staysWithLast = last !== undefined && (OPENS.test(last) || !(HAS_WORD.test(segment) || OPENS.test(segment)));
    found.push(staysWithLast ? found.pop() + segment : segment);
  }
  return found;
}

function wrap(pieces: Piece[], width: number, space: number): Piece[][] {
  const lines: Piece[][] = [];
  let used = 0;
  for (const piece of pieces) {
    const line = lines.at(-1);
    used += piece.width + (piece.gap ? space : 0);
    if (line && used <= width) {
      line.push(piece);
    } else {
      lines.push([piece]);
      used = piece.width;
    }
  }
  return lines;
}

function joined(line: Piece[]): string {
  return line.map(({ text, gap }, index) => (index > 0 ? gap : "") + text).join("");
}

/** Whole words make way for it. */
function withEllipsis(line: Piece[], width: number, measure: Measure): string {
  const text = `${joined(line)}…`;
  return line.length > 1 && measure(text) > width ? withEllipsis(line.slice(0, -1), width, measure) : text;
}

function setLine(text: string, size: number, box: Box, measure: Measure): Line {
  const [fitting, least] = [box.width / measure(text), box.smallest * LONG_WORD_SHARE];
  if (fitting >= least) return { text, size: Math.min(size, fitting) };
  return { text: shortened(text, box.width / box.smallest, measure), size: box.smallest };
}
