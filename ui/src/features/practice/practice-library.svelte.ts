import { count, listed } from "../../components/words";
import { commands, type PracticeLibrary } from "../../ipc";

/** Such as "3 titles and 1 list". `null` for nothing. */
function inWords({ works, lists }: PracticeLibrary): string | null {
  const parts = [works > 0 && count(works, "title"), lists > 0 && count(lists, "list")];
  return listed(parts.filter((part) => part !== false)) || null;
}

/** What the user put in the library while practising, and this account lacks. */
export class PracticeOffer {
  /** In words. `null` if there is nothing to offer. */
  contents: string | null = $state(null);

  /** A practice profile that does not open has nothing to offer, and is no reason to interrupt the user. */
  async read(): Promise<void> {
    this.contents = await commands.practiceLibrary().then(inWords, () => null);
  }

  /** Gives a sentence that says what came. */
  async bring(): Promise<string> {
    const brought = inWords(await commands.bringPracticeLibrary());
    this.contents = null;
    return brought ? `${brought} went into your private library.` : "Your library had all of it already.";
  }
}
