import { Attempt } from "../../components/attempt.svelte";
import { commands, type ExportArrived, type Failure, type ImportPreview } from "../../ipc";

/** The export that was dropped last. Matching goes on while the user looks at other screens. */
export class Importing {
  readonly name: string;
  readonly failure: Failure | null;
  preview: ImportPreview | null = $state.raw(null);
  isPaused = $state(false);
  /** Until the catalogue may be asked again. */
  secondsToWait = $state(0);
  readonly matching = new Attempt();
  #hasEnded = false;

  constructor({ name, failure }: ExportArrived) {
    [this.name, this.failure] = [name, failure];
    if (!failure) void this.resume();
  }

  /** Takes up the import that was unfinished when Matinee was closed, unless another has been dropped since. */
  static async reopen(holder: { importing: Importing | null }): Promise<void> {
    const name = await commands.reopenImport();
    if (name !== null) holder.importing ??= new Importing({ name, failure: null });
  }

  resume(): Promise<void> {
    this.isPaused = false;
    return this.matching.run(async () => {
      this.preview = await commands.previewImport();
      while (!this.isPaused && (await commands.matchNext()) && !this.#hasEnded) {
        this.preview = await commands.previewImport();
        await this.#sitOut(this.preview.waitSeconds);
      }
    });
  }

  /** The core forgets the export, so a batch that is under way has no preview to follow it. */
  async end<Outcome>(command: () => Promise<Outcome>): Promise<Outcome> {
    this.isPaused = true;
    const outcome = await command();
    this.#hasEnded = true;
    return outcome;
  }

  /** By the clock, since a hidden window's timers run slow. */
  async #sitOut(seconds: number): Promise<void> {
    const until = Date.now() + seconds * 1000;
    while (!this.isPaused && Date.now() < until) {
      this.secondsToWait = Math.ceil((until - Date.now()) / 1000);
      await new Promise((done) => setTimeout(done, 1000));
    }
    this.secondsToWait = 0;
  }

  /** Waits for the core to take the user's choice, which may leave more titles to match. */
  async settle(choice: Promise<unknown>): Promise<void> {
    await choice;
    if (this.isPaused || this.matching.busy) this.preview = await commands.previewImport();
    else await this.resume();
  }
}
