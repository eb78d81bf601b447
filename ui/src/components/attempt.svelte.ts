import { asFailure, type Failure } from "../ipc";

/** One action of a form: whether it is under way, and why it last failed. */
export class Attempt {
  busy = $state(false);
  failure: Failure | null = $state.raw(null);

  async run(action: () => Promise<unknown>): Promise<void> {
    if (this.busy) return;
    this.busy = true;
    this.failure = null;
    try {
      await action();
    } catch (thrown) {
      this.failure = asFailure(thrown);
    } finally {
      this.busy = false;
    }
  }
}
