import { expect, test, vi } from "vitest";

import { fakeCore, pass, slowly } from "../../testing/core";
import { arrival, draftPicture } from "../../testing/samples";
import { Steps, STEPS } from "./steps.svelte";

const EXPORT = { name: "ratings.csv", failure: null };

async function begin(onfinish = vi.fn()): Promise<Steps> {
  fakeCore({
    own_description: () => ({ name: "", about: "", address: "", website: "" }),
    choose_avatar: () => draftPicture("face"),
    describe_self: slowly(1000),
    preview_import: () => ({}),
  });
  const steps = new Steps(onfinish);
  await steps.profile.read();
  return steps;
}

test("skipping leads through all three steps, and counts none as done", async () => {
  const onfinish = vi.fn();
  const steps = await begin(onfinish);
  steps.back();
  steps.next();
  steps.next();
  expect([steps.current, onfinish.mock.calls.length]).toEqual(["people", 0]);
  steps.next();
  expect([STEPS.filter((step) => steps.isDone(step)), onfinish.mock.calls.length]).toEqual([[], 1]);
});

test("a picture and an export each go to their step, but not away from an unpublished profile", async () => {
  const steps = await begin();
  steps.takeExport(EXPORT);
  expect(steps.current).toBe("history");
  steps.takePictures([arrival(1)]);
  await pass();
  steps.takeExport({ ...EXPORT, name: "diary.csv" });
  expect([steps.current, steps.profile.avatar?.id, steps.importing?.name]).toEqual(["profile", "face", "diary.csv"]);
});

test("a slow upload does not move someone who has skipped ahead", async () => {
  const steps = await begin();
  void steps.publishProfile();
  steps.next();
  await pass(1000);
  expect([steps.current, steps.isDone("profile")]).toEqual(["history", true]);
});

test("the end of one import leaves a later one open", async () => {
  const steps = await begin();
  steps.takeExport(EXPORT);
  const first = steps.importing;
  steps.takeExport({ ...EXPORT, name: "diary.csv" });
  steps.endImport(first, { new: 2, changed: 0, changedLists: 0 });
  expect([steps.importing?.name, steps.brought]).toEqual(["diary.csv", ["2 titles went into your private library."]]);
});
