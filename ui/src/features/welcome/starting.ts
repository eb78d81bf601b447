// Loaded before all else, so that the core answers while the rest of the page's code is being run.

import { commands, type Page, type Status } from "../../ipc";
import { PAGE_LENGTH } from "../feed/page-length";

type Start = Promise<[Status, Page | null]>;

/** Side by side, since the profile has been opening for a while. Without one there is no page. */
function ask(): Start {
  return Promise.all([commands.start(), commands.page({ type: "home" }, null, PAGE_LENGTH).catch(() => null)]);
}

let askedAhead: Start | null = ask();

/** The status, and Home's first rows. A later call asks anew. */
export function takeStart(): Start {
  const start = askedAhead ?? ask();
  askedAhead = null;
  return start;
}
