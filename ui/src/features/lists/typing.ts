import type { ListDetails, ListItem } from "../../ipc";

/** What is in a dialog and not saved yet. It outlives the page and the window, which can both close without asking. */
class Typing<Form> {
  readonly #key: string;

  constructor(key: string) {
    this.#key = `typing ${key}`;
  }

  read(): Form | null {
    return JSON.parse(localStorage.getItem(this.#key) ?? "null");
  }

  keep(form: Form | null): void {
    try {
      if (form) localStorage.setItem(this.#key, JSON.stringify(form));
      else localStorage.removeItem(this.#key);
    } catch {
      // A paste can be larger than the storage. The dialog still has it, and saving names the limit.
    }
  }
}

/** `owner` is the list's id, or the user's key for a list that is not made yet. */
export function detailsTyping(owner: string): Typing<{ before: ListDetails; after: ListDetails }> {
  return new Typing(`details ${owner}`);
}

export function noteTyping(listId: string): Typing<{ item: ListItem; note: string }> {
  return new Typing(`note ${listId}`);
}
