import type { Ranking, Year, YearFacts } from "../ipc";

export function ranking(names: string[] = [], known = names.length): Ranking {
  return { top: names.map((name, index) => ({ name, id: null, works: 9 - index })), distinct: names.length, known };
}

/** Of one work, about which nothing else is known. */
export function year(fields: Partial<Year> = {}, facts: Partial<YearFacts> = {}): Year {
  const length = { minutes: 0, pages: 0, known: 0, of: 0 };
  return {
    ...{ year: 2024, years: [2024], films: 1, viewings: 0, rewatches: 0, episodes: 0, reviews: 0, mean: null },
    ...{ timeline: [], byStars: Array(10).fill(0), byDecade: [], bestWorks: [] },
    ...fields,
    facts: {
      length,
      genres: ranking(),
      countries: ranking(),
      creators: ranking(),
      sources: [],
      hasCatalogues: true,
      ...facts,
    },
  };
}
