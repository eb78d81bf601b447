import { count } from "../../components/words";
import type { WorkList } from "../../ipc";
import { countWorks } from "../works/names";

/** In films, series or books, where it holds only one of them. */
export function listLength({ items }: WorkList): string {
  const medium = items[0]?.work.medium;
  const isOfOneMedium = medium && items.every(({ work }) => work.medium === medium);
  return isOfOneMedium ? countWorks(items.length, medium) : count(items.length, "title");
}
