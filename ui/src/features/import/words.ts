// What the import screen, and the screens that lead to it, say.

import { count, listed } from "../../components/words";
import type { FilePurpose, ImportContents, ImportPreview, Medium } from "../../ipc";
import type { Route } from "../shell/routes";
import { countWorks } from "../works/names";

export const SERVICES =
  "Letterboxd, IMDb, Trakt, Simkl, TMDB, MovieLens, Criticker, Goodreads, StoryGraph or your own sheet";

export const MATCHING_GAIN =
  "With its id, a film gets its poster and details, and your review meets other people's reviews of it.";
export const MATCHING_COST =
  "Wikidata would learn the titles, and so what you watch, with your IP address. It gets no stars, words or days.";

export const PURPOSES: Record<FilePurpose, string> = {
  watched: "Watched or read",
  watchlist: "My watchlist",
  liked: "Liked",
  list: "A list",
};

function worksByMedium(found: ImportContents): [Medium, number][] {
  return [
    ["film", found.films],
    ["series", found.series],
    ["book", found.books],
  ];
}

/** Such as ["3 films", "2 reviews"], without what there is none of. */
export function foundInWords(found: ImportContents): string[] {
  const amounts: [amount: number, one: string, many?: string][] = [
    [found.episodes, "episode"],
    [found.viewings, "dated entry", "dated entries"],
    [found.reviews, "review"],
    [found.ratings, "rating"],
    [found.likes, "like"],
    [found.tagged, "tagged entry", "tagged entries"],
    [found.wanted, "on the watchlist", "on the watchlist"],
    [found.lists, "list"],
  ];
  return [
    ...worksByMedium(found)
      .filter(([, amount]) => amount > 0)
      .map(([medium, amount]) => countWorks(amount, medium)),
    ...amounts.filter(([amount]) => amount > 0).map(([amount, one, many]) => count(amount, one, many)),
  ];
}

export function addedInWords(added: ImportPreview): string {
  const works = added.new + added.changed;
  const parts = [works > 0 && count(works, "title"), added.changedLists > 0 && count(added.changedLists, "list")];
  const changes = parts.filter((part) => part !== false);
  return changes.length > 0
    ? `${listed(changes)} went into your private library.`
    : "Your library had all of it already.";
}

/** Where most of what was imported is seen. */
export function routeAfter(found: ImportContents): Route {
  const media = worksByMedium(found);
  const works = media.reduce((sum, [, amount]) => sum + amount, 0);
  const [medium] = media.reduce((most, other) => (other[1] > most[1] ? other : most));
  if (works === 0 && found.lists > 0) return { screen: "library", tab: "lists" };
  return { screen: "library", tab: works > 0 && found.wanted === works ? "watchlist" : "diary", medium };
}
