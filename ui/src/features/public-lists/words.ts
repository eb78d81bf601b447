import { formatNumber } from "../../components/numbers";
import { count } from "../../components/words";
import type { ListView } from "../../ipc";
import { listLength } from "../lists/words";

/** Such as "95 films, ranked" or "The first 600 of 1,200 titles". */
export function listFacts({ length, total, medium, isRanked }: ListView): string {
  const works = total ? `The first ${formatNumber(length)} of ${count(total, "title")}` : listLength(length, medium);
  return isRanked ? `${works}, ranked` : works;
}
