// How works are named and told apart, whatever their medium.

import { formatNumber } from "../../components/numbers";
import { count } from "../../components/words";
import type { Contributor, Medium, Work, WorkView } from "../../ipc";
import { MEDIA } from "./media";

/** It holds the medium and the scheme, since a catalogue may use one number for a film and for a series. */
export function keyOf({ medium, ids, title, year }: Work): string {
  const best = MEDIA[medium].catalogues.find(({ scheme }) => ids[scheme]);
  return best ? `${medium} ${best.scheme}:${ids[best.scheme]}` : `${medium} ${title} ${year}`;
}

export function hasCatalogueId({ medium, ids }: Work): boolean {
  return MEDIA[medium].catalogues.some(({ scheme }) => ids[scheme]);
}

/** Differs when relays may hold other reviews of the work. */
export function reviewKeyOf({ medium, ids, title }: Work): string {
  return [...MEDIA[medium].reviewSchemes.map((scheme) => ids[scheme]), title].join();
}

/** Some apps leave the title out of their reviews. */
export function titleOf({ medium, ids, title }: Work): string {
  const { catalogues, noun } = MEDIA[medium];
  const mainId = catalogues[0] && ids[catalogues[0].scheme];
  return title || mainId || `A ${noun}`;
}

export function withYear(name: string, year: number | null): string {
  return year ? `${name} (${year})` : name;
}

export function namesOf(contributors: Contributor[]): string {
  return contributors.map(({ name }) => name).join(", ");
}

/** "2 h 28 min", "45 min an episode" or "310 pages". */
export function lengthInWords({ work, minutes, pages }: WorkView): string {
  if (!minutes) return pages ? count(pages, "page") : "";
  const parts = [
    minutes >= 60 && `${formatNumber(Math.floor(minutes / 60))} h`,
    minutes % 60 > 0 && `${formatNumber(minutes % 60)} min`,
  ];
  return [...parts, work.medium === "series" && "an episode"].filter(Boolean).join(" ");
}

export function countWorks(amount: number, medium: Medium): string {
  return count(amount, MEDIA[medium].noun, MEDIA[medium].plural);
}

export function catalogueName(link: string): string {
  const { hostname } = new URL(link);
  const catalogues = Object.values(MEDIA).flatMap((descriptor) => descriptor.catalogues);
  return catalogues.find(({ host }) => `.${hostname}`.endsWith(`.${host}`))?.name ?? hostname;
}
