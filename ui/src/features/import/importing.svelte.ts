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

  async answer(answering: Promise<unknown>): Promise<void> {
    await answering;
    await (this.isPaused || this.matching.busy
      ? commands.previewImport().then((preview) => (this.preview = preview))
      : this.resume());
  }
}
