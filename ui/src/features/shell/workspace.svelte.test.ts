import { expect, test } from "vitest";

import { nothing, pass, slowly } from "../../testing/core";
import { changes, draftView, entry, outboxItem, work } from "../../testing/samples";
import { fakeProfile, newWorkspace } from "../../testing/screen.svelte";

const personPage = (pubkey: string): object => ({ screen: "person", pubkey });
const idsOf = (items: { id: string }[]): string[] => items.map(({ id }) => id);

test("a trail keeps its start and the last seven screens, without repeats", async () => {
  const workspace = newWorkspace();
  for (const pubkey of "abcdefghii") await workspace.visit(personPage(pubkey));
  expect(workspace.trail).toEqual([{ screen: "home" }, ...[..."cdefghi"].map(personPage)]);
});

test("going back stops at the trail's start", async () => {
  const workspace = newWorkspace();
  await workspace.visit(personPage("ann"));
  workspace.back();
  workspace.back();
  expect(workspace.trail).toEqual([{ screen: "home" }]);
});

test("showing a screen closes the draft and the dialog, and begins a new trail", async () => {
  const core = fakeProfile({});
  const workspace = newWorkspace();
  await workspace.compose("post");
  workspace.dialog = { type: "go to" };
  await workspace.show({ screen: "outbox" });
  expect([workspace.trail, workspace.draft, workspace.dialog]).toEqual([[{ screen: "outbox" }], null, null]);
  expect(core.set_open_draft).toHaveBeenLastCalledWith({ draft: null });
});

const HOME = { screen: "home" };
const FILM_PAGE = { screen: "work", work: work() };
const RELAY_PAGE = { screen: "relay", url: "wss://relay.example" };
const THREAD = { screen: "thread", link: "nostr:9" };
const ROOM = { type: "relay", url: "wss://relay.example" };

test.each([
  ["a post goes Home", "post", null, FILM_PAGE, HOME],
  ["a film's review stays on a film's page", "film", null, FILM_PAGE, FILM_PAGE],
  ["a film's review leaves a relay's page", "film", null, RELAY_PAGE, HOME],
  ["a relay's review stays on a relay's page", "relay", null, RELAY_PAGE, RELAY_PAGE],
  ["a relay's review leaves a film's page", "relay", null, FILM_PAGE, HOME],
  ["a quote goes Home", "post", { post: entry(1), isQuote: true }, THREAD, HOME],
  ["a reply stays in its thread", "post", { post: entry(1) }, THREAD, THREAD],
  ["a reply from elsewhere opens its thread", "post", { post: entry(1) }, HOME, { ...THREAD, link: "nostr:1" }],
  ["a message opens its chat", "post", { room: { room: ROOM } }, HOME, { screen: "chat", room: ROOM }],
])("once posted, %s", async (_, kind, answering, from, to) => {
  fakeProfile({ save_draft: nothing, post: () => "item" });
  const workspace = newWorkspace();
  await workspace.show(from);
  await workspace.post(workspace.open(draftView("d", { kind }, { answering })));
  expect([workspace.route, workspace.draft, workspace.justPosted]).toEqual([to, null, "item"]);
});

test("Home shows what is on its way and what was just sent, and only a short hold can be undone", async () => {
  const items = [
    outboxItem("old", { sentAt: 1 }),
    outboxItem("just sent", { sentAt: 2 }),
    outboxItem("like", { isMinor: true }),
    outboxItem("held", { heldUntil: 1030 }),
    outboxItem("scheduled", { heldUntil: 1031 }),
  ];
  fakeProfile({ list_outbox: () => items });
  const workspace = newWorkspace();
  workspace.justPosted = "just sent";
  await workspace.load();
  expect(idsOf(workspace.unsent)).toEqual(["like", "held", "scheduled"]);
  expect(idsOf(workspace.deliveries)).toEqual(["just sent", "held"]);
  expect(workspace.undoable.id).toBe("held");
});

test("a slow reading of the outbox does not replace a newer one", async () => {
  const core = fakeProfile({ list_outbox: () => [outboxItem("newer")] });
  core.list_outbox.mockImplementationOnce(slowly(100, () => [outboxItem("older")]));
  const workspace = newWorkspace();
  for (const outbox of [1, 2]) workspace.applyChanges(changes({ outbox }));
  await pass(100);
  expect(idsOf(workspace.outbox)).toEqual(["newer"]);
});

test("drafts are read again once an item has been sent", async () => {
  const core = fakeProfile({});
  core.list_outbox.mockImplementationOnce(() => [outboxItem("review")]);
  const workspace = newWorkspace();
  await workspace.applyChanges(changes({ outbox: 1 }));
  expect(core.list_drafts).not.toHaveBeenCalled();
  await workspace.applyChanges(changes({ outbox: 2 }));
  expect(core.list_drafts).toHaveBeenCalledOnce();
});

test.each([
  ["outbox", 1, 0],
  ["relays", 1, 0],
  ["feed", 0, 1],
  ["follows", 0, 1],
  ["library", 0, 0],
])("a change of %s reads the outbox %i times and the unseen activity %i times", async (topic, outbox, activity) => {
  const core = fakeProfile({});
  await newWorkspace().applyChanges(changes({ [topic]: 1 }));
  await pass(5000);
  expect(core.list_outbox).toHaveBeenCalledTimes(outbox);
  expect(core.unseen_activity).toHaveBeenCalledTimes(activity);
});
