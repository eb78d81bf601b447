import { asFailure, commands, type Medium, type WorkView } from "../../ipc";
import { MEDIA } from "./media";
import { keyOf } from "./names";

/** Requests are scarce, so a pause between two words should not cost one. */
const PAUSE_MILLISECONDS = 600;
const SLOW_MILLISECONDS = 5000;
const TYPE_IT = "Type the title and year, such as “Metropolis (1927)”.";

export interface Question {
  typed: string;
  media: Medium[];
  /** A link may be to a work of any medium. */
  followsAnyLink: boolean;
  /** Without it, only this computer is searched. */
  asksCatalogues: boolean;
}

/** The works that match what is being typed. Make it while a component is being set up. */
export class WorkSearch {
  status = $state("");
  #offline: WorkView[] = $state.raw([]);
  #online: WorkView[] = $state.raw([]);
  // What was found offline stays first, so that nothing moves under the pointer.
  readonly found = $derived.by(() => {
    const isSame = (one: WorkView) => (other: WorkView) => keyOf(one.work) === keyOf(other.work);
    return [
      ...this.#offline.map((one) => this.#online.find(isSame(one)) ?? one),
      ...this.#online.filter((one, at, all) => !this.#offline.some(isSame(one)) && all.findIndex(isSame(one)) === at),
    ];
  });

  constructor(ask: () => Question) {
    $effect(() => {
      const question = ask();
      const asksOnline = question.asksCatalogues && question.typed.length > 1;
      let isCurrent = true;
      this.#online = [];
      this.status = asksOnline ? "Searching…" : "";
      if (!question.typed) return void (this.#offline = []);

      void this.#findOffline(question, () => isCurrent);
      const findOnline = (): void => void this.#findOnline(question, () => isCurrent);
      const timer = asksOnline ? setTimeout(findOnline, PAUSE_MILLISECONDS) : undefined;
      return () => {
        isCurrent = false;
        clearTimeout(timer);
      };
    });
  }

  async #findOffline({ typed, media }: Question, isCurrent: () => boolean): Promise<void> {
    // The search online would fail in the same way, and reports it.
    const views = await Promise.all(media.map((medium) => commands.findWorksOffline(medium, typed).catch(() => [])));
    if (isCurrent()) this.#offline = views.flat();
  }

  async #findOnline({ typed, media, followsAnyLink }: Question, isCurrent: () => boolean): Promise<void> {
    const say = (status: string): void => void (isCurrent() && (this.status = status));
    const add = (views: WorkView[]): void => void (isCurrent() && (this.#online = [...this.#online, ...views]));
    const slow = setTimeout(() => say("Waiting for the catalogue, which may take a minute…"), SLOW_MILLISECONDS);
    try {
      const linked = followsAnyLink ? await commands.linkedWork(typed) : null;
      if (linked) add([linked]);
      const find = async (medium: Medium): Promise<void> => add((await commands.findWorks(medium, typed)) ?? []);
      const outcomes = linked || !isCurrent() ? [] : await Promise.allSettled(media.map(find));
      if (this.#online.length === 0) add(await this.#asTyped(typed, media));
      const failed = outcomes.find((outcome) => outcome.status === "rejected");
      say(failed ? asFailure(failed.reason).message : await this.#verdict(media));
    } catch (thrown) {
      say(asFailure(thrown).message);
    } finally {
      clearTimeout(slow);
    }
  }

  /** Unless this computer knows of the work already. */
  async #asTyped(typed: string, media: Medium[]): Promise<WorkView[]> {
    const views = await Promise.all(media.map((medium) => commands.workAsTyped(medium, typed)));
    const isKnown = ({ work }: WorkView): boolean =>
      this.#offline.some((one) => one.work.year === work.year && one.name.toLowerCase() === work.title?.toLowerCase());
    return views.filter((view) => view !== null).filter((view) => !isKnown(view));
  }

  async #verdict(media: Medium[]): Promise<string> {
    if (this.#online.length > 0) return "";
    const canAsk = await Promise.all(media.map((medium) => commands.mayAskAbout(medium)));
    if (!canAsk.includes(true)) return TYPE_IT;
    const what = media.length === 1 && media[0] ? `No ${MEDIA[media[0]].noun}` : "Nothing";
    return this.found.length > 0 ? "" : `${what} by that name was found.`;
  }
}
