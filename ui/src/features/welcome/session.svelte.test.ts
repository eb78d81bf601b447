import { expect, test, vi } from "vitest";

import { failing, fakeCore } from "../../testing/core";
import { ACCOUNT } from "../../testing/samples";

const READY = { state: "ready", account: ACCOUNT, mode: "practice" };
const HOME = { entries: [], next: null, isNewcomer: true };

/** The session is made, and the core first asked, when the module loads. */
async function load(handlers = {}): Promise<[object, object]> {
  const core = fakeCore({ start: () => READY, page: () => HOME, ...handlers });
  vi.resetModules();
  return [(await import("./session.svelte")).session, core];
}

test("the start is asked for ahead, once, and Home's rows serve once", async () => {
  const [session, core] = await load();
  expect(core.start).toHaveBeenCalledOnce();
  await session.start();
  expect(core.start).toHaveBeenCalledOnce();
  expect([session.status, session.takeHome(), session.takeHome()]).toEqual([READY, HOME, null]);
});

test("a second start asks anew, and needs no Home", async () => {
  const [session, core] = await load({ page: failing("No account.", "no_account") });
  await session.start();
  core.start.mockReturnValue({ state: "welcome" });
  await session.start();
  expect([session.status, session.takeHome()]).toEqual([{ state: "welcome" }, null]);
});

test("switching to Nostr without an account offers to join, until one is entered", async () => {
  const [session] = await load({ switch_to: failing("No account.", "no_account") });
  await session.start();
  await session.switchTo("nostr");
  session.enter(null);
  expect([session.joining, session.status.mode]).toEqual([true, "practice"]);
  session.enter({ ...READY, mode: "nostr" });
  expect([session.joining, session.status.mode]).toEqual([false, "nostr"]);
});

test("any other failure to switch is passed on", async () => {
  const [session] = await load({ switch_to: failing("The disk is full.", "storage") });
  await expect(session.switchTo("nostr")).rejects.toMatchObject({ code: "storage" });
  expect(session.joining).toBe(false);
});

test("switching account and signing out show what the core opens next", async () => {
  const [session] = await load({
    switch_account: ({ pubkey }) => ({ state: "locked", account: { pubkey } }),
    sign_out: () => ({ state: "welcome" }),
  });
  await session.switchAccount({ pubkey: "other" });
  expect(session.status).toEqual({ state: "locked", account: { pubkey: "other" } });
  await session.signOut();
  expect(session.status).toEqual({ state: "welcome" });
});

test("a new key gets the first steps, and any other account only the offer of the practice library", async () => {
  const [session] = await load({ catalogues: () => ({ areOn: false }) });
  await session.enterJoined(null, true);
  expect(session.showsFirstSteps).toBe(false);
  await session.enterJoined(READY, false);
  expect([session.showsFirstSteps, session.offersPracticeLibraryTo]).toEqual([false, ACCOUNT.pubkey]);
  await session.enterJoined(READY, true);
  expect([session.showsFirstSteps, session.offersPracticeLibraryTo]).toEqual([true, null]);
});
