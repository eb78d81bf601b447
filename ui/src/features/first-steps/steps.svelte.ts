import { toasts } from "../../components/toasts.svelte";
import type { Arrival, ExportArrived, ImportPreview } from "../../ipc";
import { OwnProfile } from "../account/own-profile.svelte";
import { FollowSuggestions } from "../following/suggestions.svelte";
import { Importing } from "../import/importing.svelte";
import { addedInWords } from "../import/words";
import { PracticeOffer } from "../practice/practice-library.svelte";

export const STEPS = ["profile", "history", "people"] as const;
export type Step = (typeof STEPS)[number];

/** Where a new user is among the first steps, and what each step holds, which outlasts going back and forth. */
export class Steps {
  current: Step = $state("profile");
  readonly index = $derived(STEPS.indexOf(this.current));
  readonly profile = new OwnProfile();
  readonly practice = new PracticeOffer();
  readonly suggestions = new FollowSuggestions();
  importing: Importing | null = $state.raw(null);
  hasProfile = $state(false);
  /** A sentence for each history that has been added. */
  brought: string[] = $state([]);

  constructor(private readonly onfinish: () => void) {}

  isDone(step: Step): boolean {
    return { profile: this.hasProfile, history: this.brought.length > 0, people: this.suggestions.hasChosen }[step];
  }

  next(): void {
    const next = STEPS[this.index + 1];
    if (next) this.current = next;
    else this.onfinish();
  }

  back(): void {
    this.current = STEPS[this.index - 1] ?? this.current;
  }

  async publishProfile(): Promise<void> {
    await this.profile.publish();
    this.hasProfile = true;
    // An upload takes a while, and the user may have skipped ahead.
    if (this.current === "profile") this.next();
  }

  /** A picture can only be meant for the profile, whichever step it comes to. */
  takePictures(arrivals: Arrival[]): void {
    if (arrivals.length === 0) return;
    this.profile.takePicture(arrivals);
    this.current = "profile";
  }

  takeExport(arrived: ExportArrived): void {
    this.importing = new Importing(arrived);
    // Moving on would leave what has been typed unpublished.
    if (this.current === "profile" && this.profile.isChanged) toasts.say(`${arrived.name} waits in the next step.`);
    else this.current = "history";
  }

  endImport(ended: Importing, added: ImportPreview | null): void {
    if (added) this.brought.push(addedInWords(added));
    if (this.importing === ended) this.importing = null;
  }

  async bringPracticeLibrary(): Promise<void> {
    this.brought.push(await this.practice.bring());
  }
}
