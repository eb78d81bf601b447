import { expect, onTestFinished, test } from "vitest";

import { events } from "../../ipc";
import { argumentsOf, fakeCore, nothing, pass } from "../../testing/core";
import { outboxItem } from "../../testing/samples";
import { fakeProfile, newWorkspace, onScreen } from "../../testing/screen.svelte";

// The session asks the core as soon as it is imported.
fakeCore({ start: nothing, page: nothing });
const { handleMenuChoice, connectToDesktop, openPendingLinks } = await import("./desktop.svelte");
const { session } = await import("../welcome/session.svelte");

test.each([
  ["new_post", "post"],
  ["review_film", "film"],
  ["review_relay", "relay"],
])("the menu's %s opens a %s draft", async (choice, kind) => {
  fakeProfile({});
  const { workspace } = onScreen(connectToDesktop);
  await events.menuChoice.emit(choice);
  await pass();
  expect(workspace.draft.writing.kind).toBe(kind);
});

test("the menu does not leave an open dialog, though it still adds pictures", async () => {
  const core = fakeProfile({ pick_pictures: nothing });
  const workspace = newWorkspace();
  await handleMenuChoice(workspace, "relays");
  document.body.innerHTML = '<div role="dialog"></div>';
  onTestFinished(() => document.body.replaceChildren());
  for (const choice of ["settings", "new_post", "add_pictures"]) await handleMenuChoice(workspace, choice);
  expect([workspace.route, workspace.draft]).toEqual([{ screen: "relays" }, null]);
  expect(core.pick_pictures).toHaveBeenCalledOnce();
});

test("waiting links open in order, and one that names nothing is refused", async () => {
  const found = { npub: { type: "person", pubkey: "ann" }, note: { type: "post", link: "nostr:1" } };
  fakeProfile({ take_opened: () => ["npub", "note", "junk"], locate: ({ typed }) => found[typed] });
  const workspace = newWorkspace();
  await expect(openPendingLinks(workspace)).rejects.toMatchObject({ code: "invalid_input" });
  expect(workspace.trail.slice(1)).toEqual([
    { screen: "person", pubkey: "ann" },
    { screen: "thread", link: "nostr:1" },
  ]);
});

test("activity is news only when its count rises after the first", async () => {
  const core = fakeProfile({ notify: nothing });
  const { workspace } = onScreen(connectToDesktop);
  for (const count of [5, 5, 0, 1]) {
    workspace.unseenActivity = { count, precision: "exact" };
    await pass();
  }
  expect(argumentsOf(core.notify)).toEqual([{ news: "activity" }]);
});

test("a post that is stuck is news, and a like is not", async () => {
  const core = fakeProfile({ notify: nothing });
  const { workspace } = onScreen(connectToDesktop);
  const [like, post] = [true, false].map((isMinor) => outboxItem("item", { isMinor, problem: "Offline." }));
  for (const outbox of [[], [like], [like, post]]) {
    workspace.outbox = outbox;
    await pass();
  }
  expect(argumentsOf(core.notify)).toEqual([{ news: "unsent" }]);
});

test("a signer is news once it has been silent for five seconds", async () => {
  const core = fakeProfile({ notify: nothing });
  onScreen(connectToDesktop);
  for (const requests of [1, 0, 1]) {
    session.signerWait = { requests, approveAt: null };
    await pass(4900);
  }
  expect(core.notify).not.toHaveBeenCalled();
  await pass(100);
  expect(argumentsOf(core.notify)).toEqual([{ news: "signer" }]);
});
