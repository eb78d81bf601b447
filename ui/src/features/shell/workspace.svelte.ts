import { createContext } from "svelte";
import { SvelteSet } from "svelte/reactivity";

import { oneAtATime } from "../../components/one-at-a-time";
import { findOpenDialog } from "../../components/shortcuts";
import {
  commands,
  glimpseUrl,
  type Account,
  type Arrival,
  type Arrived,
  type Changes,
  type DraftView,
  type Entry,
  type EntryForm,
  type ExportArrived,
  type Intent,
  type Mode,
  type OutboxItem,
  type Person,
  type PictureView,
  type SavedSearch,
  type Tally,
  type Thing,
  type WritingKind,
} from "../../ipc";
import { CatalogueSettings } from "../catalogues/settings.svelte";
import { OpenDraft } from "../compose/draft.svelte";
import { isSubjectPage } from "../compose/kinds";
import { Importing } from "../import/importing.svelte";
import { isScheduled } from "../outbox/status";
import { Posters } from "../works/posters.svelte";
import { ChangeCounters } from "./changes.svelte";
import { conversationRoute, destinationRoute, type Route } from "./routes";

export interface Slide {
  picture: PictureView;
  entry?: Entry;
}

type Dialog =
  | { type: "viewer"; slides: Slide[]; first: number }
  | { type: "label"; thing: Thing; name: string }
  | { type: "profile" }
  | { type: "go to" }
  | { type: "people to follow" }
  | { type: "report"; thing: Thing }
  | { type: "delete"; card: string; noun: string };

/** Every screen of the trail stays mounted, so its length bounds the memory used. */
const LONGEST_TRAIL = 8;
/** From the end of a drag to the arrival of its files, with room to spare. */
const DROP_MILLISECONDS = 10_000;

/** What the screens of one open profile share. */
export class Workspace {
  /** Where the user went from the sidebar, and each screen visited from there. */
  trail: Route[] = $state.raw([{ screen: "home" }]);
  readonly route = $derived(this.trail.at(-1));
  /** While there is one, the composer stands in front of the trail. */
  draft: OpenDraft | null = $state.raw(null);
  /** The draft of the chat that is in front, which takes dropped pictures. */
  chatDraft: OpenDraft | null = null;
  dialog: Dialog | null = $state.raw(null);
  /** Set by a dialog that wants dropped pictures for itself. */
  takeDrop: ((arrivals: Arrival[]) => void) | null = null;
  /** The cards that the user has uncovered. */
  readonly revealed = new SvelteSet<string>();
  readonly posters = new Posters();
  readonly catalogues = new CatalogueSettings(() => this.posters.startOver());
  importing: Importing | null = $state.raw(null);
  /** Entries whose dialog was swept away while they were being written, by the id of the entry or the work. */
  readonly unsavedEntries: Record<string, EntryForm | undefined> = {};
  user: Person;
  savedSearches: SavedSearch[] = $state.raw([]);
  unseenActivity: Tally | null = $state.raw(null);
  drafts: DraftView[] | null = $state.raw(null);
  outbox: OutboxItem[] | null = $state.raw(null);
  /** The outbox item that Home keeps showing after it is sent, with what each relay said. */
  justPosted: string | null = $state(null);
  readonly changes = new ChangeCounters();
  readonly unsent = $derived(this.outbox?.filter((item) => item.sentAt === null) ?? []);
  readonly deliveries = $derived(
    this.outbox?.filter(
      (item) => !item.isMinor && (item.id === this.justPosted || (item.sentAt === null && !isScheduled(item))),
    ) ?? [],
  );
  readonly undoable = $derived(this.unsent.findLast((item) => item.heldUntil !== null && !isScheduled(item)));

  /** Pictures go on arriving in a draft that is left, so opening it again must find the same object. */
  #opened: Record<string, OpenDraft> = {};
  #draftForDrop: Promise<DraftView> | null = null;
  #outboxReads = 0;

  constructor(
    readonly account: Account,
    readonly mode: Mode,
  ) {
    this.user = $state.raw({
      pubkey: account.pubkey,
      name: "",
      nameSpans: [],
      picture: null,
      isUser: true,
      isFollowed: false,
    });
  }

  readonly #readAccount = oneAtATime(async () => {
    this.unseenActivity = await commands.unseenActivity();
    this.user = (await commands.person(this.account.pubkey)).person;
  }, 1000);

  async load(): Promise<void> {
    const [leftOpen] = await Promise.all([
      commands.draftLeftOpen(),
      this.#readDrafts(),
      this.#readOutbox(),
      this.readSavedSearches(),
    ]);
    void this.#readAccount();
    if (leftOpen && !this.draft) this.open(leftOpen);
  }

  async applyChanges(counts: Changes): Promise<void> {
    const changed = this.changes.update(counts);
    if (changed.includes("feed") || changed.includes("follows")) void this.#readAccount();
    if (changed.includes("outbox") || changed.includes("relays")) await this.#readOutbox();
  }

  /** Begins a new trail. */
  show(route: Route): Promise<void> {
    this.trail = [route];
    this.dialog = null;
    return this.closeDraft();
  }

  async visit(route: Route): Promise<void> {
    this.dialog = null;
    const [root, ...rest] = this.trail;
    const isAlreadyThere = JSON.stringify(route) === JSON.stringify(this.route);
    const keptBetween = LONGEST_TRAIL - 2;
    if (root && !isAlreadyThere) this.trail = [root, ...rest.slice(-keptBetween), route];
    if (this.draft) await this.closeDraft();
  }

  /**
   * For work that ends on another screen. `go` is left out if the user has meanwhile turned to another screen, a draft
   * or a dialog, since it would take that away from them.
   */
  async goWhenDone<Result>(work: Promise<Result>, go: (result: Result) => unknown): Promise<Result> {
    const [route, draft, ownDialog] = [this.route, this.draft, findOpenDialog()];
    const result = await work;
    const hasNewDialog = this.dialog !== null || ![null, ownDialog].includes(findOpenDialog());
    if (this.route === route && this.draft === draft && !hasNewDialog) await go(result);
    return result;
  }

  /** False, with nobody asked, for text that is no link to a film, a series or a book. */
  async visitLinkedWork(typed: string): Promise<boolean> {
    const finding = commands.linkedWork(typed);
    return (await this.goWhenDone(finding, (view) => view && this.visit({ screen: "work", work: view.work }))) !== null;
  }

  /** False for text that names no person, post or list. */
  async visitNostrLink(typed: string): Promise<boolean> {
    const finding = commands.locate(typed);
    return (await this.goWhenDone(finding, (found) => found && this.visit(destinationRoute(found)))) !== null;
  }

  back(): void {
    if (this.trail.length > 1) this.trail = this.trail.slice(0, -1);
  }

  async closeDraft(): Promise<void> {
    const left = this.draft ?? this.chatDraft;
    this.draft = null;
    await Promise.all([commands.setOpenDraft(null), left?.settled()]);
    await this.#readDrafts();
  }

  open(view: DraftView): OpenDraft {
    this.draft = this.draftOf(view);
    commands.setOpenDraft(view.id).then(() => this.#readDrafts());
    return this.draft;
  }

  draftOf(view: DraftView): OpenDraft {
    return (this.#opened[view.id] ??= new OpenDraft(view));
  }

  /** Opens a draft that replies to a post, quotes it, or speaks in a chat. */
  async beginResponse(intent: Intent): Promise<OpenDraft> {
    return this.open(await commands.beginDraft(intent));
  }

  /** Begins a note with this text, for the user to change and post. */
  async share(text: string): Promise<void> {
    (await this.compose("post")).writing.text = text;
  }

  beginImport(arrived: ExportArrived): Promise<void> {
    this.importing = new Importing(arrived);
    return this.show({ screen: "import" });
  }

  /**
   * `next` takes the place of the import's screen, and whatever the user has opened meanwhile stays. Does nothing if
   * another export has been dropped since.
   */
  endImport(ended: Importing, next: Route): void {
    if (this.importing !== ended) return;
    this.trail = this.trail.map((route) => (route.screen === "import" ? next : route));
    this.importing = null;
  }

  async seeActivity(): Promise<void> {
    await commands.markActivitySeen();
    this.unseenActivity = await commands.unseenActivity();
  }

  async readSavedSearches(): Promise<void> {
    this.savedSearches = await commands.savedSearches();
  }

  async compose(kind: WritingKind): Promise<OpenDraft> {
    return this.open(await commands.createDraft(kind));
  }

  /** Saving a new draft waits for the disk, which can be done while the files are still being dragged. */
  expectDrop(): void {
    if (!this.draft && !this.chatDraft) this.#draftForDrop ??= commands.createDraft("post");
  }

  async receive({ arrivals, remarks }: Arrived): Promise<void> {
    if (!arrivals[0]) return;
    if (this.takeDrop) return this.takeDrop(arrivals);
    // Requested now, so that the core makes the thumbnail while the composer is being drawn.
    new Image().src = glimpseUrl(arrivals[0].token);
    if (!this.draft && !this.chatDraft) {
      const made = this.#draftForDrop ?? commands.createDraft("post");
      this.#draftForDrop = null;
      const view = await made;
      if (!this.draft) this.open(view);
    }
    (this.draft ?? this.chatDraft)?.receive(arrivals, remarks);
  }

  /** The core deletes blank drafts, so one made for a drop that never came must not serve a later drop. */
  forgetDrop(): void {
    const unused = this.#draftForDrop;
    setTimeout(() => {
      if (this.#draftForDrop === unused) this.#draftForDrop = null;
    }, DROP_MILLISECONDS);
  }

  /** It is sent at `at`, or else once the time to undo it is over. */
  async post(draft: OpenDraft, at: number | null = null): Promise<void> {
    const posting = draft.post({ at }).then((item) => (this.justPosted = item));
    await this.goWhenDone(posting, () => this.#showPosted(draft));
    await this.#closeEndedDraft(draft.id);
  }

  async discard(id: string): Promise<void> {
    await commands.discardDraft(id);
    await this.#closeEndedDraft(id);
  }

  async takeBack(item: OutboxItem): Promise<void> {
    const draft = await commands.takeBack(item.id);
    if (draft) this.open(draft);
  }

  async #showPosted({ answering, writing }: OpenDraft): Promise<void> {
    const { post, room, isQuote } = answering ?? {};
    if (room) return this.show({ screen: "chat", room: room.room });
    if (isSubjectPage(this.route, writing.kind)) return;
    if (!post || isQuote) return this.show({ screen: "home" });
    const showsReplies = this.route?.screen === "thread" || this.route?.screen === "public-list";
    if (!showsReplies) return this.visit(conversationRoute(post));
  }

  /** Another draft, which the user has opened meanwhile, stays open. */
  #closeEndedDraft(id: string): Promise<void> {
    return this.draft?.id === id ? this.closeDraft() : this.#readDrafts();
  }

  async #readDrafts(): Promise<void> {
    this.drafts = await commands.listDrafts();
  }

  async #readOutbox(): Promise<void> {
    const read = ++this.#outboxReads;
    const items = await commands.listOutbox();
    // An earlier reading may finish after a later one.
    if (read !== this.#outboxReads) return;
    const unsentBefore = this.unsent.length;
    this.outbox = items;
    // Once a review is sent, a waiting text that it displaced becomes a draft.
    if (this.unsent.length < unsentBefore) await this.#readDrafts();
  }
}

export const [useWorkspace, provideWorkspace] = createContext<Workspace>();
