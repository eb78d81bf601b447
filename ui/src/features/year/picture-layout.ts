// Where everything stands in the picture of a year. It has no posters, which are not ours to pass on.

import { fitText } from "../../components/fit-text";
import type { Face } from "../../components/fonts";
import { formatNumber } from "../../components/numbers";
import { listed } from "../../components/words";
import type { Medium, Work, Year } from "../../ipc";
import { titleOf } from "../works/names";
import { decadesChart, starsChart, timelineChart, type Chart } from "./charts";
import { Sheet, type Mark, type Ruler, type Style } from "./sheet";
import {
  headingOf,
  rankingsOf,
  sourcesInWords,
  spanOf,
  starsCounted,
  totalsOf,
  type NamedRanking,
  type Total,
} from "./words";

/** The command that takes the picture accepts no other size. */
export const [WIDTH, HEIGHT] = [1080, 1350];
export const MARGIN = 80;
export const FACES: [serif: Face, sans: Face] = ["560 serif", "500 sans"];
const [SERIF, SANS] = FACES;
const [INNER, RIGHT] = [WIDTH - 2 * MARGIN, WIDTH - MARGIN];
const [BODY_TOP, BODY_BOTTOM] = [338, 1236];
const [LEAST_GAP, MOST_GAP] = [36, 90];
const [HEADING_HEIGHT, WORK_HEIGHT, RANK_HEIGHT] = [46, 64, 44];
const SMALL: Style = { face: SANS, size: 22, ink: "muted" };
/** With every list full, a description of such names stays within the 1,500 characters that a post allows. */
const NAME_CHARACTERS = 40;

interface Block {
  height: number;
  draw: (sheet: Sheet, top: number) => void;
  /** For the picture's description. */
  words: string;
}

export interface Layout {
  marks: Mark[];
  /** All that it shows, for someone who cannot see it. */
  alt: string;
}

export function layOut(year: Year, medium: Medium, ruler: Ruler): Layout {
  const [sheet, heading, timeline] = [new Sheet(ruler), headingOf(year, medium, "My"), timelineChart(year, medium)];
  sheet.box(0, 0, WIDTH, 12, "accent");
  sheet.text(heading, MARGIN, 122, 500, { face: SERIF, size: 42, ink: "accent" });
  sheet.text(spanOf(year), MARGIN - 4, 282, 500, { face: SERIF, size: year.year ? 184 : 132, ink: "text" });
  if (timeline) {
    sheet.text(timeline.title, RIGHT, 118, 380, { ...SMALL, align: "right" });
    drawBars(sheet, timeline, { left: RIGHT - 380, width: 380, bottom: 254, height: 112 });
  }

  const blocks = blocksThatFit(year, medium);
  const spare = BODY_BOTTOM - BODY_TOP - blocks.reduce((sum, { height }) => sum + height, 0);
  const gap = Math.min(MOST_GAP, spare / Math.max(1, blocks.length - 1));
  let top = BODY_TOP;
  for (const { draw, height } of blocks) {
    draw(sheet, top);
    top += height + gap;
  }
  const sources = sourcesInWords(year);
  if (sources) sheet.text(sources, MARGIN, 1296, 680, { ...SMALL, size: 19 });
  sheet.text("Matinee", RIGHT, 1296, 200, { face: SERIF, size: 30, ink: "accent", align: "right" });

  const parts = [
    `${heading}: ${spanOf(year)}.`,
    ...blocks.map(({ words }) => words),
    timeline && chartInWords(timeline),
  ];
  return { marks: sheet.marks, alt: parts.filter(Boolean).join(" ") };
}

/** Charts take the room that missing lists leave. */
function blocksThatFit(year: Year, medium: Medium): Block[] {
  const rankings = rankingsOf(year, medium);
  const best = year.bestWorks.slice(0, rankings.length > 0 ? 5 : 6);
  const charts = [starsChart(year, medium), decadesChart(year, medium)].filter((chart) => chart !== null);
  const wanted = [
    totalsBlock(totalsOf(year, medium).slice(0, 4)),
    ...(best.length > 0 ? [bestBlock(best)] : []),
    ...(rankings.length > 0 ? [rankingsBlock(rankings)] : []),
    ...(charts.length > 0 ? [chartsBlock(charts)] : []),
  ];
  let room = BODY_BOTTOM - BODY_TOP + LEAST_GAP;
  return wanted.filter(({ height }) => (room -= height + LEAST_GAP) >= 0);
}

/** Each with its left edge and its width. */
function inColumns<Item>(items: Item[], gap: number): [Item, number, number][] {
  const width = (INNER - gap * (items.length - 1)) / items.length;
  return items.map((item, index) => [item, MARGIN + index * (width + gap), width]);
}

function drawHeading(sheet: Sheet, title: string, left: number, top: number, width: number): void {
  sheet.text(title.toUpperCase(), left, top + 20, width, { face: SANS, size: 20, ink: "accent" });
  sheet.box(left, top + 34, width, 2, "line");
}

function totalsBlock(totals: Total[]): Block {
  const valueOf = ({ value, note }: Total): string => value + (note ? "+" : "");
  const draw: Block["draw"] = (sheet, top) => {
    for (const [total, left, width] of inColumns(totals, 24)) {
      sheet.text(valueOf(total), left, top + 66, width, { face: SERIF, size: 76, ink: "text" });
      sheet.text(total.name, left, top + 104, width, { ...SMALL, size: 25 });
    }
  };
  return { height: 112, draw, words: `${listed(totals.map((total) => `${valueOf(total)} ${total.name}`))}.` };
}

function bestBlock(best: [Work, number][]): Block {
  const box = { width: 660, height: WORK_HEIGHT - 6, largest: 38, smallest: 24, lineHeight: 1.15 };
  const draw: Block["draw"] = (sheet, top) => {
    drawHeading(sheet, "Highest rated", MARGIN, top, INNER);
    for (const [index, [work, halfStars]] of best.entries()) {
      const middle = top + HEADING_HEIGHT + (index + 0.5) * WORK_HEIGHT;
      fitText(titleOf(work), box, sheet.ruler(SERIF)).forEach(({ text, size }, line, { length }) => {
        const baseline = middle + (line - (length - 1) / 2) * box.smallest * box.lineHeight + size * 0.34;
        sheet.text(text, MARGIN, baseline, box.width + 1, { face: SERIF, size, ink: "text" });
      });
      if (work.year) sheet.text(String(work.year), RIGHT - 172, middle + 8, 70, { ...SMALL, size: 24, align: "right" });
      sheet.stars(halfStars, RIGHT - 150, middle - 15, 30);
    }
  };
  const words = best.map(([work, halfStars]) => `${brief(titleOf(work))}, ${starsCounted(halfStars)}`).join("; ");
  return { height: HEADING_HEIGHT + best.length * WORK_HEIGHT, draw, words: `Highest rated: ${words}.` };
}

function rankingsBlock(all: NamedRanking[]): Block {
  const rankings = all.map((ranking) => ({ ...ranking, top: ranking.top.slice(0, 5) }));
  const draw: Block["draw"] = (sheet, top) => {
    for (const [ranking, left, width] of inColumns(rankings, 40)) {
      drawHeading(sheet, ranking.shortTitle, left, top, width);
      for (const [index, { name, works }] of ranking.top.entries()) {
        const baseline = top + HEADING_HEIGHT + index * RANK_HEIGHT + 30;
        const taken = sheet.text(formatNumber(works), left + width, baseline, 90, { ...SMALL, align: "right" });
        sheet.text(name, left, baseline, width - taken - 14, { face: SANS, size: 25, ink: "text" });
      }
      const under = top + HEADING_HEIGHT + ranking.top.length * RANK_HEIGHT + 22;
      if (ranking.note) sheet.text(ranking.note, left, under, width, { ...SMALL, size: 18 });
    }
  };
  const inWords = ({ shortTitle, top }: NamedRanking): string =>
    `${shortTitle}: ${top.map(({ name, works }) => `${brief(name)} (${formatNumber(works)})`).join(", ")}.`;
  const rows = Math.max(...rankings.map(({ top }) => top.length));
  return { height: HEADING_HEIGHT + rows * RANK_HEIGHT + 26, draw, words: rankings.map(inWords).join(" ") };
}

function chartsBlock(charts: Chart[]): Block {
  const draw: Block["draw"] = (sheet, top) => {
    for (const [chart, left, width] of inColumns(charts, 60)) {
      drawHeading(sheet, chart.title.replace("your", "my"), left, top, width);
      drawBars(sheet, chart, { left, width, bottom: top + 200, height: 140 });
    }
  };
  return { height: 232, draw, words: charts.map(chartInWords).join(" ") };
}

/** Only the first and the last have their ticks. */
function drawBars(sheet: Sheet, { bars }: Chart, place: Record<"left" | "width" | "bottom" | "height", number>): void {
  const [most, step] = [Math.max(...bars.map(({ value }) => value)), place.width / bars.length];
  const width = Math.min(56, step * 0.78);
  for (const [index, { value, tick }] of bars.entries()) {
    const [middle, height] = [place.left + (index + 0.5) * step, Math.max(3, (value / most) * place.height)];
    sheet.box(middle - width / 2, place.bottom - height, width, height, value > 0 ? "accent" : "line");
    const isEnd = index === 0 || index === bars.length - 1;
    if (isEnd) sheet.text(tick, middle, place.bottom + 28, 80, { ...SMALL, size: 19, align: "center" });
  }
}

function chartInWords({ title, bars }: Chart): string {
  const highest = bars.reduce((most, bar) => (bar.value > most.value ? bar : most));
  return `A bar chart of ${title.toLowerCase().replace("your", "my")}, highest at ${highest.words}.`;
}

function brief(name: string): string {
  const characters = [...name];
  return characters.length > NAME_CHARACTERS ? `${characters.slice(0, NAME_CHARACTERS - 1).join("")}…` : name;
}
