import { commands, rethrowUnless, type Account, type Mode, type Page, type SignerWait, type Status } from "../../ipc";
import { takeStart } from "./starting";

/** Which profile the window shows, if any. */
class Session {
  status: Status | null = $state.raw(null);
  joining = $state(false);
  /** The profile is new, and its user has yet to choose. */
  asksAboutCatalogues = $state(false);
  showsAbout = $state(false);
  signerWait: SignerWait = $state.raw({ requests: 0, approveAt: null });
  #home: Page | null = null;

  async start(): Promise<void> {
    [this.status, this.#home] = await takeStart();
  }

  /** Home's first rows, read before anything is drawn, so that the first frame has them. They serve once. */
  takeHome(): Page | null {
    const home = this.#home;
    this.#home = null;
    return home;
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
    await this.enterNew(await commands.switchTo("practice"));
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

  async enterNew(status: Status | null): Promise<void> {
    this.asksAboutCatalogues = status?.state === "ready" && (await commands.catalogues()).areOn === null;
    this.enter(status);
  }

  /** Without a status, the user has thought better of it, and nothing changes. */
  enter(status: Status | null): void {
    if (status) [this.status, this.joining] = [status, false];
  }
}

export const session = new Session();
