import { createContext } from "svelte";

import {
  commands,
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

  async receive({ arrivals, remarks }: Arrived): Promise<void> {
    if (arrivals.length > 0) (this.draft ?? (await this.compose("post"))).receive(arrivals, remarks);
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
