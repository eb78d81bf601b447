import { expect, onTestFinished, test } from "vitest";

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

const LIBRARY = { screen: "library", tab: "diary" };
/** Each gives a check that what the user turned to is still there. */
const TURNING_AWAY = {
  "another screen": (workspace) => {
    workspace.show({ screen: "outbox" });
    return () => expect(workspace.trail).toEqual([{ screen: "outbox" }]);
  },
  "another draft": (workspace) => {
    const draft = workspace.open(draftView("other"));
    return () => expect(workspace.draft).toBe(draft);
  },
  "Go to": (workspace) => {
    workspace.dialog = { type: "go to" };
    return () => expect(workspace.dialog).toEqual({ type: "go to" });
  },
};
const SLOW_WORK = {
  "an import": async (workspace) => {
    workspace.beginImport({ name: "diary.csv", failure: null });
    const { importing } = workspace;
    await new Promise((done) => setTimeout(done, 100));
    workspace.endImport(importing, LIBRARY);
  },
  posting: (workspace) => workspace.post(workspace.open(draftView("d"))),
  discarding: (workspace) => workspace.discard(workspace.open(draftView("d")).id),
  "finding a work": (workspace) => workspace.visitLinkedWork("https://boxd.it/a"),
  "finding a person": (workspace) => workspace.visitNostrLink("ann@example.com"),
};

function slowProfile(): void {
  fakeProfile({
    preview_import: nothing,
    save_draft: nothing,
    post: slowly(100, () => "item"),
    discard_draft: slowly(100),
    linked_work: slowly(100, () => ({ work: work() })),
    locate: slowly(100, () => ({ type: "person", pubkey: "ann" })),
  });
}

test.each(Object.keys(SLOW_WORK).flatMap((task) => Object.keys(TURNING_AWAY).map((turn) => [task, turn])))(
  "the end of %s does not take the user from %s",
  async (task, turn) => {
    slowProfile();
    const workspace = newWorkspace();
    const done = SLOW_WORK[task](workspace);
    await pass(50);
    const expectStillThere = TURNING_AWAY[turn](workspace);
    await Promise.all([done, pass(100)]);
    expectStillThere();
    expect([workspace.importing, workspace.draft?.id === "d"]).toEqual([null, false]);
  },
);

test.each([
  ["an import", LIBRARY],
  ["finding a work", FILM_PAGE],
  ["finding a person", personPage("ann")],
])("a user who waits for %s is taken to its result", async (task, route) => {
  slowProfile();
  const workspace = newWorkspace();
  await Promise.all([SLOW_WORK[task](workspace), pass(100)]);
  expect(workspace.route).toEqual(route);
});

test("going back from a page that was opened during an import finds the library", async () => {
  slowProfile();
  const workspace = newWorkspace();
  await Promise.all([SLOW_WORK["an import"](workspace), workspace.visit(FILM_PAGE), pass(100)]);
  expect(workspace.trail).toEqual([LIBRARY, FILM_PAGE]);
});

test.each([
  ["before the work began does not hold the user", HOME, true],
  ["during the work holds the user", FILM_PAGE, false],
])("a screen's own dialog that was opened %s", async (_, route, isFirst) => {
  fakeProfile({ save_draft: nothing, post: slowly(100, () => "item") });
  const workspace = newWorkspace();
  const dialog = Object.assign(document.createElement("div"), { role: "dialog" });
  onTestFinished(() => dialog.remove());
  await workspace.show(FILM_PAGE);
  if (isFirst) document.body.append(dialog);
  const done = SLOW_WORK.posting(workspace);
  document.body.append(dialog);
  await Promise.all([done, pass(100)]);
  expect([workspace.route, workspace.draft]).toEqual([route, null]);
});
