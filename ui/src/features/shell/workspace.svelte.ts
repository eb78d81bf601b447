import { createContext } from "svelte";

import {
  commands,
  glimpseUrl,
  type Account,
  type Arrived,
  type Changes,
  type DraftView,
  type Mode,
  type OutboxItem,
  type WritingKind,
} from "../../ipc";
import { OpenDraft } from "../compose/draft.svelte";

export type Screen = "home" | "uploads" | "drafts" | "outbox" | "settings";

/** From the end of a drag to the arrival of its files, with room to spare. */
const DROP_MILLISECONDS = 10_000;

/** What the screens of one open profile share. */
export class Workspace {
  screen: Screen = $state("home");
  /** While there is one, the composer stands in front of `screen`. */
  draft: OpenDraft | null = $state.raw(null);
  drafts: DraftView[] | null = $state.raw(null);
  outbox: OutboxItem[] | null = $state.raw(null);
  /** The outbox item whose answers Home keeps showing after it is sent. */
  justPosted: string | null = $state(null);
  feedVersion = $state(0);
  readonly unsent = $derived(this.outbox?.filter((item) => item.sentAt === null) ?? []);

  /** Pictures go on arriving in a draft that is left, so opening it again must find the same object. */
  #opened: Record<string, OpenDraft> = {};
  #draftForDrop: Promise<DraftView> | null = null;
  #outboxReads = 0;

  constructor(
    readonly account: Account,
    readonly mode: Mode,
  ) {}

  async load(): Promise<void> {
    const [leftOpen] = await Promise.all([commands.draftLeftOpen(), this.#readDrafts(), this.#readOutbox()]);
    if (leftOpen && !this.draft) this.open(leftOpen);
  }

  async notice(changes: Changes): Promise<void> {
    this.feedVersion = changes.feed;
    await this.#readOutbox();
  }

  async show(screen: Screen): Promise<void> {
    const left = this.draft;
    this.screen = screen;
    this.draft = null;
    await Promise.all([commands.setOpenDraft(null), left?.settled()]);
    await this.#readDrafts();
  }

  open(view: DraftView): OpenDraft {
    this.draft = this.#opened[view.id] ??= new OpenDraft(view);
    commands.setOpenDraft(view.id).then(() => this.#readDrafts());
    return this.draft;
  }

  async compose(kind: WritingKind): Promise<OpenDraft> {
    return this.open(await commands.createDraft(kind));
  }

  /** Saving a new draft waits for the disk, which can be done while the files are still in the air. */
  expectDrop(): void {
    if (!this.draft) this.#draftForDrop ??= commands.createDraft("post");
  }

  async receive({ arrivals, remarks }: Arrived): Promise<void> {
    if (!arrivals[0]) return;
    // Asked for now, it is made while the composer is being drawn.
    new Image().src = glimpseUrl(arrivals[0].token);
    if (!this.draft) {
      const made = this.#draftForDrop ?? commands.createDraft("post");
      this.#draftForDrop = null;
      const view = await made;
      if (!this.draft) this.open(view);
    }
    this.draft?.receive(arrivals, remarks);
  }

  /** A blank draft that is never used is tidied away, so it must not be kept for later. */
  forgetDrop(): void {
    const unused = this.#draftForDrop;
    setTimeout(() => this.#draftForDrop === unused && (this.#draftForDrop = null), DROP_MILLISECONDS);
  }

  async post(draft: OpenDraft): Promise<void> {
    this.justPosted = await draft.post();
    await this.show("home");
  }

  async discard(id: string): Promise<void> {
    await commands.discardDraft(id);
    await this.show(this.screen);
  }

  async takeBack(item: OutboxItem): Promise<void> {
    const draft = await commands.takeBack(item.id);
    if (draft) this.open(draft);
  }

  async #readDrafts(): Promise<void> {
    this.drafts = await commands.listDrafts();
  }

  async #readOutbox(): Promise<void> {
    const read = ++this.#outboxReads;
    const items = await commands.listOutbox();
    // Answers can overtake each other.
    if (read === this.#outboxReads) this.outbox = items;
  }
}

export const [useWorkspace, provideWorkspace] = createContext<Workspace>();
