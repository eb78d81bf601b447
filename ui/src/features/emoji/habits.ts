// The emoji that were chosen last, and the skin tone. They stay on this computer.

import type { Emoji } from "./emoji";

const [RECENT, TONE] = ["recent-emoji", "skin-tone"];
const MOST_RECENT = 16;
/** They fill the places that the user's own choices have not. */
const COMMON = ["👍", "❤️", "😂", "🔥", "👏", "😍", "🍿", "🎬"];

const stored = (): string[] => localStorage.getItem(RECENT)?.split(" ") ?? [];

function store(key: string, value: string): void {
  try {
    localStorage.setItem(key, value);
  } catch {
    // A full disk must not keep an emoji from being chosen.
  }
}

export function recentAmong(all: Emoji[]): Emoji[] {
  const texts = [...new Set([...stored(), ...COMMON])];
  return texts.flatMap((text) => all.find((emoji) => emoji.text === text) ?? []).slice(0, MOST_RECENT);
}

export function noteUse({ text }: Emoji): void {
  store(RECENT, [...new Set([text, ...stored()])].slice(0, MOST_RECENT).join(" "));
}

export function skinTone(): number {
  return Number(localStorage.getItem(TONE)) || 0;
}

export function setSkinTone(tone: number): void {
  store(TONE, String(tone));
}
