import { Attempt } from "../../components/attempt.svelte";
import { oneAtATime } from "../../components/one-at-a-time";
import { asFailure, commands, type Entry, type Failure, type Listing, type Page } from "../../ipc";
import { gatherer } from "./live.svelte";
import { PAGE_LENGTH } from "./page-length";
import { cardIdOf, isWhole, traceOf, type Row } from "./rows";

const BETWEEN_READS_MILLISECONDS = 120;
/** For this long after a screen opens, newer rows are shown at once, since nobody is reading yet. */
const SETTLING_MILLISECONDS = 2500;
/** Relays are asked further back this many times in vain before it takes a click. */
const FRUITLESS_FETCHES = 3;
/** In pages from what is in sight. Within the first, rows are whole again; beyond the second, they become traces. */
const [RESTORED_WITHIN, KEPT_WITHIN] = [2, 4];

/** The rows of a listing. Nothing is ever put above or among the rows in sight unless the user asks. */
export class Stream {
  /** Newest first; `null` until the cache has been read. */
  rows: Row[] | null = $state.raw(null);
  /** How many newer rows wait to be shown. */
  waiting = $state(0);
  isNewcomer = $state(false);
  /** The listing itself is at fault, as when a search names nobody. */
  fault: Failure | null = $state.raw(null);
  /** The time from which relays may have older rows. */
  older: number | null = $state(null);
  isAtEnd = $state(false);
  readonly fetching = new Attempt();

  /** Indexes into `rows`. */
  #sight = { first: 0, last: 0, isAtTop: true };
  #settlesAt = Date.now() + SETTLING_MILLISECONDS;
  #wantsNewest = false;
  #fruitless = 0;
  #isClosed = false;
  readonly #gather = gatherer(() => this.#near().map((row) => row.key));

  constructor(
    readonly listing: Listing,
    readonly pageLength = PAGE_LENGTH,
  ) {}

  /** With rows that were read ahead. */
  begin({ entries, isNewcomer }: Page): void {
    if (entries.length > 0) [this.rows, this.isNewcomer, this.#settlesAt] = [entries, isNewcomer, 0];
  }

  readonly read = oneAtATime(async () => {
    if (this.#isClosed) return;
    try {
      await this.#readNewest();
      await this.#readAgain();
      await this.#readBelow();
      await this.#keepNearRowsWhole();
      this.fault = null;
      this.#gather();
    } catch (thrown) {
      this.fault = asFailure(thrown);
    }
  }, BETWEEN_READS_MILLISECONDS);

  async refresh(): Promise<void> {
    await this.fetching.run(async () => {
      this.older = await commands.fetch(this.listing, null);
      this.#fruitless = 0;
      // So that an empty screen is not shown in between.
      if (!this.rows?.length) await this.#readNewest();
    });
    await this.read();
  }

  async lookFurther(): Promise<void> {
    const before = this.rows?.length;
    await this.fetching.run(async () => (this.older = await commands.fetch(this.listing, this.older)));
    this.#fruitless += 1;
    await this.read();
    if (this.rows?.length !== before) this.#fruitless = 0;
  }

  showNewest(): Promise<void> {
    this.#wantsNewest = true;
    return this.read();
  }

  see(first: number, last: number, isAtTop: boolean): void {
    const moved = first !== this.#sight.first || last !== this.#sight.last;
    this.#sight = { first, last, isAtTop };
    if (moved) void this.read();
  }

  close(): void {
    this.#isClosed = true;
  }

  #near(): Row[] {
    return this.rows?.slice(this.#sight.first, this.#sight.last + 1 + this.pageLength / 4) ?? [];
  }

  #lastInSight(): Row | undefined {
    return this.rows?.[this.#sight.last] ?? this.rows?.at(-1);
  }

  async #readNewest(): Promise<void> {
    const { entries, isNewcomer } = await commands.page(this.listing, null, this.pageLength);
    const isHome = this.listing.type === "home";
    if (this.rows === null && isHome && entries.length > 0) this.#settlesAt = 0;
    const isSettling = this.#sight.isAtTop && Date.now() < this.#settlesAt;
    if (!this.rows?.length || this.#wantsNewest || (isHome && isNewcomer !== this.isNewcomer)) {
      [this.rows, this.waiting, this.isNewcomer, this.#wantsNewest] = [entries, 0, isNewcomer, false];
      return;
    }
    const boundary = this.#lastInSight()?.cursor ?? "";
    const ahead = this.#unknown(entries).filter((entry) => entry.cursor > boundary);
    const shown = ahead.filter((entry) => isSettling || (this.#sight.isAtTop && entry.author.isUser && !entry.lead));
    this.#add(shown);
    this.waiting = ahead.length - shown.length;
  }

  /** Counts change, names arrive, and posts are deleted. */
  async #readAgain(): Promise<void> {
    const near = this.#near();
    const fresh = await commands.entries(
      this.listing,
      near.map((row) => row.key),
    );
    const changed = near.filter((row, index) => JSON.stringify(row) !== JSON.stringify(fresh[index]));
    if (changed.length === 0) return;
    this.rows = this.rows?.flatMap((row) => (changed.includes(row) ? (fresh[near.indexOf(row)] ?? []) : row)) ?? null;
  }

  /** The first page stays whole too, since the top is one key press away. */
  async #keepNearRowsWhole(): Promise<void> {
    const isWithin = (pages: number, index: number): boolean =>
      index < this.pageLength ||
      Math.max(this.#sight.first - index, index - this.#sight.last) <= pages * this.pageLength;
    const keys = this.rows
      ?.filter((row, index) => !isWhole(row) && isWithin(RESTORED_WITHIN, index))
      .map(({ key }) => key);
    const restored = keys?.length ? await commands.entries(this.listing, keys) : [];
    // One that is gone stays a trace until it is in sight, or what is being read would move.
    const kept = this.rows?.map((row, index) =>
      isWithin(KEPT_WITHIN, index) ? (restored.find((entry) => entry?.key === row.key) ?? row) : traceOf(row),
    );
    if (kept?.some((row, index) => row !== this.rows?.[index])) this.rows = kept;
  }

  /** It also fills a gap between what was cached long ago and what has just been fetched. */
  async #readBelow(): Promise<void> {
    let page = await commands.page(this.listing, this.#lastInSight()?.cursor ?? null, this.pageLength);
    this.#add(this.#unknown(page.entries));
    // A whole page may be muted, or repeat posts that are shown already.
    while (page.next !== null && !this.#isClosed && (this.rows?.length ?? 0) - this.#sight.last < this.pageLength / 2) {
      page = await commands.page(this.listing, page.next, this.pageLength);
      this.#add(this.#unknown(page.entries));
    }
    this.isAtEnd = page.next === null;
    const last = page.entries.at(-1);
    const reached = this.isAtEnd || !last ? 0 : (last.lead?.at ?? last.card.createdAt);
    const mayFetch = !this.fetching.busy && !this.fetching.failure && this.#fruitless < FRUITLESS_FETCHES;
    if (this.older !== null && reached <= this.older && mayFetch) void this.lookFurther();
    else if (!this.isAtEnd) this.#fruitless = 0;
  }

  /** Outside Activity, a post shows once however many repost it. */
  #unknown(entries: Entry[]): Entry[] {
    const name = (row: Row): string => (this.listing.type === "activity" ? row.key : cardIdOf(row));
    const isSame = (row: Row, entry: Entry): boolean => row.key === entry.key || name(row) === name(entry);
    return entries.filter((entry) => !this.rows?.findLast((row) => isSame(row, entry)));
  }

  #add(entries: Entry[]): void {
    if (entries.length > 0)
      this.rows = [...(this.rows ?? []), ...entries].sort((a, b) => (a.cursor < b.cursor ? 1 : -1));
  }
}
