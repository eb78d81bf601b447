// What is offered for a trigger, and what choosing it writes.

import { commands, type Mention } from "../../ipc";
import { inTone, searchEmoji, type Emoji } from "../emoji/emoji";
import { recentAmong, skinTone } from "../emoji/habits";
import { loadEmoji } from "../emoji/load";
import { join, mentionOf, plain, type ShownText } from "./shown-text";
import type { Trigger } from "./trigger";

export type Offer =
  { sort: "person"; mention: Mention } | { sort: "hashtag"; name: string } | { sort: "emoji"; emoji: Emoji };

/** They fit above or below any line of the smallest window. */
const MOST_OFFERS = 6;

const folded = (text: string): string => text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();

export async function offersFor({ sort, typed }: Trigger): Promise<Offer[]> {
  if (sort === "person") {
    const people = await commands.suggestPeople(typed);
    return people.slice(0, MOST_OFFERS).map((mention) => ({ sort, mention }));
  }
  if (sort === "hashtag") {
    const names = await commands.suggestHashtags(typed);
    const others = names.filter((name) => name.toLowerCase() !== typed.toLowerCase());
    // A finished hashtag leads as it was typed, so that Tab does not make another of it.
    const offered = others.length > 0 && others.length < names.length ? [typed, ...others] : others;
    return offered.slice(0, MOST_OFFERS).map((name) => ({ sort, name }));
  }
  const all = await loadEmoji();
  const own = all.filter(({ group }) => group === null).slice(0, MOST_OFFERS / 2);
  const found = typed ? searchEmoji(all, typed) : [...new Set([...own, ...recentAmong(all)])];
  return found.slice(0, MOST_OFFERS).map((emoji) => ({ sort, emoji }));
}

/** Whether Enter takes this offer unasked. What may be finished words is left to Enter's usual work. */
export function isPlainlyMeant({ typed, isInSentence }: Trigger, offer: Offer | undefined): boolean {
  if (!offer || isInSentence || !/\S$/.test(typed)) return false;
  const wanted = folded(typed);
  if (offer.sort === "person") {
    const { person, handle } = offer.mention;
    return folded(person.name).includes(wanted) || folded(handle ?? "").startsWith(wanted);
  }
  const mayBeSmiley = /^(.)\1*$|^[A-Z]+$|^\d+$/.test(typed);
  return offer.sort === "emoji" && !mayBeSmiley && offer.emoji.codes.some((code) => folded(code).includes(wanted));
}

/** What takes the trigger's place, given the text `after` it. */
export function completion(offer: Offer, { isInSentence }: Trigger, after: string): ShownText {
  const space = plain(/^[ \p{Pe}\p{Pf}.,;:!?、。]/u.test(after) ? "" : " ");
  if (offer.sort === "person") return join(mentionOf(offer.mention.person.name, offer.mention.code), space);
  // Straight after a letter it would be no hashtag.
  if (offer.sort === "hashtag") return join(plain(`${isInSentence ? " " : ""}#${offer.name}`), space);
  return join(plain(inTone(offer.emoji, skinTone())), space);
}
