import { useLayer } from "../../components/layer";
import { oneAtATime } from "../../components/one-at-a-time";
import { commands, type Listing } from "../../ipc";
import type { Topic } from "../shell/changes.svelte";
import { useWorkspace } from "../shell/workspace.svelte";

const BETWEEN_GATHERINGS_MILLISECONDS = 300;
const GATHERED_AT_ONCE = 40;
const GATHERED_FRESH_MILLISECONDS = 120_000;
export const SLOW_RELAY_MILLISECONDS = 1500;

/** What any list of posts depends on: others' events, who is followed or muted, and the user's own reviews. */
export const POST_TOPICS: Topic[] = ["feed", "follows", "library"];

/**
 * While its screen is in front, calls `read` at once and whenever one of `topics` changes, with a pause between calls.
 * Gives a function that asks for another call.
 */
export function onChange(
  topics: Topic[],
  read: () => Promise<unknown>,
  pauseMilliseconds: number,
): () => Promise<void> {
  const layer = useLayer();
  const { changes } = useWorkspace();
  const paced = oneAtATime(read, pauseMilliseconds);
  $effect(() => {
    changes.track(topics);
    if (layer.isActive) paced();
  });
  return paced;
}

/** While its screen is in front, keeps a listing current, and calls `read` whenever its posts may have changed. */
export function keepCurrent(listing: Listing, read: () => Promise<unknown>): void {
  const layer = useLayer();
  $effect(() => {
    if (!layer.isActive) return;
    const token = commands.watch(listing);
    return () => void token.then(commands.unwatch);
  });
  onChange(POST_TOPICS, read, 0);
}

/** Gives a function that fetches names, quotes and counts for the rows that `keys` names, and not too often. */
export function gatherer(keys: () => string[]): () => void {
  let asked: { keys: string[]; at: number }[] = [];
  const isDue = (key: string): boolean => !asked.some((batch) => batch.keys.includes(key));
  const gather = oneAtATime(async () => {
    asked = asked.filter(({ at }) => Date.now() - at <= GATHERED_FRESH_MILLISECONDS);
    const due = keys().filter(isDue).slice(0, GATHERED_AT_ONCE);
    if (due.length === 0) return;
    asked.push({ keys: due, at: Date.now() });
    // Offline, the rows stand as they are, and the screen says so already.
    const gathered = commands.gather(due).catch(() => {});
    // One slow relay must not hold up the rows that come into sight next.
    await Promise.race([gathered, new Promise((done) => setTimeout(done, SLOW_RELAY_MILLISECONDS))]);
    void gather();
  }, BETWEEN_GATHERINGS_MILLISECONDS);
  return gather;
}
