import { Attempt } from "../../components/attempt.svelte";
import { commands, type ExportArrived, type Failure, type ImportAnswer, type ImportView } from "../../ipc";

/** The export that was dropped last. Nothing here contacts anybody. */
export class Importing {
  readonly name: string;
  readonly failure: Failure | null;
  view: ImportView | null = $state.raw(null);
  /** The user agrees that titles go to Wikidata once the export is added. */
  mayMatch = $state(false);
  /** Previewing, answering, adding and cancelling, of which one runs at a time. */
  readonly step = new Attempt();

  constructor({ name, failure }: ExportArrived) {
    [this.name, this.failure] = [name, failure];
    if (!failure) void this.preview();
  }

  /** Takes up the import that was unfinished when Matinee was closed, unless another has been dropped since. */
  static async reopen(holder: { importing: Importing | null }): Promise<void> {
    const name = await commands.reopenImport();
    if (name !== null) holder.importing ??= new Importing({ name, failure: null });
  }

  preview(): Promise<void> {
    return this.step.run(async () => (this.view = await commands.previewImport()));
  }

  answer(answer: ImportAnswer): Promise<void> {
    return this.step.run(async () => {
      await commands.answerImport(answer);
      this.view = await commands.previewImport();
    });
  }
}
