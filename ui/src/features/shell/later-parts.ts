// All that Home's first frame does without. Import it only through `later`.

export { default as Confirm } from "../../components/Confirm.svelte";
export { default as Composer } from "../compose/Composer.svelte";
export { default as FirstSteps } from "../first-steps/FirstSteps.svelte";
export { default as CatalogueQuestion } from "../welcome/CatalogueQuestion.svelte";
export { default as Join } from "../welcome/Join.svelte";
export { default as Locked } from "../welcome/Locked.svelte";
export { default as Welcome } from "../welcome/Welcome.svelte";
export { default as About } from "./About.svelte";
export { default as Dialogs } from "./Dialogs.svelte";
export { default as Screen } from "./Screen.svelte";
