// How episodes, seasons and air dates are named.

import { formatNumber } from "../../components/numbers";
import { count, dayInWords } from "../../components/words";
import type { EpisodeView, SeriesProgress } from "../../ipc";

type Numbered = Pick<EpisodeView, "season" | "number">;

export const SPECIALS = 0;
/** From here on a special's number is only Matinee's name for it. */
const FIRST_UNNUMBERED = 1000;
const DAY_MILLISECONDS = 86_400_000;
/** Seasons from here on are years. */
const FIRST_YEAR = 1900;

export function seasonName(season: number): string {
  if (season === SPECIALS) return "Specials";
  return season >= FIRST_YEAR ? String(season) : `Season ${season}`;
}

export function hasNumber({ season, number }: Numbered): boolean {
  return season !== SPECIALS || number < FIRST_UNNUMBERED;
}

/** Such as "S2 E3". */
export function codeOf(episode: Numbered): string {
  const { season, number } = episode;
  if (season === SPECIALS) return hasNumber(episode) ? `Special ${number}` : "Special";
  return `${season >= FIRST_YEAR ? "" : "S"}${season} E${number}`;
}

export function episodeTitle(episode: Numbered & Pick<EpisodeView, "title">): string {
  return episode.title ?? (episode.season === SPECIALS ? codeOf(episode) : `Episode ${episode.number}`);
}

/** Such as "S2 E3, The Reichenbach Fall". */
export function episodeName(episode: Numbered & Pick<EpisodeView, "title">): string {
  return episode.title ? `${codeOf(episode)}, ${episode.title}` : codeOf(episode);
}

/** Both are days such as 2024-06-15. */
export function daysUntil(day: string, today: string): number {
  return Math.round((Date.parse(day) - Date.parse(today)) / DAY_MILLISECONDS);
}

/** Such as "Tomorrow" or "In 9 days". */
export function waitInWords(day: string, today: string): string {
  const days = daysUntil(day, today);
  return ["Today", "Tomorrow"][Math.max(days, 0)] ?? `In ${count(days, "day")}`;
}

/** When it aired or will, and how long it is. */
export function factsOf({ airsOn, hasAired, minutes }: Pick<EpisodeView, "airsOn" | "hasAired" | "minutes">): string {
  const day = airsOn && dayInWords(airsOn);
  const airing = hasAired ? day : day ? `Airs ${day}` : "No date yet";
  return [airing, minutes && `${formatNumber(minutes)} min`].filter(Boolean).join(" · ");
}

export function progressInWords({ isListed, watched, aired }: Omit<SeriesProgress, "next" | "hasEnded">): string {
  if (!isListed) return `${count(watched, "episode")} watched`;
  return `${formatNumber(watched)} of ${formatNumber(aired)} watched`;
}
