import { AppearanceSettings } from "./appearance.svelte";

/** Of the whole window, whichever account it shows. */
export const appearance = new AppearanceSettings();
