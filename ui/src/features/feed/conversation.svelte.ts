import { Attempt } from "../../components/attempt.svelte";
import { keepScrollPosition } from "../../components/keep-scroll";
import { oneAtATime } from "../../components/one-at-a-time";
import { commands, type Listing, type Thread } from "../../ipc";
import { gatherer, keepCurrent } from "./live.svelte";

const PAGE = 40;

/** A post or a list with its replies, kept current. Make it while a component is being set up. */
export class Conversation {
  /** `null` until the cache has been read. */
  thread: Thread | null = $state.raw(null);
  scroller: HTMLElement | undefined = $state();
  readonly fetching = new Attempt();
  #limit = PAGE;
  readonly #listing: Listing;

  readonly #gather = gatherer(() => {
    const { post, above = [], replies = [] } = this.thread ?? {};
    return post ? [post, ...above, ...replies.map(([, reply]) => reply)].map(({ key }) => key) : [];
  });

  readonly #read = oneAtATime(async () => {
    const [fresh, isFirst] = [await commands.thread(this.link, this.#limit), !this.thread?.post];
    await keepScrollPosition(this.scroller, () => (this.thread = fresh));
    if (isFirst) this.scroller?.querySelector(".opened")?.scrollIntoView({ block: "nearest" });
    this.#gather();
  }, 200);

  constructor(private readonly link: string) {
    this.#listing = { type: "thread", link };
    keepCurrent(this.#listing, this.#read);
    void this.fetch();
  }

  fetch(): Promise<void> {
    return this.fetching.run(() => commands.fetch(this.#listing, null).finally(this.#read));
  }

  showMore(): void {
    this.#limit += PAGE;
    void this.#read();
  }
}
