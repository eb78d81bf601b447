// What is said of a year, on its page, in its picture and in a note.

import { formatNumber, formatTenths } from "../../components/numbers";
import { capitalised, count, listed, starSigns } from "../../components/words";
import type { CatalogueName, Medium, Ranking, Year } from "../../ipc";
import { MEDIA } from "../works/media";
import { countWorks, titleOf } from "../works/names";

interface Words {
  /** After “in”. */
  field: string;
  viewing: string;
  again: [one: string, several: string];
  creators: string;
  topCreators: string;
  lengths: string;
}

export const WORDS: Record<Medium, Words> = {
  film: {
    field: "film",
    viewing: "viewing",
    again: ["rewatch", "rewatches"],
    creators: "directors",
    topCreators: "Most-watched directors",
    lengths: "hours",
  },
  series: {
    field: "series",
    viewing: "viewing",
    again: ["rewatch", "rewatches"],
    creators: "creators",
    topCreators: "Most-watched creators",
    lengths: "hours",
  },
  book: {
    field: "books",
    viewing: "reading",
    again: ["reread", "rereads"],
    creators: "authors",
    topCreators: "Most-read authors",
    lengths: "pages",
  },
};

/** The others give only posters and synopses. */
const SOURCES: Partial<Record<CatalogueName, string>> = {
  wikidata: "Wikidata",
  tmdb: "TMDB",
  tvmaze: "TVmaze (CC BY-SA)",
  open_library: "Open Library",
};

export interface Total {
  value: string;
  /** It follows the value, as in “3 films”. */
  name: string;
  /** Where it rests on only some of the works. */
  note: string | null;
}

export interface NamedRanking extends Ranking {
  title: string;
  shortTitle: string;
  note: string | null;
}

export const spanOf = ({ year }: Year): string => (year === 0 ? "All time" : String(year));

export function headingOf({ year }: Year, medium: Medium, whose: "My" | "Your"): string {
  return `${whose} ${year === 0 ? "life" : "year"} in ${WORDS[medium].field}`;
}

function knownFor(known: number, all: number, medium: Medium): string | null {
  return known < all ? `known for ${formatNumber(known)} of ${countWorks(all, medium)}` : null;
}

/** Those that are not nothing, with the most telling first. */
export function totalsOf(year: Year, medium: Medium): Total[] {
  const [{ viewing, again }, { minutes, pages, known, of }] = [WORDS[medium], year.facts.length];
  const total = (amount: number, one: string, several = `${one}s`, note: string | null = null): Total[] =>
    amount > 0 ? [{ value: formatNumber(amount), name: amount === 1 ? one : several, note }] : [];
  const length = (amount: number, unit: string): Total[] => total(amount, unit, undefined, knownFor(known, of, medium));
  return [
    ...total(year.films, MEDIA[medium].noun, MEDIA[medium].plural),
    ...total(year.episodes, "episode"),
    ...(minutes < 60 ? length(minutes, "minute") : length(Math.floor(minutes / 60), "hour")),
    ...length(pages, "page"),
    ...(year.mean === null ? [] : [{ value: formatTenths(year.mean), name: "stars on average", note: null }]),
    ...total(year.reviews, "review"),
    ...total(year.rewatches, ...again),
    ...total(year.episodes > 0 || year.viewings === year.films ? 0 : year.viewings, viewing),
  ];
}

/** Those that have anything in them. */
export function rankingsOf({ facts, films }: Year, medium: Medium): NamedRanking[] {
  const { creators, topCreators } = WORDS[medium];
  const genres = { ...facts.genres, top: facts.genres.top.map((one) => ({ ...one, name: capitalised(one.name) })) };
  return [
    { ...facts.creators, title: topCreators, shortTitle: capitalised(creators) },
    { ...genres, title: "Genres", shortTitle: "Genres" },
    { ...facts.countries, title: "Countries", shortTitle: "Countries" },
  ]
    .filter(({ top }) => top.length > 0)
    .map((ranking) => ({ ...ranking, note: knownFor(ranking.known, films, medium) }));
}

/** Why facts are missing, where the notes beside them cannot say so. */
export function missingInWords({ facts, films }: Year, medium: Medium): string | null {
  const { lengths, creators } = WORDS[medium];
  const kinds: [name: string, known: number, all: number][] = [
    [lengths, facts.length.known, facts.length.of],
    ["genres", facts.genres.known, films],
    // No catalogue gives a book's.
    ["countries", facts.countries.known, medium === "book" ? 0 : films],
    [creators, facts.creators.known, films],
  ];
  const lacking = kinds.filter(([, known, all]) => known < all && (known === 0 || !facts.hasCatalogues));
  if (lacking.length === 0) return null;
  const names = listed(lacking.map(([name]) => name));
  if (facts.hasCatalogues) return `The ${names} of these ${MEDIA[medium].plural} are not known yet.`;
  return `Catalogues are off. They would add the ${names} that are missing here.`;
}

/** Such as “My 2024 in film: 3 films, 7 hours and 1 rewatch.” */
export function summaryOf(year: Year, medium: Medium): string {
  const totals = totalsOf(year, medium).map(({ value, name, note }) => `${note ? "at least " : ""}${value} ${name}`);
  return `My ${year.year || "life"} in ${WORDS[medium].field}: ${listed(totals)}.`;
}

export function sourcesInWords({ facts }: Year): string | null {
  const names = facts.sources.flatMap((source) => SOURCES[source] ?? []);
  return names.length > 0 ? `Facts from ${listed(names)}` : null;
}

export function noteOf(year: Year, medium: Medium): string {
  const best = year.bestWorks.slice(0, 6).map(([work, halfStars]) => `${starSigns(halfStars)} ${titleOf(work)}`);
  return [summaryOf(year, medium), ...best].join("\n");
}

export const starsCounted = (halfStars: number): string => count(halfStars / 2, "star");
