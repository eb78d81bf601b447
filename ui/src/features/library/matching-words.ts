import { MATCHING_COST, MATCHING_GAIN } from "../import/words";

interface MatchingWords {
  noun: string;
  where: string;
  who: string;
  unmatched: string;
  gain: string;
  cost: string;
}

const FOR_FILMS: MatchingWords = {
  noun: "film",
  where: "on Wikidata",
  who: "Wikidata",
  unmatched: "known only by title and year",
  gain: MATCHING_GAIN,
  cost: MATCHING_COST,
};

const FOR_ALL_MEDIA: MatchingWords = {
  noun: "title",
  where: "with catalogues",
  who: "a catalogue",
  unmatched: "not matched yet",
  gain: "Once matched, a film, series or book gets its poster and details, and your review meets other people's reviews of it.",
  cost: "Wikidata, TVmaze and Open Library would learn the titles, and the authors of books, with your IP address. They get no stars, words or days.",
};

/** Until catalogues are on, only films are matched. */
export function matchingWords(isForAllMedia: boolean): MatchingWords {
  return isForAllMedia ? FOR_ALL_MEDIA : FOR_FILMS;
}
