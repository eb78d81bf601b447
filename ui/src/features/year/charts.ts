// A year's bar charts. One with nothing to show is null.

import type { Bar } from "../../components/Bars.svelte";
import { formatNumber } from "../../components/numbers";
import { capitalised, count } from "../../components/words";
import type { Medium, Year } from "../../ipc";
import { MEDIA } from "../works/media";
import { countWorks } from "../works/names";
import { starsCounted, WORDS } from "./words";

export interface Chart {
  title: string;
  bars: Bar[];
  note: string | null;
}

/** A bar before its amount is put into words. */
type Column = [tick: string, name: string, value: number];

const MOST_YEARS = 30;
const MOST_DECADES = 14;
const MOST_CENTURIES = 4;
/** Where there are too many decades, those before this one go by century. */
const FIRST_MODERN_DECADE = 1900;
const ORDINALS: Partial<Record<Intl.LDMLPluralRule, string>> = { one: "st", two: "nd", few: "rd" };

const sumOf = (columns: Column[]): number => columns.reduce((sum, [, , value]) => sum + value, 0);
const monthName = (number: number, month: "short" | "long"): string =>
  new Date(2000, number - 1).toLocaleDateString("en", { month });

function chart(title: string, columns: Column[], inWords: (value: number) => string): Chart | null {
  const bars = columns.map(([tick, name, value]) => ({ value, tick, words: `${name}: ${inWords(value)}` }));
  return sumOf(columns) > 0 ? { title, bars, note: null } : null;
}

function fromFirstFilled(columns: Column[]): Column[] {
  const first = columns.findIndex(([, , value]) => value > 0);
  return first < 0 ? [] : columns.slice(first);
}

/** Those past `most` become one bar, so that one stray date cannot squeeze all the others. */
function latest(columns: Column[], most: number): Column[] {
  if (columns.length <= most) return columns;
  const [earlier, kept] = [columns.slice(0, 1 - most), fromFirstFilled(columns.slice(1 - most))];
  return [["Earlier", "Earlier", sumOf(earlier)], ...kept];
}

/** By month, or for all time by year. Series count their episodes, where any have been ticked. */
export function timelineChart(year: Year, medium: Medium): Chart | null {
  const counted = year.timeline.some(({ episodes }) => episodes > 0) ? "episodes" : "viewings";
  const [noun, isAllTime] = [counted === "episodes" ? "episode" : WORDS[medium].viewing, year.year === 0];
  const columns = year.timeline.map(({ number, ...amounts }): Column => {
    const [tick, name] = isAllTime ? [number, number] : [monthName(number, "short"), monthName(number, "long")];
    return [String(tick), String(name), amounts[counted]];
  });
  const title = `${capitalised(noun)}s by ${isAllTime ? "year" : "month"}`;
  const drawn = chart(title, latest(columns, MOST_YEARS), (value) => count(value, noun));
  const undated = year[counted] - sumOf(columns);
  return drawn && { ...drawn, note: undated > 0 ? `and ${formatNumber(undated)} without a day` : null };
}

export function starsChart({ byStars }: Year, medium: Medium): Chart | null {
  const columns = byStars.map((value, index): Column => [
    formatNumber((index + 1) / 2),
    starsCounted(index + 1),
    value,
  ]);
  return chart(`${capitalised(MEDIA[medium].plural)} by your stars`, columns, (value) => countWorks(value, medium));
}

export function decadesChart({ byDecade }: Year, medium: Medium): Chart | null {
  const isOld = ([decade]: [number, number]): boolean => byDecade.length > MOST_DECADES && decade < FIRST_MODERN_DECADE;
  const modern = byDecade.filter((one) => !isOld(one));
  const decades = fromFirstFilled(modern.map(([decade, value]) => [`${decade}s`, `${decade}s`, value]));
  const old = latest(centuries(byDecade.filter(isOld)), MOST_CENTURIES);
  const title = `${capitalised(MEDIA[medium].plural)} by ${old.length > 0 ? "age" : "decade"}`;
  return chart(title, [...old, ...decades], (value) => countWorks(value, medium));
}

/** Only those that have any works. */
function centuries(byDecade: [number, number][]): Column[] {
  const sums = new Map<number, number>();
  for (const [decade, value] of byDecade) {
    const century = Math.floor(decade / 100) + 1;
    if (value > 0) sums.set(century, (sums.get(century) ?? 0) + value);
  }
  const rules = new Intl.PluralRules("en", { type: "ordinal" });
  return [...sums].map(([century, value]) => {
    const ordinal = `${century}${ORDINALS[rules.select(century)] ?? "th"}`;
    return [`${ordinal} c.`, `${ordinal} century`, value];
  });
}
