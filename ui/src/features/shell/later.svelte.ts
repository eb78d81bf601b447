import type * as LaterParts from "./later-parts";

/** Most of the page's code, which would hold up the first frame. */
class Later {
  #parts: typeof LaterParts | null = $state.raw(null);

  /** `null` until it has loaded, which asking for it begins. */
  get parts(): typeof LaterParts | null {
    if (!this.#parts) void this.load();
    return this.#parts;
  }

  async load(): Promise<void> {
    this.#parts = await import("./later-parts");
  }
}

export const later = new Later();
