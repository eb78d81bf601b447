import { Attempt } from "../../components/attempt.svelte";
import type { Bar } from "../../components/Bars.svelte";
import { formatNumber, formatTenths } from "../../components/numbers";
import { count } from "../../components/words";
import { commands, type About, type Ratings, type ReviewPage, type Score, type Tier } from "../../ipc";
import { gatherer, onChange, POST_TOPICS, SLOW_RELAY_MILLISECONDS } from "../feed/live.svelte";

const PAGE = 20;
export const TIERS: Record<Tier, string> = {
  follows: "People you follow",
  network: "Your network",
  everyone: "Everyone",
};

export function inStars(mean: number | null): string {
  return mean === null ? "–" : formatTenths(mean);
}

export function starBars({ histogram }: Score): Bar[] {
  return histogram.map((value, index) => ({
    value,
    tick: index % 2 === 1 ? `${formatNumber((index + 1) / 2)}★` : "",
    words: `${count((index + 1) / 2, "star")}: ${count(value, "rating")}`,
  }));
}

export function headlineOf(ratings: Ratings): { mean: number; count: number; who: string } | null {
  const { mean, count } = ratings[ratings.headline ?? "everyone"];
  return ratings.headline && mean !== null ? { mean, count, who: TIERS[ratings.headline].toLowerCase() } : null;
}

/** The reviews of one work or relay. Make it while a component is being set up. */
export class ReviewsOf {
  page: ReviewPage | null = $state.raw(null);
  isComplete = $state(true);
  readonly fetching = new Attempt();
  #limit = PAGE;
  readonly #gather = gatherer(() =>
    [this.page?.own ?? [], ...(this.page?.entries.map(([, entry]) => entry) ?? [])].flat().map(({ key }) => key),
  );
  /** While reviews are streaming in, each reading would cost the relays another round of requests. */
  #holdsGathering = false;
  readonly #read = onChange(POST_TOPICS, () => this.#readPage(), 600);

  constructor(private readonly about: About) {}

  async fetch(): Promise<void> {
    this.#holdsGathering = true;
    const fetched = this.fetching.run(async () => (this.isComplete = await commands.fetchReviews(this.about)));
    await Promise.race([fetched, new Promise((done) => setTimeout(done, SLOW_RELAY_MILLISECONDS))]);
    this.#holdsGathering = false;
    void this.#read();
    await fetched;
  }

  showMore(): void {
    this.#limit += PAGE;
    this.#read();
  }

  async #readPage(): Promise<void> {
    this.page = await commands.reviewPage(this.about, this.#limit);
    if (!this.#holdsGathering) this.#gather();
  }
}
