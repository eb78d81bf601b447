// What is shown of a work's entries, and what a new one starts from.

import { today } from "../../components/words";
import type { EntryForm, LibraryEntry, LibraryWork } from "../../ipc";

const MOST_SUGGESTED = 8;

export type EntryStanding = "private" | "queued" | "public" | "changed";

export function standingOf(entry: LibraryEntry, { standing }: LibraryWork): EntryStanding {
  if (entry.isNextToPublish && standing === "queued") return "queued";
  if (!entry.isPublic) return "private";
  return entry.isNextToPublish ? "changed" : "public";
}

/** The public entry can be chosen again while another would take its place. */
export function canPublish(entry: LibraryEntry, own: LibraryWork): boolean {
  const standing = standingOf(entry, own);
  const isOutAlready = standing === "queued" || (standing === "public" && own.standing === "published");
  return own.standing !== null && !isOutAlready && (entry.text !== "" || entry.halfStars > 0);
}

export function newForm(own: LibraryWork | null): EntryForm {
  // Rating or marking a work just before logging it does not make this a second viewing.
  const isRewatch = Boolean(own?.watchedOn);
  return { day: today(), halfStars: own?.halfStars ?? 0, text: "", isSpoiler: false, isRewatch, tags: [] };
}

export function formOf({ day, halfStars, text, isSpoiler, isRewatch, tags }: LibraryEntry): EntryForm {
  return { day, halfStars, text, isSpoiler, isRewatch, tags: [...tags] };
}

/** Commas part what was typed. */
export function withTags(tags: string[], typed: string): string[] {
  const added = typed.split(",").map((tag) => tag.trim());
  return [...new Set([...tags, ...added.filter((tag) => tag !== "")])];
}

/** `inUse` has the most used first, and so has the result. */
export function suggestedTags(inUse: string[], chosen: string[], typed: string): string[] {
  const part = typed.trim().toLowerCase();
  return inUse.filter((tag) => !chosen.includes(tag) && tag.toLowerCase().includes(part)).slice(0, MOST_SUGGESTED);
}
