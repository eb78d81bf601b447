import {
  asFailure,
  commands,
  type Arrival,
  type DraftPicture,
  type DraftView,
  type Preview,
  type Writing,
} from "../../ipc";

/** A draft in the composer. The core holds the real one; this keeps the two alike. */
export class OpenDraft {
  readonly id: string;
  readonly isEdit: boolean;
  writing: Writing;
  pictures: DraftPicture[];
  arriving: Arrival[] = $state.raw([]);
  /** Why some files were not added. */
  refusals: string[] = $state([]);
  preview: Preview | null = $state.raw(null);
  /** What keeps it from being posted. */
  lack: string | null = $state(null);
  saveProblem: string | null = $state(null);

  #unsaved = false;
  #saving: Promise<void> | null = null;
  #attaching: Promise<void> = Promise.resolve();

  constructor(view: DraftView) {
    this.id = view.id;
    this.isEdit = view.isEdit;
    this.writing = $state(view.writing);
    this.pictures = $state(view.pictures);
  }

  /** What is saved. Reading it in an effect reruns that effect on every change. */
  get content(): [Writing, { id: string; alt: string }[]] {
    return [$state.snapshot(this.writing), this.pictures.map(({ id, alt }) => ({ id, alt }))];
  }

  /** One save at a time, so that an older one can never land after a newer. */
  save(): Promise<void> {
    this.#unsaved = true;
    return (this.#saving ??= this.#saveUntilCurrent());
  }

  async settled(): Promise<void> {
    await this.#attaching;
    await this.#saving;
  }

  /** They are prepared side by side, and attached in the order given. */
  receive(arrivals: Arrival[]): void {
    this.arriving = [...this.arriving, ...arrivals];
    for (const arrival of arrivals) this.#attaching = this.#attaching.then(() => this.#attach(arrival));
  }

  move(from: number, to: number): void {
    this.pictures.splice(to, 0, ...this.pictures.splice(from, 1));
  }

  async remove(id: string): Promise<void> {
    await commands.detach(this.id, id);
    this.pictures = this.pictures.filter((picture) => picture.id !== id);
  }

  /** Gives the outbox item's id. */
  async post(): Promise<string> {
    await this.#saving;
    // Not through `save`: if this fails, an older text must not be published.
    await commands.saveDraft(this.id, ...this.content);
    return commands.post(this.id);
  }

  async #attach(arrival: Arrival): Promise<void> {
    try {
      const picture = await commands.attach(this.id, arrival.token);
      this.pictures.push(picture);
    } catch (thrown) {
      this.refusals.push(asFailure(thrown).message);
    }
    this.arriving = this.arriving.filter(({ token }) => token !== arrival.token);
  }

  async #saveUntilCurrent(): Promise<void> {
    while (this.#unsaved) {
      this.#unsaved = false;
      this.saveProblem = await commands.saveDraft(this.id, ...this.content).then(
        () => null,
        (thrown) => asFailure(thrown).message,
      );
      if (this.#unsaved) continue;
      [this.preview, this.lack] = await commands.preview(this.id).then(
        (preview) => [preview, null] as const,
        (thrown) => [null, asFailure(thrown).message] as const,
      );
    }
    this.#saving = null;
  }
}
