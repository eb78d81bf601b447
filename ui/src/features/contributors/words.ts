import { formatNumber } from "../../components/numbers";
import type { ContributedWork, Part } from "../../ipc";

export const PART_NAMES: Record<Part, string> = {
  director: "Director",
  creator: "Creator",
  author: "Author",
  actor: "Actor",
};

export const isDone = ({ status }: ContributedWork): boolean => status === "done";

/** "12 of 31 seen". */
export function progressInWords(works: ContributedWork[], part: Part): string {
  const [done, all] = [works.filter(isDone), works].map(({ length }) => formatNumber(length));
  return `${done} of ${all} ${part === "author" ? "read" : "seen"}`;
}

/** In stars, of those that the user has rated. */
export function meanStars(works: ContributedWork[]): number | null {
  const rated = works.filter(({ halfStars }) => halfStars > 0);
  return rated.length > 0 ? rated.reduce((sum, { halfStars }) => sum + halfStars, 0) / 2 / rated.length : null;
}
