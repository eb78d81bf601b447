import { commands, rethrowUnless, type Mode, type Status } from "../../ipc";

/** Which profile the window shows, if any. */
class Session {
  status: Status | null = $state.raw(null);
  joining = $state(false);

  async start(): Promise<void> {
    this.status = await commands.start();
  }

  async switchTo(mode: Mode): Promise<void> {
    try {
      this.status = await commands.switchTo(mode);
    } catch (thrown) {
      rethrowUnless("no_account", thrown);
      this.joining = true;
    }
  }
}

export const session = new Session();
