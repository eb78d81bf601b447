import { isShortcut } from "../../components/shortcuts";

const INPUT_METHOD_KEY = 229;

/** Whether the key is an input method's. WebKit ends a composition before it tells of the Enter that did so. */
export function isComposing(event: KeyboardEvent): boolean {
  return event.isComposing || event.keyCode === INPUT_METHOD_KEY;
}

export function hasModifier({ shiftKey, ctrlKey, metaKey, altKey }: KeyboardEvent): boolean {
  return shiftKey || ctrlKey || metaKey || altKey;
}

/** Unlike other shortcuts, these repeat while they are held. */
export function historyKey({ key, code, ctrlKey, metaKey, altKey, shiftKey }: KeyboardEvent): "undo" | "redo" | null {
  const once = new KeyboardEvent("keydown", { key, code, ctrlKey, metaKey, altKey });
  if (isShortcut(once, "z")) return shiftKey ? "redo" : "undo";
  return ctrlKey && isShortcut(once, "y") ? "redo" : null;
}
