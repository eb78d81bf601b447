// A text as its field shows it, with names, and as it is stored, with codes.

export interface Span {
  start: number;
  end: number;
}

/** Where a name stands for a code. It is known by its place, so namesakes and look-alike words stay apart. */
export interface ShownMention extends Span {
  code: string;
}

export interface ShownText {
  text: string;
  /** In order. */
  mentions: ShownMention[];
}

export const plain = (text: string): ShownText => ({ text, mentions: [] });

export function mentionOf(name: string, code: string): ShownText {
  // A name must not break the line, nor turn the words after it around.
  const text = `@${name
    .replace(/\p{Bidi_Control}/gu, "")
    .replace(/[\s\p{Cc}]+/gu, " ")
    .trim()}`;
  return { text, mentions: [{ start: 0, end: text.length, code }] };
}

/** A mention that is cut becomes ordinary words. */
export function slice({ text, mentions }: ShownText, from: number, to = text.length): ShownText {
  const whole = mentions.filter(({ start, end }) => start >= from && end <= to);
  return { text: text.slice(from, to), mentions: whole.map((mention) => moved(mention, -from)) };
}

export function join(...parts: ShownText[]): ShownText {
  return parts.reduce((all, { text, mentions }) => ({
    text: all.text + text,
    mentions: [...all.mentions, ...mentions.map((mention) => moved(mention, all.text.length))],
  }));
}

export function replace(shown: ShownText, { start, end }: Span, inserted: ShownText): ShownText {
  if (start === end && inserted.text === "") return shown;
  return join(slice(shown, 0, start), inserted, slice(shown, end));
}

function moved({ start, end, code }: ShownMention, by: number): ShownMention {
  return { start: start + by, end: end + by, code };
}

/**
 * The part of `before` that was replaced, and by what. Among equal letters only the caret tells where, so
 * the change is taken to cover the `edited` part of `after`.
 */
export function difference(before: string, after: string, edited?: Span): Span & { inserted: string } {
  const shorter = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  const longestHead = Math.min(shorter, edited?.start ?? Infinity);
  while (head < longestHead && before[head] === after[head]) head += 1;
  const longestTail = Math.min(shorter - head, after.length - (edited?.end ?? 0));
  while (tail < longestTail && before.at(-1 - tail) === after.at(-1 - tail)) tail += 1;
  // Never half an emoji.
  if (/[\uD800-\uDBFF]/.test(before[head - 1] ?? "")) head -= 1;
  if (/[\uDC00-\uDFFF]/.test(before[before.length - tail] ?? "")) tail -= 1;
  return { start: head, end: before.length - tail, inserted: after.slice(head, after.length - tail) };
}

/** A space parts a code from whatever would otherwise swallow it, or be taken for more of it. */
export function toStored({ text, mentions }: ShownText): string {
  let [stored, from] = ["", 0];
  for (const [index, { start, end, code }] of mentions.entries()) {
    stored += text.slice(from, start);
    const isSwallowed = /https?:\/\/[!-~]*$/i.test(stored) || (/^np/i.test(code) && /\w$/.test(stored));
    const runsOn = /[a-z\d]/i.test(text[end] ?? "") || mentions[index + 1]?.start === end;
    stored += `${isSwallowed ? " " : ""}${code}${runsOn ? " " : ""}`;
    from = end;
  }
  return stored + text.slice(from);
}
