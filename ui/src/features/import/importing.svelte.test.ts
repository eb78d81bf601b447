import { expect, test } from "vitest";

import { argumentsOf, failing, fakeCore, nothing, pass, slowly } from "../../testing/core";
import { Importing } from "./importing.svelte";

const EXPORT = { name: "diary.csv", failure: null };
const DAY_FIRST = { type: "dates", dayFirst: true } as const;

test("a dropped export is only previewed, and matching is not agreed to", async () => {
  const core = fakeCore({ preview_import: () => ({ isBlocked: false }) });
  const importing = new Importing(EXPORT);
  await pass(60_000);
  expect([importing.view, importing.mayMatch]).toEqual([{ isBlocked: false }, false]);
  expect(core.preview_import).toHaveBeenCalledOnce();
});

test("an export that could not be read is not previewed", async () => {
  const core = fakeCore({ preview_import: nothing });
  const importing = new Importing({ ...EXPORT, failure: { code: "invalid_input", message: "Not an export." } });
  await pass(1000);
  expect(importing.failure.message).toBe("Not an export.");
  expect(core.preview_import).not.toHaveBeenCalled();
});

test("an answer is sent once, and the preview follows it", async () => {
  let isBlocked = true;
  const core = fakeCore({
    preview_import: () => ({ isBlocked }),
    answer_import: slowly(100, () => (isBlocked = false)),
  });
  const importing = new Importing(EXPORT);
  await pass();
  importing.answer(DAY_FIRST);
  importing.answer(DAY_FIRST);
  await pass(1000);
  expect([argumentsOf(core.answer_import), importing.view]).toEqual([[{ answer: DAY_FIRST }], { isBlocked: false }]);
});

test("an answer that is refused keeps the preview, and says why", async () => {
  fakeCore({ preview_import: () => ({ isBlocked: true }), answer_import: failing("That is no scale.") });
  const importing = new Importing(EXPORT);
  await pass();
  await importing.answer({ type: "scale", file: null, best: 1 });
  expect([importing.view, importing.step.failure.message]).toEqual([{ isBlocked: true }, "That is no scale."]);
});

test("an unfinished import is taken up, and does not replace one that was dropped meanwhile", async () => {
  fakeCore({ reopen_import: () => "old.zip", preview_import: () => ({}) });
  const [idle, busy] = [{ importing: null }, { importing: new Importing(EXPORT) }];
  await Promise.all([Importing.reopen(idle), Importing.reopen(busy), pass()]);
  expect([idle.importing.name, busy.importing.name]).toEqual(["old.zip", "diary.csv"]);
});
