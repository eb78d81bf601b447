// What the library says once something is done.

import { formatNumber } from "../../components/numbers";
import { count, listed } from "../../components/words";
import type { ExportFormat, ExportSummary } from "../../ipc";

export const WHY_LEFT_PRIVATE =
  "A review cannot name a work that has no year, or that shares its title and year with another, until the work is matched to its id.";

/** `undefined` if all were queued. */
export function shortfallInWords(asked: number, queued: number): string | undefined {
  if (queued >= asked) return undefined;
  return `Queued ${formatNumber(queued)} of ${count(asked, "review")}. The rest stay private. ${WHY_LEFT_PRIVATE}`;
}

export function exportInWords(format: ExportFormat, summary: ExportSummary): string {
  const { works, watchlistFilms, lists, leftOut, files, mayLackReviews } = summary;
  const parts = [count(works, { matinee: "work", letterboxd: "film", jsonl: "review" }[format])];
  if (format === "letterboxd" && watchlistFilms > 0) parts.push(`a watchlist of ${count(watchlistFilms, "film")}`);
  if (lists > 0) parts.push(count(lists, "list"));
  const sentences = [`Exported ${listed(parts)}.`];
  if (files > 1) {
    sentences.push(
      `They are in ${files} files side by side, since Letterboxd takes the watchlist, each list and each 1 MB on its own.`,
    );
  }
  if (leftOut > 0)
    sentences.push(
      `This format holds only films, so it lacks ${count(leftOut, "series or book", "series and books")}.`,
    );
  if (mayLackReviews) sentences.push("No relay answered, so reviews that you published elsewhere may be missing.");
  return sentences.join(" ");
}
