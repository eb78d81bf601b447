import { Attempt } from "../../components/attempt.svelte";
import { commands, type ExportArrived, type Failure, type ImportPreview } from "../../ipc";

/** The export that was dropped last. Matching goes on while the user looks at other screens. */
export class Importing {
  readonly name: string;
  readonly failure: Failure | null;
  preview: ImportPreview | null = $state.raw(null);
  isPaused = $state(false);
  readonly matching = new Attempt();

  constructor({ name, failure }: ExportArrived) {
    [this.name, this.failure] = [name, failure];
    if (!failure) void this.resume();
  }

  resume(): Promise<void> {
    this.isPaused = false;
    return this.matching.run(async () => {
      do this.preview = await commands.previewImport();
      while (!this.isPaused && (await commands.matchNext()));
    });
  }

  /** Waits for the core to take the user's choice, which may leave more titles to match. */
  async settle(choice: Promise<unknown>): Promise<void> {
    await choice;
    if (this.isPaused || this.matching.busy) this.preview = await commands.previewImport();
    else await this.resume();
  }
}
