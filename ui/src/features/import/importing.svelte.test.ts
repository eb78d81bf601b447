import { expect, test } from "vitest";

import { failing, fakeCore, pass, slowly } from "../../testing/core";
import { Importing } from "./importing.svelte";

const EXPORT = { name: "diary.csv", failure: null };

/** Each batch takes 100 ms. */
function coreWithBatches(batches: number): ReturnType<typeof fakeCore> {
  let leftToMatch = batches;
  return fakeCore({
    preview_import: () => ({ leftToMatch }),
    match_next: slowly(100, () => leftToMatch > 0 && (leftToMatch -= 1) >= 0),
  });
}

test("the preview follows each batch until none is left", async () => {
  coreWithBatches(2);
  const importing = new Importing(EXPORT);
  await pass(100);
  expect(importing.preview.leftToMatch).toBe(1);
  await pass(200);
  expect([importing.preview.leftToMatch, importing.matching.busy]).toEqual([0, false]);
});

test("an export that could not be read is not matched", async () => {
  const core = coreWithBatches(2);
  const importing = new Importing({ ...EXPORT, failure: { code: "invalid_input", message: "Not an export." } });
  await pass(1000);
  expect(importing.failure.message).toBe("Not an export.");
  expect(core.preview_import).not.toHaveBeenCalled();
});

test("a pause ends after the batch under way, and settling a question does not undo it", async () => {
  const core = coreWithBatches(5);
  const importing = new Importing(EXPORT);
  await pass(50);
  importing.isPaused = true;
  await pass(1000);
  expect(importing.preview.leftToMatch).toBe(4);
  core.preview_import.mockReturnValueOnce({ ambiguous: 3 });
  await importing.settle(Promise.resolve());
  expect(importing.preview).toEqual({ ambiguous: 3 });
  expect(core.match_next).toHaveBeenCalledOnce();
});

test("resuming before the batch ends starts no second loop", async () => {
  const core = coreWithBatches(5);
  const importing = new Importing(EXPORT);
  await pass(50);
  importing.isPaused = true;
  importing.resume();
  await pass(200);
  expect(core.match_next).toHaveBeenCalledTimes(3);
});

test("a failure keeps the preview, and matching goes on once a question is settled", async () => {
  coreWithBatches(1).match_next.mockImplementationOnce(failing("Wikidata is busy."));
  const importing = new Importing(EXPORT);
  await pass(1000);
  expect([importing.preview.leftToMatch, importing.matching.failure.message]).toEqual([1, "Wikidata is busy."]);
  importing.settle(Promise.resolve());
  await pass(1000);
  expect([importing.preview.leftToMatch, importing.matching.failure]).toEqual([0, null]);
});

test("a wait is counted down and sat out, and a pause ends it", async () => {
  const core = fakeCore({ preview_import: () => ({ leftToMatch: 1, waitSeconds: 30 }), match_next: () => true });
  const importing = new Importing(EXPORT);
  await pass(10_000);
  expect([importing.secondsToWait, core.match_next.mock.calls.length]).toEqual([20, 1]);
  await pass(20_000);
  expect(core.match_next).toHaveBeenCalledTimes(2);
  importing.isPaused = true;
  await pass(60_000);
  expect([importing.secondsToWait, core.match_next.mock.calls.length]).toEqual([0, 2]);
});

test("an unfinished import is taken up, and does not replace one that was dropped meanwhile", async () => {
  fakeCore({ reopen_import: () => "old.zip", preview_import: () => ({}), match_next: () => false });
  const [idle, busy] = [{ importing: null }, { importing: new Importing(EXPORT) }];
  await Promise.all([Importing.reopen(idle), Importing.reopen(busy), pass()]);
  expect([idle.importing.name, busy.importing.name]).toEqual(["old.zip", "diary.csv"]);
});
