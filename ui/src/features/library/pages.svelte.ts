import { oneAtATime } from "../../components/one-at-a-time";
import { asFailure, commands, type Failure, type LibraryFilter, type LibraryWork } from "../../ipc";

export const PAGE_LENGTH = 100;
/** How many works before and after those in sight are kept ready. */
const MARGIN = 80;

interface Loaded {
  filter: LibraryFilter;
  /** How many changes to the library it has seen. */
  version: number;
  total: number;
  unpublished: number;
  /** By page number. */
  pages: Record<number, LibraryWork[]>;
}

/** The works that pass a filter, of which only the pages near those in sight are held. */
export class WorkPages {
  /** It stays until its successor is whole, so that nothing flickers and the scroll position holds. */
  loaded: Loaded | null = $state.raw(null);
  failure: Failure | null = $state.raw(null);
  #filter: LibraryFilter | null = null;
  #version = 0;
  #sight = { first: 0, last: 0 };
  readonly #load = oneAtATime(() => this.#loadMissing(), 0);

  /** `undefined` until its page has come. */
  at(index: number): LibraryWork | undefined {
    return this.loaded?.pages[Math.floor(index / PAGE_LENGTH)]?.[index % PAGE_LENGTH];
  }

  setFilter(filter: LibraryFilter): void {
    this.#filter = filter;
    void this.#load();
  }

  /** The indexes of the first and the last work in sight. */
  see(first: number, last: number): void {
    this.#sight = { first, last };
    void this.#load();
  }

  /** After a change to the library. */
  reload(): Promise<void> {
    this.#version += 1;
    return this.#load();
  }

  async #loadMissing(): Promise<void> {
    const [filter, version] = [this.#filter, this.#version];
    if (!filter) return;
    const current = this.loaded?.filter === filter && this.loaded.version === version ? this.loaded : null;
    const needed = this.#pagesInSight();
    if (needed.every((number) => current?.pages[number])) return;
    const next: Loaded = { filter, version, total: 0, unpublished: 0, ...current, pages: {} };
    try {
      for (const number of needed) {
        next.pages[number] = current?.pages[number] ?? (await fetchPage(next, number));
        if (filter !== this.#filter) return;
      }
      [this.loaded, this.failure] = [next, null];
    } catch (thrown) {
      this.failure = asFailure(thrown);
    }
  }

  #pagesInSight(): number[] {
    const first = Math.floor(Math.max(0, this.#sight.first - MARGIN) / PAGE_LENGTH);
    const last = Math.floor((this.#sight.last + MARGIN) / PAGE_LENGTH);
    return Array.from({ length: last - first + 1 }, (_, index) => first + index);
  }
}

/** Also brings the counts of `loaded` up to date. */
async function fetchPage(loaded: Loaded, number: number): Promise<LibraryWork[]> {
  const { works, total, unpublished } = await commands.libraryPage(loaded.filter, number * PAGE_LENGTH, PAGE_LENGTH);
  Object.assign(loaded, { total, unpublished });
  return works;
}
