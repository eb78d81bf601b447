import { commands, type LibraryWork, type Work, type WorkStatus } from "../../ipc";
import { onChange } from "../feed/live.svelte";

type Marks = Pick<LibraryWork, "halfStars" | "isLiked" | "isWanted" | "status">;
const UNMARKED: Marks = { halfStars: 0, isLiked: false, isWanted: false, status: null };

/** What the library has of one work. Make it while a component is being set up. */
export class OwnWork {
  saved: LibraryWork | null = $state.raw(null);
  /** Shown at once, so that a second click or key press builds on the first. */
  #unsavedMarks: Partial<Marks> = $state.raw({});
  readonly marks: Marks = $derived({ ...(this.saved ?? UNMARKED), ...this.#unsavedMarks });
  /** The core takes commands in any order, so each waits for the one before. */
  #lastChange: Promise<unknown> = Promise.resolve();
  #reads = 0;

  constructor(private readonly currentWork: () => Work) {
    const read = onChange(["library"], () => this.#read(), 300);
    // The catalogue may add an id under which the library has the work, and that is no change to the library.
    const workAsJson = $derived(JSON.stringify(currentWork()));
    $effect(() => {
      void workAsJson;
      read();
    });
  }

  get work(): Work {
    return this.currentWork();
  }

  /** 0 removes the rating. */
  rate(halfStars: number): Promise<void> {
    return this.#mark({ halfStars }, () => commands.rateWork(this.work, halfStars));
  }

  setLiked(isLiked: boolean): Promise<void> {
    return this.#mark({ isLiked }, () => commands.setLiked(this.work, isLiked));
  }

  setWanted(isWanted: boolean): Promise<void> {
    return this.#mark({ isWanted }, () => commands.setWanted(this.work, isWanted));
  }

  setStatus(status: WorkStatus | null): Promise<void> {
    return this.#mark({ status }, () => commands.setStatus(this.work, status));
  }

  async #mark(marks: Partial<Marks>, save: () => Promise<unknown>): Promise<void> {
    const unsaved = { ...this.#unsavedMarks, ...marks };
    this.#unsavedMarks = unsaved;
    const change = this.#lastChange.then(save, save);
    this.#lastChange = change;
    try {
      await change;
    } finally {
      if (this.#unsavedMarks === unsaved) await this.#read();
      if (this.#unsavedMarks === unsaved) this.#unsavedMarks = {};
    }
  }

  async #read(): Promise<void> {
    const read = ++this.#reads;
    const saved = await commands.libraryWork(this.work);
    // An earlier reading may finish after a later one.
    if (read === this.#reads) this.saved = saved;
  }
}
