import { difference, type Span } from "./shown-text";

export const selectionOf = (field: HTMLTextAreaElement): Span => ({
  start: field.selectionStart,
  end: field.selectionEnd,
});

/** Changes only what differs, as typing would: setting the value wipes the spelling marks, and may scroll. */
export function rewrite(field: HTMLTextAreaElement, text: string, selection: Span): void {
  const hasKeyboard = document.activeElement === field;
  if (hasKeyboard && field.value !== text) {
    const { start, end, inserted } = difference(field.value, text);
    field.setSelectionRange(start, end);
    document.execCommand?.(inserted ? "insertText" : "delete", false, inserted);
  }
  if (field.value !== text) field.value = text;
  // In WebKit, selecting takes the keyboard.
  if (hasKeyboard) field.setSelectionRange(selection.start, selection.end);
}
