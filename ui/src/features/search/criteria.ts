import type { Criteria, PostType } from "../../ipc";

export const POST_TYPES: Record<PostType, string> = {
  any: "Anything",
  pictures: "Pictures",
  videos: "Videos",
  film_reviews: "Film reviews",
  series_reviews: "Series reviews",
  book_reviews: "Book reviews",
  relay_reviews: "Relay reviews",
  notes: "Notes",
  replies: "Replies",
  chat: "Chat messages",
  labels: "Labels and reports",
};

export const TEXTS = [
  ["author", "Written by", "Name, me, people I follow"],
  ["repliesTo", "Replies to", "Name, me, a post’s link"],
  ["mentions", "Mentions", "Name, me, an npub"],
  ["hashtag", "Hashtag", ""],
  ["label", "Labelled", ""],
  ["namespace", "Label’s namespace", ""],
] as const;

export const DATES = [
  ["since", "From", "00:00:00"],
  ["until", "Up to", "23:59:59"],
] as const;

export function blankCriteria(): Criteria {
  const texts = { words: "", author: "", repliesTo: "", mentions: "", hashtag: "", label: "", namespace: "" };
  return { ...texts, postType: "any", since: null, until: null, tags: [] };
}

/** The filters that are set, in words. */
export function filtersOf(criteria: Criteria): string[] {
  const named = [
    ...TEXTS.map(([field, name]) => [name, criteria[field].trim()]),
    ["Type", criteria.postType === "any" ? "" : POST_TYPES[criteria.postType]],
    ...DATES.map(([field, name]) => [name, dateOf(criteria[field])]),
    ...criteria.tags,
  ];
  return named.filter(([, value]) => value).map(([name, value]) => `${name}: ${value}`);
}

export function isBlank(criteria: Criteria): boolean {
  return !criteria.words.trim() && filtersOf(criteria).length === 0;
}

/** A date field's value, in the user's own time zone. */
export function dateOf(seconds: number | null): string {
  return seconds === null ? "" : new Date(seconds * 1000).toLocaleDateString("sv");
}

export function secondsOf(date: string, time: "00:00:00" | "23:59:59"): number | null {
  const seconds = new Date(`${date}T${time}`).getTime() / 1000;
  return Number.isNaN(seconds) ? null : Math.min(Math.max(seconds, 0), 2 ** 32 - 1);
}
