import { UndoableChanges } from "../../components/undoable.svelte";
import { commands, type ListItem, type Work, type WorkList } from "../../ipc";
import { keyOf, titleOf } from "../works/names";

export interface Row {
  key: string;
  item: ListItem;
  isSeen: boolean;
}

function rowsOf({ items, seen }: WorkList): Row[] {
  const earlier: Record<string, number> = {};
  return items.map((item, index) => {
    // An imported list can hold namesakes, or one work twice.
    const name = `${keyOf(item.work)} ${item.work.ids.letterboxd}`;
    earlier[name] = (earlier[name] ?? 0) + 1;
    return { key: `${earlier[name]} ${name}`, item, isSeen: seen[index] ?? false };
  });
}

/** One of the user's lists on its page. A change shows at once, and is saved in its turn. */
export class OpenList {
  /** `undefined` until it has been read, and `null` once it is gone. */
  saved: WorkList | null | undefined = $state.raw();
  /** Also once it is gone, so that a dialog about it keeps what was typed. */
  lastSeen: WorkList | undefined = $state.raw();
  rows: Row[] = $state.raw([]);
  readonly changes: UndoableChanges;
  #changesBegun = 0;

  /** `askToRead` has {@link read} called soon, and not once for every key press. */
  constructor(
    readonly id: string,
    askToRead: () => void,
  ) {
    this.changes = new UndoableChanges(async () => askToRead());
  }

  async read(): Promise<void> {
    const [begun, wasSaving] = [this.#changesBegun, this.changes.unsaved > 0];
    const list = await commands.workList(this.id);
    // It may lack a change, after which it is read again.
    if (wasSaving || this.changes.unsaved > 0 || begun !== this.#changesBegun) return;
    [this.saved, this.lastSeen, this.rows] = [list, list ?? this.lastSeen, list ? rowsOf(list) : []];
  }

  add(work: Work): Promise<void> {
    return this.#save(() => commands.addToList(this.id, work, ""));
  }

  /** `position` is the one that it has afterwards, from 0. */
  move({ key, item }: Row, position: number): Promise<void> {
    const [others, moved] = [this.rows.filter((row) => row.key !== key), this.rows.filter((row) => row.key === key)];
    this.rows = [...others.slice(0, position), ...moved, ...others.slice(position)];
    return this.#save(() => commands.moveInList(this.id, item, position));
  }

  remove({ key, item }: Row): Promise<void> {
    this.rows = this.rows.filter((row) => row.key !== key);
    return this.#save(async () => {
      const removed = await commands.removeFromList(this.id, item);
      const words = `Removed “${titleOf(item.work)}”${item.note ? " and its note" : ""}`;
      this.changes.offer(words, () => commands.restoreToList(this.id, removed));
    });
  }

  #save(change: () => Promise<unknown>): Promise<void> {
    this.#changesBegun++;
    return this.changes.inTurn(change);
  }
}
