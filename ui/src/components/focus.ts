/** An attachment: the element takes the keyboard when it appears. */
export function takeFocus(element: HTMLElement): void {
  element.focus({ preventScroll: true });
}
