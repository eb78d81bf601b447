// What the desktop asks of an open account, and what it is told.

import { findOpenDialog } from "../../components/shortcuts";
import { commands, events, listen, type MenuChoice } from "../../ipc";
import { session } from "../welcome/session.svelte";
import { destinationRoute } from "./routes";
import type { Workspace } from "./workspace.svelte";

/** A signer that approves by itself answers well within this. */
const SIGNER_GRACE_MILLISECONDS = 5000;

export function handleMenuChoice(workspace: Workspace, choice: MenuChoice): unknown {
  if (choice === "about" || choice === "quit") return;
  if (choice === "add_pictures") return commands.pickPictures();
  // Leaving would lose what has been typed in the dialog.
  if (findOpenDialog()) return;
  if (choice === "new_post") return workspace.compose("post");
  if (choice === "review_film") return workspace.compose("film");
  if (choice === "review_series") return workspace.compose("series");
  if (choice === "review_book") return workspace.compose("book");
  if (choice === "review_relay") return workspace.compose("relay");
  if (choice === "import") return commands.pickExport();
  if (choice === "go_to") return (workspace.dialog = { type: "go to" });
  return workspace.show({ screen: choice });
}

export async function openPendingLinks(workspace: Workspace): Promise<void> {
  for (const link of await commands.takeOpened()) {
    const found = await commands.locate(link);
    if (!found) throw { code: "invalid_input", message: "That link names no person and no post." };
    await workspace.visit(destinationRoute(found));
  }
}

/** Call while a component starts. */
export function connectToDesktop(workspace: Workspace): void {
  $effect(() => listen(events.menuChoice, (choice) => handleMenuChoice(workspace, choice)));
  $effect(() => listen(events.opened, () => openPendingLinks(workspace)));

  const activity = $derived(workspace.unseenActivity?.count);
  const stuck = $derived(workspace.outbox?.filter((item) => item.problem && !item.isMinor).length);
  const isSignerAsked = $derived(session.signerWait.requests > 0);
  whenRising(
    () => activity,
    () => commands.notify("activity"),
  );
  whenRising(
    () => stuck,
    () => commands.notify("unsent"),
  );
  $effect(() => {
    if (!isSignerAsked) return;
    const timer = setTimeout(() => commands.notify("signer"), SIGNER_GRACE_MILLISECONDS);
    return () => clearTimeout(timer);
  });
}

/** The first count is only the starting point, and tells nothing. */
function whenRising(count: () => number | undefined, tell: () => unknown): void {
  let before: number | undefined;
  $effect(() => {
    const now = count();
    if (now !== undefined && before !== undefined && now > before) tell();
    before = now;
  });
}
