// What the picker shows, and how the arrow keys move through it.

import { Apple, Cat, Flag, Hand, Heart, Lightbulb, Plane, Smile, Volleyball, type LucideIcon } from "@lucide/svelte";

import { searchEmoji, type Emoji } from "./emoji";
import { recentAmong } from "./habits";

export const COLUMNS = 8;
const MOST_FOUND = 20 * COLUMNS;

/** Under Unicode's numbers. */
export const GROUPS: { group: number; name: string; icon: LucideIcon }[] = [
  { group: 0, name: "Smileys", icon: Smile },
  { group: 1, name: "People", icon: Hand },
  { group: 3, name: "Animals and nature", icon: Cat },
  { group: 4, name: "Food and drink", icon: Apple },
  { group: 5, name: "Travel and places", icon: Plane },
  { group: 6, name: "Activities", icon: Volleyball },
  { group: 7, name: "Objects", icon: Lightbulb },
  { group: 8, name: "Symbols", icon: Heart },
  { group: 9, name: "Flags", icon: Flag },
];

export interface Section {
  name: string;
  emoji: Emoji[];
  /** The place of its first emoji among all that are shown. */
  start: number;
}

/** One group at a time, so that the picker opens at once. The first page begins with the user's own. */
export function sectionsOf(all: Emoji[], page: number, typed: string): Section[] {
  const within = (wanted?: number | null): Emoji[] => all.filter(({ group }) => group === wanted);
  const parts: [string, Emoji[]][] = [];
  if (typed.trim()) parts.push(["Found", searchEmoji(all, typed).slice(0, MOST_FOUND)]);
  else {
    if (page === 0) parts.push(["Yours", within(null)], ["Often used", recentAmong(all)]);
    parts.push([GROUPS[page]?.name ?? "", within(GROUPS[page]?.group)]);
  }
  let next = 0;
  return parts
    .filter(([, emoji]) => emoji.length > 0)
    .map(([name, emoji]) => ({ name, emoji, start: (next += emoji.length) - emoji.length }));
}

/** The place above or below. Each section begins a row, so its last row may be short. */
export function placeInNextRow(sections: Section[], place: number, step: 1 | -1): number {
  const rows = sections.flatMap(({ start, emoji }) =>
    Array.from({ length: Math.ceil(emoji.length / COLUMNS) }, (_, row) => ({
      first: start + row * COLUMNS,
      last: start + Math.min(emoji.length, (row + 1) * COLUMNS) - 1,
    })),
  );
  const index = rows.findIndex(({ last }) => place <= last);
  const [from, to] = [rows[index], rows[index + step]];
  return from && to ? Math.min(to.last, to.first + place - from.first) : place;
}
