// Loaded before the first frame, so it imports next to nothing.

import { commands, type Appearance } from "../../ipc";

export const TEXT_PERCENTS = [100, 110, 125, 150];
const USUAL: Appearance = { theme: "system", textPercent: 100 };

/** The theme and the size of text. The host keeps them and zooms the page, and the page takes the theme's colours. */
export class AppearanceSettings {
  chosen: Appearance = $state.raw(USUAL);
  /** Nothing may be drawn before this, or it could be in the wrong theme. It never rejects. */
  readonly applied: Promise<void>;
  #saved = USUAL;
  #saving: Promise<unknown> = Promise.resolve();

  constructor() {
    this.applied = commands
      .appearance()
      .catch(() => USUAL)
      .then((saved) => this.#apply((this.#saved = saved)));
  }

  /** It shows at once, and is taken back if it cannot be saved. */
  async change(changed: Partial<Appearance>): Promise<void> {
    const wanted = { ...this.chosen, ...changed };
    this.#apply(wanted);
    // One after another, so that the last of several quick key presses is the one kept.
    const saving = this.#saving.then(() => commands.setAppearance(wanted));
    this.#saving = saving.catch(() => {});
    try {
      this.#saved = await saving;
    } finally {
      if (this.chosen === wanted) this.#apply(this.#saved);
    }
  }

  #apply(appearance: Appearance): void {
    this.chosen = appearance;
    document.documentElement.dataset.theme = appearance.theme;
  }
}
