import type { Changes } from "../../ipc";

export type Topic = keyof Changes;

/** The core's counters, one a topic, as it last told them. */
export class ChangeCounters {
  readonly #counts: Changes = $state({ outbox: 0, feed: 0, library: 0, follows: 0, relays: 0 });

  /** Gives the topics that have changed. */
  update(counts: Changes): Topic[] {
    const changed = (Object.keys(counts) as Topic[]).filter((topic) => counts[topic] !== this.#counts[topic]);
    for (const topic of changed) this.#counts[topic] = counts[topic];
    return changed;
  }

  /** Makes the effect that calls it run again when one of these topics changes. */
  track(topics: Topic[]): void {
    for (const topic of topics) void this.#counts[topic];
  }
}
