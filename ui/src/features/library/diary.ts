import type { DiaryWork, Medium } from "../../ipc";
import { MEDIA } from "../works/media";

export type Order = "seen" | "stars" | "released" | "name";
export type Filter = "all" | "loved" | "unrated" | "written" | "rewatched" | "private";

export function orderNames(medium: Medium): Record<Order, string> {
  return { seen: "Last seen", stars: "Highest rated", released: `Newest ${MEDIA[medium].noun}`, name: "Title" };
}

export function filterNames(medium: Medium): Record<Filter, string> {
  return {
    all: `All ${MEDIA[medium].plural}`,
    loved: "Four stars and up",
    unrated: "Not rated",
    written: "With a review",
    rewatched: "Rewatched",
    private: "Not published",
  };
}

type Compare = (one: DiaryWork, other: DiaryWork) => number;
// The core gives them last seen first, and sorting keeps that order among equals.
const COMPARE: Record<Order, Compare> = {
  seen: () => 0,
  stars: (one, other) => other.halfStars - one.halfStars,
  released: (one, other) => (other.work.year ?? 0) - (one.work.year ?? 0),
  name: (one, other) => one.name.localeCompare(other.name),
};
const KEEPS: Record<Filter, (own: DiaryWork) => boolean> = {
  all: () => true,
  loved: ({ halfStars }) => halfStars >= 8,
  unrated: ({ halfStars }) => halfStars === 0,
  written: ({ text }) => text !== "",
  rewatched: ({ viewings }) => viewings.some(([, isRewatch]) => isRewatch),
  private: ({ standing }) => standing === "private",
};

const withoutAccentsOrCase = (text: string): string => text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();

export function filterAndSort(works: DiaryWork[], typed: string, filter: Filter, order: Order): DiaryWork[] {
  const words = withoutAccentsOrCase(typed).trim();
  const hasWords = ({ name, work }: DiaryWork): boolean =>
    !words || withoutAccentsOrCase(`${name} ${work.year}`).includes(words);
  return works.filter(KEEPS[filter]).filter(hasWords).sort(COMPARE[order]);
}
