import { SvelteMap } from "svelte/reactivity";

import { oneAtATime } from "../../components/one-at-a-time";
import { commands, type Work, type WorkView } from "../../ipc";
import { hasCatalogueId, keyOf } from "./names";

const AT_ONCE = 24;
/** Long enough for a screenful of posters to ask. */
const BATCHING_MILLISECONDS = 60;
/** A catalogue whose requests are used up has more after a minute. */
const RETRY_MILLISECONDS = 65_000;

interface Request {
  work: Work;
  /** It is from a published review, and not from the user's private library. */
  isPublic: boolean;
}

/** A catalogue learns what it is asked, so it is asked only for something to show. */
function mayLookUp({ work, isPublic }: Request, hasPosters: boolean): boolean {
  // The library's titles go out only through matching, which the user is asked about.
  return isPublic ? hasPosters || !work.title : hasPosters && hasCatalogueId(work);
}

const worksOf = (requests: Request[]): Work[] => requests.map(({ work }) => work);

/** What the catalogues say of the works on screen, asked for in batches, and only for what is still on screen. */
export class Posters {
  /** Rises when the catalogues are changed, which makes every poster ask again. */
  version = $state(0);
  readonly views = new SvelteMap<string, WorkView>();
  #wanted: Request[] = [];
  #onScreen: Request[] = [];

  readonly #fetch = oneAtATime(async () => {
    await new Promise((done) => setTimeout(done, BATCHING_MILLISECONDS));
    const requests = this.#wanted.splice(0, AT_ONCE);
    if (requests.length === 0) return;
    await this.#read(worksOf(requests));
    const [{ tmdbKey, useCinemeta }, { loadMedia }] = await Promise.all([
      commands.catalogues(),
      commands.preferences(),
    ]);
    const hasPosters = tmdbKey !== "" || useCinemeta;
    const asked = loadMedia ? requests.filter((request) => mayLookUp(request, hasPosters)) : [];
    if (asked.length > 0) {
      // On a failure the typographic poster stays. A work's page says what went wrong.
      await commands.lookUpWorks(worksOf(asked)).catch(() => this.#retryLater(asked));
      await this.#read(worksOf(asked));
    }
    void this.#fetch();
  }, 0);

  /** Gives a function that withdraws the request, for a poster that leaves the screen. */
  want(work: Work, isPublic = false): () => void {
    const request = { work, isPublic };
    this.#wanted.push(request);
    this.#onScreen.push(request);
    void this.#fetch();
    return () => {
      this.#wanted = this.#wanted.filter((other) => other !== request);
      this.#onScreen = this.#onScreen.filter((other) => other !== request);
    };
  }

  #retryLater(requests: Request[]): void {
    setTimeout(() => {
      this.#wanted.push(...requests.filter((request) => this.#onScreen.includes(request)));
      void this.#fetch();
    }, RETRY_MILLISECONDS);
  }

  async #read(works: Work[]): Promise<void> {
    const views = await commands.workViews(works);
    works.forEach((work, index) => views[index] && this.views.set(keyOf(work), views[index]));
  }
}
