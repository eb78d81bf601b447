import { UndoableChanges } from "../../components/undoable.svelte";
import { count } from "../../components/words";
import { commands, type Ticking, type Work } from "../../ipc";
import { codeOf } from "./words";

type Place = [season: number, number: number];

function named(places: Place[]): string {
  const [only, other] = places;
  return only && !other ? codeOf({ season: only[0], number: only[1] }) : count(places.length, "episode");
}

/** Ticks and unticks episodes in the order of the clicks, and can take the last change back. */
export class Ticks extends UndoableChanges {
  /** `seriesName` is for a screen that shows several. */
  tick(series: Work, ticking: Ticking, seriesName?: string): Promise<void> {
    return this.inTurn(async () => {
      const ticked = await commands.tickEpisodes(series, ticking);
      const words = `${seriesName ? `${seriesName}: ` : ""}${named(ticked)} marked as watched`;
      if (ticked.length > 0) this.offer(words, () => commands.untickEpisodes(series, ticked));
    });
  }

  untick(series: Work, episodes: Place[]): Promise<void> {
    return this.inTurn(async () => {
      await commands.untickEpisodes(series, episodes);
      const again = (): Promise<unknown> => commands.tickEpisodes(series, { type: "again", episodes });
      this.offer(`${named(episodes)} marked as not watched. Notes and stars stay.`, again);
    });
  }
}
