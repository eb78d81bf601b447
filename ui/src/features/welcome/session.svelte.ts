import { commands, rethrowUnless, type Account, type Mode, type Page, type SignerWait, type Status } from "../../ipc";
import { takeStart } from "./starting";

/** Which profile the window shows, if any. */
class Session {
  status: Status | null = $state.raw(null);
  joining = $state(false);
  /** The profile is new, and its user has yet to choose. */
  asksAboutCatalogues = $state(false);
  /** The key is new, and its user has yet to take or skip the first steps. */
  showsFirstSteps = $state(false);
  /** The public key of an account that has just joined without the first steps, which make the same offer. */
  offersPracticeLibraryTo: string | null = $state(null);
  showsAbout = $state(false);
  signerWait: SignerWait = $state.raw({ requests: 0, approveAt: null });
  #home: Page | null = null;
  #isHomeUnseen = false;

  async start(): Promise<void> {
    [this.status, this.#home] = await takeStart();
  }

  /** Home's first rows, read before anything is drawn, so that the first frame has them. They serve once. */
  takeHome(): Page | null {
    const home = this.#home;
    this.#home = null;
    return home;
  }

  finishFirstSteps(): void {
    [this.showsFirstSteps, this.#isHomeUnseen] = [false, true];
  }

  /** True once, for the Home that follows the first steps. */
  takeIsHomeUnseen(): boolean {
    const isUnseen = this.#isHomeUnseen;
    this.#isHomeUnseen = false;
    return isUnseen;
  }

  async switchTo(mode: Mode): Promise<void> {
    try {
      this.status = await commands.switchTo(mode);
    } catch (thrown) {
      rethrowUnless("no_account", thrown);
      this.joining = true;
    }
  }

  /** From the welcome screen. */
  async practise(): Promise<void> {
    const status = await commands.switchTo("practice");
    await this.#askAboutCatalogues(status);
    this.enter(status);
  }

  async chooseCatalogues(areOn: boolean): Promise<void> {
    await commands.saveCatalogues({ ...(await commands.catalogues()), areOn });
    this.asksAboutCatalogues = false;
  }

  async switchAccount({ pubkey }: Account): Promise<void> {
    this.status = await commands.switchAccount(pubkey);
  }

  async signOut(): Promise<void> {
    this.status = await commands.signOut();
  }

  async enterJoined(status: Status | null, isNewKey: boolean): Promise<void> {
    await this.#askAboutCatalogues(status);
    if (status?.state === "ready") {
      this.showsFirstSteps = isNewKey;
      this.offersPracticeLibraryTo = isNewKey ? null : status.account.pubkey;
    }
    this.enter(status);
  }

  async #askAboutCatalogues(status: Status | null): Promise<void> {
    this.asksAboutCatalogues = status?.state === "ready" && (await commands.catalogues()).areOn === null;
  }

  /** Without a status, the user has thought better of it, and nothing changes. */
  enter(status: Status | null): void {
    if (status) [this.status, this.joining] = [status, false];
  }
}

export const session = new Session();
