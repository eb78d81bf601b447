import type { DiaryFilm } from "../../ipc";

export const ORDERS = { seen: "Last seen", stars: "Highest rated", released: "Newest film", name: "Title" };
export const FILTERS = {
  all: "All films",
  loved: "Four stars and up",
  unrated: "Not rated",
  written: "With a review",
  rewatched: "Rewatched",
  private: "Not published",
};

type Compare = (one: DiaryFilm, other: DiaryFilm) => number;
// The core gives them last seen first, and sorting keeps that order among equals.
const COMPARE: Record<keyof typeof ORDERS, Compare> = {
  seen: () => 0,
  stars: (one, other) => other.halfStars - one.halfStars,
  released: (one, other) => (other.film.year ?? 0) - (one.film.year ?? 0),
  name: (one, other) => one.name.localeCompare(other.name),
};
const KEEPS: Record<keyof typeof FILTERS, (film: DiaryFilm) => boolean> = {
  all: () => true,
  loved: ({ halfStars }) => halfStars >= 8,
  unrated: ({ halfStars }) => halfStars === 0,
  written: ({ text }) => text !== "",
  rewatched: ({ viewings }) => viewings.some(([, isRewatch]) => isRewatch),
  private: ({ standing }) => standing === "private",
};

const folded = (text: string): string => text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();

export function arranged(
  films: DiaryFilm[],
  typed: string,
  filter: keyof typeof FILTERS,
  order: keyof typeof ORDERS,
): DiaryFilm[] {
  const words = folded(typed).trim();
  return films
    .filter((one) => KEEPS[filter](one) && (!words || folded(`${one.name} ${one.film.year}`).includes(words)))
    .sort(COMPARE[order]);
}

export function dayInWords(day: string): string {
  return new Date(`${day}T12:00`).toLocaleDateString(undefined, { dateStyle: "medium" });
}

export function titled({ name, film }: Pick<DiaryFilm, "name" | "film">): string {
  return film.year ? `${name} (${film.year})` : name;
}

export function starSigns(halfStars: number): string {
  return "★".repeat(Math.floor(halfStars / 2)) + "½".repeat(halfStars % 2);
}
