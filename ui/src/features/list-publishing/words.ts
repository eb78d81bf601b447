import { formatNumber } from "../../components/numbers";
import { count, listed } from "../../components/words";
import type { ListPreview, ListStanding, ListStatus } from "../../ipc";

const STANDINGS: Record<ListStanding, string> = {
  private: "This list is private.",
  waiting: "Publishing…",
  published: "Published.",
  changed: "Published. Your latest changes are private.",
  updating: "Publishing your changes…",
  withdrawing: "Withdrawing…",
  changed_elsewhere: "Your changes were not published.",
};
const HELD_UP: Partial<Record<ListStanding, string>> = {
  waiting: "Not published yet.",
  updating: "Your changes are not published yet.",
  withdrawing: "Not withdrawn yet.",
};

export function statusLine({ standing, part, newlyMatched, problem }: ListStatus): string {
  const heldUp = problem === null ? undefined : HELD_UP[standing];
  let line = heldUp ?? STANDINGS[standing];
  if (part)
    line = line.replace("Published.", `Its first ${count(part[0], "work")} of ${formatNumber(part[1])} are published.`);
  return newlyMatched > 0 ? `${line} ${count(newlyMatched, "work has", "works have")} been matched since.` : line;
}

export function publicParts({ fitting, notes }: ListPreview, hasDescription: boolean): string {
  return listed([
    "its name",
    ...(hasDescription ? ["its description"] : []),
    count(fitting, "work"),
    ...(notes > 0 ? [count(notes, "note")] : []),
  ]);
}
