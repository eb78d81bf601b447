// What the user has chosen above the diary, and the core's filter for it.

import { starSigns } from "../../components/words";
import type { LibraryFilter, LibraryOrder, Medium, WorkStatus } from "../../ipc";
import { MEDIA } from "../works/media";

type Show = "all" | "written" | "rewatched" | "unpublished" | WorkStatus;

const STATUSES: WorkStatus[] = ["in_progress", "done", "dropped"];

/** An empty string narrows nothing. */
export interface Narrowing {
  words: string;
  show: Show;
  /** A key of `STAR_RANGES`. */
  stars: string;
  year: string;
  tag: string;
  liked: boolean;
}

export const EVERYTHING: Narrowing = { words: "", show: "all", stars: "", year: "", tag: "", liked: false };

/** Each with the least and the most half stars. */
export const STAR_RANGES = new Map<string, [number, number]>([
  ["Four stars and up", [8, 10]],
  ...[10, 9, 8, 7, 6, 5, 4, 3, 2, 1].map((halves): [string, [number, number]] => [starSigns(halves), [halves, halves]]),
  ["Not rated", [0, 0]],
]);

export function orderNames(medium: Medium, wanted: boolean): Record<LibraryOrder, string> {
  const { noun, statusNames } = MEDIA[medium];
  const recent = wanted ? "Last added" : `Last ${statusNames.done.toLowerCase()}`;
  return { recent, stars: "Highest rated", released: `Newest ${noun}`, name: "Title" };
}

export function showChoices(medium: Medium): [Show, string][] {
  const { plural, againName, statusNames } = MEDIA[medium];
  return [
    ["all", `All ${plural}`],
    ...(medium === "film" ? [] : STATUSES).map((status): [Show, string] => [status, statusNames[status]]),
    ["written", "With a review"],
    ["rewatched", againName],
    ["unpublished", "Not published"],
  ];
}

export function filterOf(medium: Medium, wanted: boolean, order: LibraryOrder, narrowing: Narrowing): LibraryFilter {
  const { words, show, stars, year, tag, liked } = narrowing;
  return {
    medium,
    wanted,
    order,
    words,
    liked,
    tag: tag || null,
    year: year ? Number(year) : null,
    halfStars: STAR_RANGES.get(stars) ?? null,
    status: STATUSES.find((status) => status === show) ?? null,
    written: show === "written",
    rewatched: show === "rewatched",
    unpublished: show === "unpublished",
  };
}

export function isNarrowed(filter: LibraryFilter): boolean {
  const { words, tag, year, halfStars, liked, status, written, rewatched, unpublished } = filter;
  return [words, tag, year, halfStars, liked, status, written, rewatched, unpublished].some(Boolean);
}
