// Undo and redo. The webview's own knows only letters, and would bring a mention back as plain words.

import type { ShownText, Span } from "./shown-text";

export interface Version {
  shown: ShownText;
  selection: Span;
}

const MOST_STEPS = 300;

export class History {
  #earlier: Version[] = [];
  #later: Version[] = [];
  #run: { name: string; caret: number } | null = null;

  /** Changes of one `run`, such as typing, are one step while each begins at the `caret` that the last left. */
  record(before: Version, run: string | null, caret: number): void {
    const { start, end } = before.selection;
    const goesOn = this.#run?.name === run && start === end && start === this.#run.caret;
    if (!goesOn) this.#earlier = [...this.#earlier.slice(1 - MOST_STEPS), before];
    this.#later = [];
    this.#run = run === null ? null : { name: run, caret };
  }

  endStep(): void {
    this.#run = null;
  }

  step(direction: "undo" | "redo", current: Version): Version | undefined {
    const [from, to] = direction === "undo" ? [this.#earlier, this.#later] : [this.#later, this.#earlier];
    const version = from.pop();
    if (version) to.push(current);
    this.endStep();
    return version;
  }
}
