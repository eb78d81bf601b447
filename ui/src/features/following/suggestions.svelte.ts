import { Attempt } from "../../components/attempt.svelte";
import { commands, type FollowPack, type Person, type WhomToFollow } from "../../ipc";

/** `shown` in its order, each as it is now if it is still there, and then whatever is new. */
function keepingPlaces<Item>(shown: Item[], fresh: Item[], keyOf: (item: Item) => string): Item[] {
  const now = (item: Item): Item | undefined => fresh.find((other) => keyOf(other) === keyOf(item));
  const added = fresh.filter((item) => !shown.some((other) => keyOf(other) === keyOf(item)));
  return [...shown.map((item) => now(item) ?? item), ...added];
}

/** Follow packs and reviewers from the user's relays. Once the user has acted on one, none moves or goes. */
export class FollowSuggestions {
  /** `null` until the cache has been read. */
  found: WhomToFollow | null = $state.raw(null);
  readonly fetching = new Attempt();
  hasChosen = $state(false);
  #reads = 0;

  async read(): Promise<void> {
    const read = ++this.#reads;
    const fresh = await commands.whomToFollow();
    // An earlier reading may finish after a later one.
    if (read !== this.#reads) return;
    const shown = this.hasChosen ? this.found : null;
    this.found = {
      packs: keepingPlaces(shown?.packs ?? [], fresh.packs, ({ address }) => address),
      reviewers: keepingPlaces(shown?.reviewers ?? [], fresh.reviewers, ({ person }) => person.pubkey),
    };
  }

  fetch(): Promise<void> {
    return this.fetching.run(() => commands.fetchWhomToFollow().finally(() => this.read()));
  }

  async setFollowed({ pubkey }: Person, isFollowed: boolean): Promise<void> {
    await commands.setFollowed(pubkey, isFollowed);
    this.hasChosen = true;
    await this.read();
  }

  async followPack({ address }: FollowPack): Promise<void> {
    await commands.followPack(address);
    this.hasChosen = true;
    await this.read();
  }
}
