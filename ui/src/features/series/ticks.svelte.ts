import { count } from "../../components/words";
import { commands, type Ticking, type Work } from "../../ipc";
import { codeOf } from "./words";

type Place = [season: number, number: number];

export interface Change {
  words: string;
  undo: () => Promise<void>;
}

function named(places: Place[]): string {
  const [only, other] = places;
  return only && !other ? codeOf({ season: only[0], number: only[1] }) : count(places.length, "episode");
}

/** Ticks and unticks episodes in the order of the clicks, and can take the last change back. */
export class Ticks {
  last: Change | null = $state.raw(null);
  /** What is read while this is above 0 may lack a click. */
  unsaved = 0;
  #lastChange: Promise<unknown> = Promise.resolve();

  constructor(private readonly read: () => Promise<unknown>) {}

  /** `seriesName` is for a screen that shows several. */
  tick(series: Work, ticking: Ticking, seriesName?: string): Promise<void> {
    return this.#inTurn(async () => {
      const ticked = await commands.tickEpisodes(series, ticking);
      const words = `${seriesName ? `${seriesName}: ` : ""}${named(ticked)} marked as watched`;
      if (ticked.length > 0) this.#offer(words, () => commands.untickEpisodes(series, ticked));
    });
  }

  untick(series: Work, episodes: Place[]): Promise<void> {
    return this.#inTurn(async () => {
      await commands.untickEpisodes(series, episodes);
      const again = (): Promise<unknown> => commands.tickEpisodes(series, { type: "again", episodes });
      this.#offer(`${named(episodes)} marked as not watched. Notes and stars stay.`, again);
    });
  }

  #offer(words: string, takeBack: () => Promise<unknown>): void {
    const undo = (): Promise<void> => {
      this.last = null;
      return this.#inTurn(takeBack);
    };
    this.last = { words, undo };
  }

  async #inTurn(save: () => Promise<unknown>): Promise<void> {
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
