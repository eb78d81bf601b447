import { UndoableChanges } from "../../components/undoable.svelte";
import { commands, type ListChoice, type RemovedItem, type Work } from "../../ipc";

/** Stands for the favourites until the user has chosen one. */
const NO_FAVOURITES: ListChoice = { id: "", name: "Favourites", length: 0, isFavourites: true, item: null };

/** The user's lists, as seen from one work. */
export class ListChoices {
  #saved: ListChoice[] = $state.raw([]);
  /** The favourites first. */
  readonly all = $derived([
    this.#saved.find((choice) => choice.isFavourites) ?? NO_FAVOURITES,
    ...this.#saved.filter((choice) => !choice.isFavourites),
  ]);
  /** By the list's id. Ticking such a list again brings back the work's place and note. */
  readonly removed: Record<string, { item: RemovedItem; hadNote: boolean } | undefined> = $state({});
  readonly #changes = new UndoableChanges(async () => {});
  #reads = 0;

  constructor(private readonly work: () => Work) {}

  async read(): Promise<void> {
    const read = ++this.#reads;
    const choices = await commands.listChoices(this.work());
    // An earlier reading may finish after a later one.
    if (read === this.#reads) this.#saved = choices;
  }

  set(listId: string, isOn: boolean): Promise<void> {
    return this.#changes.inTurn(async () => {
      const id = listId || (await commands.favouritesList());
      await this.read();
      const [item, removed] = [this.#saved.find((choice) => choice.id === id)?.item, this.removed[id]];
      if (item && !isOn) {
        this.removed[id] = { item: await commands.removeFromList(id, item), hadNote: item.note !== "" };
      } else if (!item && isOn) {
        await (removed ? commands.restoreToList(id, removed.item) : commands.addToList(id, this.work(), ""));
        this.removed[id] = undefined;
      }
      await this.read();
    });
  }
}
