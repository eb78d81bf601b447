// Hands a textarea's events to its editor and its list of suggestions.

import { on } from "svelte/events";

import type { Editor } from "./editor.svelte";
import { historyKey, isComposing } from "./keys";
import type { Suggestions } from "./suggestions.svelte";
import { findTrigger } from "./trigger";

const HISTORY_INPUTS: Record<string, "undo" | "redo"> = { historyUndo: "undo", historyRedo: "redo" };

/** Gives a function that stops it. */
export function watchField(field: HTMLTextAreaElement, editor: Editor, suggestions: Suggestions): () => void {
  function suggest(): void {
    suggestions.ask(editor.isBusy ? null : findTrigger(editor.shown, field.selectionEnd));
  }

  function closeIfCaretLeft(): void {
    const end = suggestions.trigger?.end;
    if (field.selectionStart !== end || field.selectionEnd !== end) suggestions.close();
  }

  function step(event: Event, direction: "undo" | "redo"): void {
    event.preventDefault();
    suggestions.close();
    editor.step(direction);
  }

  /** A key that is used here goes no further, where it would send the message or close the dialog. */
  function onkeydown(event: KeyboardEvent): void {
    if (isComposing(event)) return event.stopPropagation();
    closeIfCaretLeft();
    const direction = historyKey(event);
    if (direction) step(event, direction);
    else if (suggestions.takeKey(event)) event.preventDefault();
    else return;
    event.stopPropagation();
  }

  const stops = [
    on(field, "keydown", onkeydown, { capture: true }),
    on(field, "beforeinput", (event) => {
      // From a menu.
      const direction = HISTORY_INPUTS[event.inputType];
      if (direction) step(event, direction);
      else editor.beforeInput();
    }),
    on(field, "input", (event) => {
      const inputType = event instanceof InputEvent ? event.inputType : "";
      editor.afterInput(inputType);
      if (inputType === "insertFromPaste") suggestions.close();
      else suggest();
    }),
    on(field, "compositionstart", () => {
      editor.beginComposing();
      suggestions.close();
    }),
    on(field, "compositionend", () => {
      editor.endComposing();
      suggest();
    }),
    on(field, "copy", (event) => editor.copy(event)),
    on(field, "cut", (event) => editor.copy(event)),
    on(field, "blur", () => suggestions.close()),
    on(document, "selectionchange", closeIfCaretLeft),
  ];
  return () => stops.forEach((stop) => stop());
}
