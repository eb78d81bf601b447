import { tick } from "svelte";

/** Makes a change without moving the row being read. WebKit has no scroll anchoring of its own. */
export async function keepScrollPosition(scroller: HTMLElement | undefined, change: () => void): Promise<void> {
  const top = scroller?.getBoundingClientRect().top ?? 0;
  const rows = [...(scroller?.querySelectorAll("[data-row]") ?? [])];
  const anchor = rows.find((row) => row.getBoundingClientRect().bottom > top);
  const before = anchor?.getBoundingClientRect().top ?? 0;
  change();
  await tick();
  if (scroller && anchor?.isConnected) scroller.scrollTop += anchor.getBoundingClientRect().top - before;
}
