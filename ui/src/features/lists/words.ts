import { toasts } from "../../components/toasts.svelte";
import { count } from "../../components/words";
import type { ListItem, Medium, TextSaved } from "../../ipc";
import { countWorks } from "../works/names";

export const MOST_FAVOURITES = 4;

/** In films, series or books, where it holds only one of them. */
export function listLength(length: number, medium: Medium | null): string {
  return medium ? countWorks(length, medium) : count(length, "title");
}

/** `null` unless they all have one. */
export function mediumOf(items: ListItem[]): Medium | null {
  const medium = items[0]?.work.medium ?? null;
  return items.every(({ work }) => work.medium === medium) ? medium : null;
}

export function tellOfKeptWords(saved: TextSaved): void {
  if (saved === "kept_both")
    toasts.warn("This text was changed elsewhere while you wrote, so it now holds both versions.");
}
