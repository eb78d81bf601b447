import { createContext } from "svelte";

/** One screen of the trail. Those behind the top one stay mounted, so that going back finds the same scroll position. */
export interface Layer {
  readonly isActive: boolean;
  readonly back: (() => void) | null;
}

export const [useLayer, provideLayer] = createContext<Layer>();
