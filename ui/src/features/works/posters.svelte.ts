import { SvelteMap } from "svelte/reactivity";

import { oneAtATime } from "../../components/one-at-a-time";
import { commands, type Work, type WorkView } from "../../ipc";
import { keyOf } from "./names";

const AT_ONCE = 24;
/** Long enough for a screenful of posters to ask. */
const BATCHING_MILLISECONDS = 60;
/** A catalogue whose requests are used up has more after a minute. */
const RETRY_MILLISECONDS = 65_000;

/** What the catalogues say of the works on screen, asked for in batches, and only for what is still on screen. */
export class Posters {
  /** Rises when the catalogues are changed, which makes every poster ask again. */
  version = $state(0);
  readonly views = new SvelteMap<string, WorkView>();
  #wanted: Work[] = [];
  #onScreen: Work[] = [];

  readonly #fetch = oneAtATime(async () => {
    await new Promise((done) => setTimeout(done, BATCHING_MILLISECONDS));
    const works = this.#wanted.splice(0, AT_ONCE);
    if (works.length === 0) return;
    await this.#read(works);
    const [{ tmdbKey, useCinemeta }, { loadMedia }] = await Promise.all([
      commands.catalogues(),
      commands.preferences(),
    ]);
    // A catalogue learns what the user looks at, so it is asked only for something to show.
    const hasPosters = tmdbKey !== "" || useCinemeta;
    const asked = loadMedia ? works.filter((work) => hasPosters || !work.title) : [];
    if (asked.length > 0) {
      // On a failure the typographic poster stays. A work's page says what went wrong.
      await commands.lookUpWorks(asked).catch(() => this.#retryLater(asked));
      await this.#read(asked);
    }
    void this.#fetch();
  }, 0);

  /** Gives a function that withdraws the request, for a poster that leaves the screen. */
  want(work: Work): () => void {
    this.#wanted.push(work);
    this.#onScreen.push(work);
    void this.#fetch();
    return () => {
      this.#wanted = this.#wanted.filter((other) => other !== work);
      this.#onScreen = this.#onScreen.filter((other) => other !== work);
    };
  }

  #retryLater(works: Work[]): void {
    setTimeout(() => {
      this.#wanted.push(...works.filter((work) => this.#onScreen.includes(work)));
      void this.#fetch();
    }, RETRY_MILLISECONDS);
  }

  async #read(works: Work[]): Promise<void> {
    const views = await commands.workViews(works);
    works.forEach((work, index) => views[index] && this.views.set(keyOf(work), views[index]));
  }
}
