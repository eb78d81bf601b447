import { preloadSmall } from "../../components/Picture.svelte";
import {
  asFailure,
  commands,
  type Answering,
  type Arrival,
  type DraftPicture,
  type DraftView,
  type Edit,
  type Preview,
  type Size,
  type VideoEdit,
  type Writing,
} from "../../ipc";
import { blankForm } from "./work-form";

const ROWS_IN_SIGHT = 4;

/** A draft in the composer. The core holds the real one; this keeps the two alike. */
export class OpenDraft {
  readonly id: string;
  readonly isEdit: boolean;
  answering: Answering | null;
  writing: Required<Writing>;
  pictures: DraftPicture[];
  arriving: Arrival[] = $state.raw([]);
  /** Why some files were not added. */
  refusals: string[] = $state([]);
  preview: Preview | null = $state.raw(null);
  /** What keeps it from being posted. */
  postProblem: string | null = $state(null);
  saveProblem: string | null = $state(null);

  #reworks = $state(0);
  #unsaved = false;
  #saving: Promise<void> | null = null;
  #attaching: Promise<void> = Promise.resolve();

  constructor(view: DraftView) {
    this.id = view.id;
    this.isEdit = view.isEdit;
    this.answering = $state.raw(view.answering);
    // The core leaves these out while they are empty.
    this.writing = $state({ series: blankForm(), book: blankForm(), videoPost: null, ...view.writing });
    this.pictures = $state(view.pictures);
  }

  /** Posting now would publish something other than what the user has asked for. */
  get isPreparing(): boolean {
    return this.arriving.length > 0 || this.#reworks > 0;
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
  receive(arrivals: Arrival[], remarks: string[]): void {
    this.refusals.push(...remarks);
    this.arriving = [...this.arriving, ...arrivals];
    for (const arrival of arrivals) this.#attaching = this.#attaching.then(() => this.#attach(arrival));
  }

  abandon(arrival: Arrival): Promise<void> {
    this.#stopWaitingFor(arrival);
    return commands.abandon(arrival.token);
  }

  rework(picture: DraftPicture, size: Size, edit: Edit): Promise<void> {
    return this.#replace(picture, commands.rework(this.id, picture.id, size, edit));
  }

  editVideo(picture: DraftPicture, edit: VideoEdit): Promise<void> {
    return this.#replace(picture, commands.editVideo(this.id, picture.id, edit));
  }

  move(from: number, to: number): void {
    this.pictures.splice(to, 0, ...this.pictures.splice(from, 1));
  }

  async remove(picture: DraftPicture): Promise<void> {
    await commands.detach(this.id, picture.id);
    this.#unlink(picture);
    this.pictures = this.pictures.filter(({ id }) => id !== picture.id);
  }

  /** With the `text` as it stood, for a field that stays open. Gives the outbox item's id. */
  async post({ text, at = null }: { text?: string; at?: number | null }): Promise<string> {
    await this.settled();
    const [writing, captions] = this.content;
    // Not through `save`: if this fails, an older text must not be published.
    await commands.saveDraft(this.id, { ...writing, text: text ?? writing.text }, captions);
    return commands.post(this.id, at);
  }

  async #replace(picture: DraftPicture, reworking: Promise<DraftPicture>): Promise<void> {
    this.#reworks += 1;
    try {
      const reworked = await reworking;
      this.#unlink(picture);
      // Its description may have been typed further meanwhile.
      Object.assign(picture, reworked, { alt: picture.alt });
    } finally {
      this.#reworks -= 1;
    }
    await this.save();
  }

  /** Other apps show a picture for a bare link too. */
  #unlink({ link }: DraftPicture): void {
    if (link) this.writing.text = this.writing.text.replaceAll(link, "");
  }

  #stopWaitingFor(arrival: Arrival): void {
    this.arriving = this.arriving.filter((other) => other !== arrival);
  }

  async #attach(arrival: Arrival): Promise<void> {
    const isWanted = (): boolean => this.arriving.includes(arrival);
    try {
      const picture = await commands.attach(this.id, arrival.token);
      if (this.pictures.length < ROWS_IN_SIGHT) await preloadSmall(picture.picture);
      if (isWanted()) this.pictures.push(picture);
      else await commands.detach(this.id, picture.id);
    } catch (thrown) {
      if (isWanted() && !arrival.tentative) this.refusals.push(asFailure(thrown).message);
    }
    this.#stopWaitingFor(arrival);
  }

  async #saveUntilCurrent(): Promise<void> {
    while (this.#unsaved) {
      this.#unsaved = false;
      this.saveProblem = await commands.saveDraft(this.id, ...this.content).then(
        () => null,
        (thrown) => asFailure(thrown).message,
      );
      if (this.#unsaved) continue;
      [this.preview, this.postProblem] = await commands.preview(this.id).then(
        (preview) => [preview, null] as const,
        (thrown) => [null, asFailure(thrown).message] as const,
      );
    }
    this.#saving = null;
  }
}

export function answerTitle({ isQuote, post, room }: Answering): string {
  if (room) return `Message in ${room.name}`;
  const name = post?.author.isUser ? "yourself" : (post?.author.name ?? "a post");
  return isQuote ? `Quote ${name}` : `Reply to ${name}`;
}
