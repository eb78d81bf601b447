import { SvelteMap } from "svelte/reactivity";

import { oneAtATime } from "../../components/one-at-a-time";
import { commands, type Catalogues, type Medium, type Work, type WorkView } from "../../ipc";
import { hasCatalogueId, keyOf } from "./names";

const READ_AT_ONCE = 100;
/** TVmaze takes a request for each series, so a large batch would show nothing for long. */
const ASKED_AT_ONCE: Record<Medium, number> = { film: 100, series: 4, book: 40 };
/** Long enough for a screenful of posters to ask. */
const READING_MILLISECONDS = 60;
/** Long enough for the rows just beyond the screen to join them, since requests are scarce. */
const ASKING_MILLISECONDS = 400;
/** A catalogue whose requests are used up has more after a minute. */
const RETRY_MILLISECONDS = 65_000;

interface Request {
  work: Work;
  /** It is from a published review or from a catalogue, and not from the user's private library. */
  isPublic: boolean;
  /** What it waits for. */
  next: "reading" | "asking" | null;
}

/** A catalogue learns what it is asked, so it is asked only for something to show. */
function mayLookUp({ work, isPublic }: Request, { areOn, tmdbKey, useCinemeta }: Catalogues): boolean {
  const hasPosters = areOn ?? (tmdbKey !== "" || useCinemeta);
  // The library's titles go out only through matching, which the user can stop.
  return isPublic ? hasPosters || !work.title : hasPosters && hasCatalogueId(work);
}

const pause = (milliseconds: number): Promise<void> => new Promise((done) => setTimeout(done, milliseconds));

/** Each once. */
const worksOf = (requests: Request[]): Work[] =>
  requests.map(({ work }) => work).filter((work, at, all) => all.findIndex((one) => keyOf(one) === keyOf(work)) === at);

/** What the catalogues say of the works on screen, asked for in batches, and only for what is still on screen. */
export class Posters {
  /** Rises when the catalogues are changed, which makes every poster ask again. */
  version = $state(0);
  readonly views = new SvelteMap<string, WorkView>();
  #onScreen: Request[] = [];

  /** Apart from asking, so that what is cached never waits for a catalogue. */
  readonly #readCache = oneAtATime(async () => {
    await pause(READING_MILLISECONDS);
    const requests = this.#take(({ next }) => next === "reading", READ_AT_ONCE);
    if (requests.length === 0) return;
    await this.#read(worksOf(requests));
    this.#askFor(requests);
    void this.#readCache();
  }, 0);

  /** A queue for each medium, since each has its own catalogue and pace. */
  readonly #asking: Partial<Record<Medium, () => Promise<void>>> = {};

  /** Gives a function that withdraws the request, for a poster that leaves the screen. */
  want(work: Work, isPublic = false): () => void {
    const request: Request = { work, isPublic, next: "reading" };
    this.#onScreen.push(request);
    void this.#readCache();
    return () => (this.#onScreen = this.#onScreen.filter((other) => other !== request));
  }

  startOver(): void {
    this.views.clear();
    this.version += 1;
  }

  /** In the user's language, where a catalogue has given that. */
  titleOf(work: Work): string {
    const view = this.views.get(keyOf(work));
    return view?.localTitle ?? (work.title || (view?.name ?? ""));
  }

  #askFor(requests: Request[]): void {
    for (const request of requests) {
      const { medium } = request.work;
      request.next = "asking";
      void (this.#asking[medium] ??= oneAtATime(() => this.#ask(medium), 0))();
    }
  }

  async #ask(medium: Medium): Promise<void> {
    await pause(ASKING_MILLISECONDS);
    const [catalogues, { loadMedia }] = await Promise.all([commands.catalogues(), commands.preferences()]);
    const isDue = (request: Request): boolean =>
      loadMedia && request.next === "asking" && request.work.medium === medium && mayLookUp(request, catalogues);
    for (let asked; (asked = this.#take(isDue, ASKED_AT_ONCE[medium])).length > 0;) {
      const [requests, works] = [asked, worksOf(asked)];
      // On a failure the typographic poster stays. A work's page says what went wrong.
      await commands.lookUpWorks(works).catch(() => setTimeout(() => this.#askFor(requests), RETRY_MILLISECONDS));
      await this.#read(works);
    }
  }

  #take(isDue: (request: Request) => boolean, most: number): Request[] {
    const requests = this.#onScreen.filter(isDue).slice(0, most);
    for (const request of requests) request.next = null;
    return requests;
  }

  async #read(works: Work[]): Promise<void> {
    const views = await commands.workViews(works);
    works.forEach((work, index) => views[index] && this.views.set(keyOf(work), views[index]));
  }
}
