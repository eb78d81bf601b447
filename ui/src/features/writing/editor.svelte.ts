import { Names } from "./codes";
import { History, type Version } from "./history";
import { difference, plain, replace, slice, toStored, type ShownText, type Span } from "./shown-text";
import { rewrite, selectionOf } from "./textarea";

const RUNS = ["insertText", "deleteContentBackward", "deleteContentForward"];

/** Keeps a textarea, which shows names, and the stored text, which has codes, alike. */
export class Editor {
  shown: ShownText = $state.raw(plain(""));
  readonly #field: HTMLTextAreaElement;
  readonly #onchange: (stored: string) => void;
  readonly #names = new Names();
  #history = new History();
  #stored = "";
  #selectionBefore: Span | null = null;
  #beforeComposing: Version | null = null;
  #isRewriting = false;

  constructor(field: HTMLTextAreaElement, onchange: (stored: string) => void) {
    this.#field = field;
    this.#onchange = onchange;
  }

  /** An input method or this editor is at work in the field. */
  get isBusy(): boolean {
    return this.#isRewriting || this.#beforeComposing !== null;
  }

  get #version(): Version {
    return { shown: this.shown, selection: selectionOf(this.#field) };
  }

  /** Takes a text that was set from outside, which cannot be undone here. Says whether it was news. */
  receive(stored: string): boolean {
    if (stored === this.#stored) return false;
    [this.#stored, this.#history] = [stored, new History()];
    // A textarea has only one sort of line break.
    const text = stored.replace(/\r\n?/g, "\n");
    this.#show(...this.#names.putInto(plain(text), { start: text.length, end: text.length }));
    this.#showNames();
    return true;
  }

  beforeInput(): void {
    if (!this.#isRewriting) this.#selectionBefore = selectionOf(this.#field);
  }

  afterInput(inputType: string): void {
    const [{ value, selectionEnd: caret }, selection] = [this.#field, this.#selectionBefore];
    this.#selectionBefore = null;
    if (this.#isRewriting || value === this.shown.text) return;
    const edited = { start: Math.min(selection?.start ?? caret, caret), end: caret };
    const { inserted, ...span } = difference(this.shown.text, value, edited);
    if (!this.#beforeComposing) {
      const before = { shown: this.shown, selection: selection ?? span };
      this.#history.record(before, RUNS.includes(inputType) ? inputType : null, caret);
      if (/\s/.test(inserted)) this.#history.endStep();
    }
    this.shown = replace(this.shown, span, plain(inserted));
    this.#publish();
  }

  beginComposing(): void {
    this.#beforeComposing ??= this.#version;
  }

  /** All that an input method did is one step to undo. */
  endComposing(): void {
    const before = this.#beforeComposing;
    this.#beforeComposing = null;
    // One that was called off inside a name leaves the mention whole.
    if (before?.shown.text === this.shown.text) this.shown = before.shown;
    else if (before) this.#history.record(before, null, 0);
    this.#publish();
  }

  insert(inserted: ShownText, span = selectionOf(this.#field)): void {
    const caret = span.start + inserted.text.length;
    this.#history.record(this.#version, null, caret);
    this.#show(replace(this.shown, span, inserted), { start: caret, end: caret });
    this.#publish();
  }

  step(direction: "undo" | "redo"): void {
    const version = this.#history.step(direction, this.#version);
    if (!version) return;
    this.#show(version.shown, version.selection);
    this.#publish();
  }

  /** Mentions are copied as codes, so that they are mentions again wherever they are pasted. */
  copy(event: ClipboardEvent): void {
    const { start, end } = selectionOf(this.#field);
    const selected = slice(this.shown, start, end);
    if (selected.mentions.length === 0 || !event.clipboardData) return;
    event.preventDefault();
    event.clipboardData.setData("text/plain", toStored(selected));
    if (event.type === "cut") this.insert(plain(""));
  }

  #show(shown: ShownText, selection: Span): void {
    [this.shown, this.#isRewriting] = [shown, true];
    rewrite(this.#field, shown.text, selection);
    this.#isRewriting = false;
  }

  #publish(): void {
    this.#onchange((this.#stored = toStored(this.shown)));
    this.#showNames();
  }

  async #showNames(): Promise<void> {
    await this.#names.learn(this.shown.text);
    if (this.isBusy) return;
    const [shown, selection] = this.#names.putInto(this.shown, selectionOf(this.#field));
    if (shown !== this.shown) this.#show(shown, selection);
  }
}
