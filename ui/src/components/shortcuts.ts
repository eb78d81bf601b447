/** Ctrl, or ⌘, with a letter or Enter. On a layout without Latin letters, the key's place counts. */
export function isShortcut(event: KeyboardEvent, key: string): boolean {
  const typed = /^[ -~]+$/.test(event.key) ? event.key : event.code.replace("Key", "");
  return (event.ctrlKey || event.metaKey) && !event.altKey && !event.repeat && typed.toLowerCase() === key;
}

/** A dialog or a menu keeps the keyboard to itself. */
export function isInDialog({ target }: Event): boolean {
  return target instanceof Element && target.closest("[role=dialog], [role=alertdialog], [role=menu]") !== null;
}

export function isTyping({ target }: Event): boolean {
  return target instanceof Element && target.matches("input, textarea, select");
}

/** Also one that a screen opens for itself, of which the workspace does not know. */
export function findOpenDialog(): Element | null {
  return document.querySelector("[role=dialog], [role=alertdialog]");
}
