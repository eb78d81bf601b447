// Puts names in place of the codes in a text that was pasted or opened again.

import { commands } from "../../ipc";
import { mentionOf, replace, type ShownText, type Span } from "./shown-text";

/** Links are matched only to be passed over: a code inside one is part of the address. */
const LINK_OR_CODE = /https?:\/\/[!-~]+|((?:nostr:|@|\b)(?:npub|nprofile)1[a-z\d]{58,})/gi;

function codesIn(text: string): (Span & { code: string })[] {
  return [...text.matchAll(LINK_OR_CODE)].flatMap(({ 1: code, index }) =>
    code ? { start: index, end: index + code.length, code } : [],
  );
}

export class Names {
  /** `null` for what only looks like a code. */
  #byCode = new Map<string, string | null>();

  /** Asks the core about the codes that are new. */
  async learn(text: string): Promise<void> {
    const unknown = codesIn(text).flatMap(({ code }) => (this.#byCode.has(code) ? [] : code));
    if (unknown.length === 0) return;
    // With the whole text, in which a code may be part of an address. Without an answer it stays in sight.
    const found = await commands.mentionsIn(text).catch(() => null);
    if (!found) return;
    for (const code of unknown) this.#byCode.set(code, found.find((one) => one.code === code)?.person.name ?? null);
  }

  /** Also gives where the selection then is. */
  putInto(shown: ShownText, selection: Span): [ShownText, Span] {
    for (const found of codesIn(shown.text).reverse()) {
      const name = this.#byCode.get(found.code);
      const isInName = shown.mentions.some(({ start, end }) => start < found.end && end > found.start);
      if (!name || isInName) continue;
      const mention = mentionOf(name, found.code);
      const follow = (place: number): number =>
        place <= found.start ? place : Math.max(place, found.end) + mention.text.length - found.code.length;
      shown = replace(shown, found, mention);
      selection = { start: follow(selection.start), end: follow(selection.end) };
    }
    return [shown, selection];
  }
}
