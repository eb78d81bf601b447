import { formatNumber } from "../../components/numbers";
import { count, isolated, listed } from "../../components/words";
import type { Medium, Recommendation, Shortfall } from "../../ipc";
import { MEDIA } from "../works/media";

export const MAKERS: Record<Medium, string> = { film: "directors", series: "creators", book: "authors" };

/** A half says nothing either way. */
export function verdict(score: number): string {
  if (score >= 0.8) return "You rate very much alike";
  if (score >= 0.6) return "You often rate alike";
  return score > 0.4 ? "You agree about as often as not" : "You often rate differently";
}

export function inCommon(shared: number): string {
  return `${count(shared, "work")} in common`;
}

/** "Loved by A, B and 2 more who rate like you". One more is named, since "1 more" would be no shorter. */
export function reason({ lovedBy, more }: Pick<Recommendation, "lovedBy" | "more">): string {
  const names = lovedBy.map(({ name }) => isolated(name));
  if (names.length === 1) return `Loved by ${listed(names)}, who rates like you`;
  const parts = more > 0 ? [...names.slice(0, -1), `${formatNumber(more + 1)} more`] : names;
  return `Loved by ${listed(parts)} who rate like you`;
}

export function explanation(shortfall: Shortfall, medium: Medium): string {
  const { plural, statusNames } = MEDIA[medium];
  const done = statusNames.done.toLowerCase();
  return {
    few_own_ratings: `Rate a few ${plural}, or bring your history. Private ratings count, and stay private.`,
    few_network_ratings: "The people you follow, and those they follow, have published few ratings so far.",
    nobody_alike: "Nobody in your network rates like you yet. Rating more, or following more people, will help.",
    little_unseen: `The people who rate like you have loved few ${plural} that you have not ${done}.`,
  }[shortfall];
}
