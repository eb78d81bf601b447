import type { Criteria, PostType } from "../../ipc";

export const POST_TYPES: Record<PostType, string> = {
  any: "Anything",
  pictures: "Pictures",
  videos: "Videos",
  film_reviews: "Film reviews",
  relay_reviews: "Relay reviews",
  notes: "Notes",
  replies: "Replies",
  chat: "Chat messages",
  labels: "Labels and reports",
};

export function blankCriteria(): Criteria {
  const texts = { words: "", author: "", repliesTo: "", mentions: "", hashtag: "", label: "", namespace: "" };
  return { ...texts, postType: "any", since: null, until: null, tags: [] };
}

export function hasFilters(criteria: Criteria): boolean {
  return Object.entries(blankCriteria()).some(
    ([field, blank]) =>
      field !== "words" && JSON.stringify(criteria[field as keyof Criteria]) !== JSON.stringify(blank),
  );
}

export function isBlank(criteria: Criteria): boolean {
  return !criteria.words.trim() && !hasFilters(criteria);
}

/** A date field's value, in the user's own time zone. */
export function dateOf(seconds: number | null): string {
  return seconds === null ? "" : new Date(seconds * 1000).toLocaleDateString("sv");
}

export function secondsOf(date: string, time: "00:00:00" | "23:59:59"): number | null {
  const seconds = new Date(`${date}T${time}`).getTime() / 1000;
  return Number.isNaN(seconds) ? null : Math.min(Math.max(seconds, 0), 2 ** 32 - 1);
}
