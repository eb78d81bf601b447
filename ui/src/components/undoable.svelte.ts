interface Change {
  words: string;
  undo: () => Promise<void>;
}

/** Saves changes in the order of the clicks, and can take the last one back. */
export class UndoableChanges {
  last: Change | null = $state.raw(null);
  /** What is read while this is above 0 may lack a click. */
  unsaved = 0;
  #lastChange: Promise<unknown> = Promise.resolve();

  /** `read` is called whenever all changes are saved. */
  constructor(private readonly read: () => Promise<unknown>) {}

  offer(words: string, takeBack: () => Promise<unknown>): void {
    const undo = (): Promise<void> => {
      this.last = null;
      return this.inTurn(takeBack);
    };
    this.last = { words, undo };
  }

  async inTurn(save: () => Promise<unknown>): Promise<void> {
    this.unsaved++;
    const change = this.#lastChange.then(save, save);
    this.#lastChange = change;
    try {
      await change;
    } finally {
      if (--this.unsaved === 0) await this.read();
    }
  }
}
