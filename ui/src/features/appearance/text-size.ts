import { TEXT_PERCENTS } from "./appearance.svelte";

/** The size that Ctrl, or ⌘, with plus, minus or zero asks for. `null` for any other key press. */
export function textPercentAfter(event: KeyboardEvent, current: number): number | null {
  if (!(event.ctrlKey || event.metaKey) || event.altKey) return null;
  // On many layouts, plus is the equals key with Shift.
  if (event.key === "+" || event.key === "=") return TEXT_PERCENTS.find((percent) => percent > current) ?? current;
  if (event.key === "-") return TEXT_PERCENTS.findLast((percent) => percent < current) ?? current;
  // On a French layout, the zero key types a letter.
  return event.key === "0" || event.code === "Digit0" ? 100 : null;
}
