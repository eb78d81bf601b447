import { hasModifier } from "./keys";
import { isPlainlyMeant, type Offer } from "./offers";
import type { Trigger } from "./trigger";

/** The list under the caret. */
export class Suggestions {
  trigger: Trigger | null = $state.raw(null);
  offers: Offer[] = $state.raw([]);
  /** The highlighted offer, or -1. */
  current = $state(-1);
  readonly #find: (trigger: Trigger) => Promise<Offer[]>;
  readonly #onchoose: (offer: Offer, trigger: Trigger) => void;
  /** While the offers in sight are for fewer or other letters. */
  #asking: Promise<void> | null = null;
  #dismissedAt: number | null = null;

  constructor(find: (trigger: Trigger) => Promise<Offer[]>, onchoose: (offer: Offer, trigger: Trigger) => void) {
    this.#find = find;
    this.#onchoose = onchoose;
  }

  get isOpen(): boolean {
    return this.offers.length > 0;
  }

  ask(trigger: Trigger | null): void {
    if (trigger?.start !== this.#dismissedAt) this.#dismissedAt = null;
    if (trigger?.start !== this.trigger?.start) this.close();
    if (!trigger || this.#dismissedAt !== null) return;
    this.trigger = trigger;
    // Writing goes on without suggestions.
    const finding = this.#find(trigger).catch(() => []);
    this.#asking = finding.then((offers) => {
      if (this.trigger !== trigger) return;
      [this.offers, this.current, this.#asking] = [offers, isPlainlyMeant(trigger, offers[0]) ? 0 : -1, null];
    });
  }

  /** Not under a highlight, which Enter may be about to choose. */
  async refresh(): Promise<void> {
    await this.#asking;
    if (this.trigger && this.current < 0 && !this.#asking) this.ask(this.trigger);
  }

  close(): void {
    [this.trigger, this.offers, this.current, this.#asking] = [null, [], -1, null];
  }

  choose(index: number): void {
    const [offer, trigger] = [this.offers[index], this.trigger];
    if (!offer || !trigger) return;
    this.close();
    this.#onchoose(offer, trigger);
  }

  /** Says whether the key was the list's. */
  takeKey(event: KeyboardEvent): boolean {
    if (!this.isOpen || hasModifier(event)) return false;
    const { key } = event;
    if (key === "Escape") {
      this.#dismissedAt = this.trigger?.start ?? null;
      this.close();
      return true;
    }
    if (!["ArrowDown", "ArrowUp", "Tab"].includes(key) && !(key === "Enter" && this.current >= 0)) return false;
    // The key is meant for the offers that are on their way, and for no later ones.
    const { trigger } = this;
    if (this.#asking) this.#asking.then(() => this.trigger === trigger && this.#act(key));
    else this.#act(key);
    return true;
  }

  #act(key: string): void {
    const { length } = this.offers;
    if (length === 0) return;
    if (key === "ArrowDown") this.current = (this.current + 1) % length;
    else if (key === "ArrowUp") this.current = (this.current < 1 ? length : this.current) - 1;
    else this.choose(key === "Tab" ? Math.max(this.current, 0) : this.current);
  }
}
