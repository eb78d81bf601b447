import { expect, test } from "vitest";

import { failing, nothing, pass, slowly } from "../../testing/core";
import { changes, work } from "../../testing/samples";
import { fakeProfile, onScreen } from "../../testing/screen.svelte";
import { OwnWork } from "./own-work.svelte";

test("quick ratings show at once, and the last is the one kept", async () => {
  let saved = 0;
  const save = ({ halfStars }): number => (saved = halfStars);
  const core = fakeProfile({ library_work: () => ({ halfStars: saved }), rate_work: slowly(10, save) });
  core.rate_work.mockImplementationOnce(slowly(500, save));
  const { made: own } = onScreen(() => new OwnWork(work));
  own.rate(1);
  own.rate(2);
  await pass(100);
  expect([own.marks.halfStars, saved]).toEqual([2, 0]);
  await pass(2000);
  expect([own.marks.halfStars, saved]).toEqual([2, 2]);
});

test("a like that fails is taken back", async () => {
  fakeProfile({ library_work: nothing, set_liked: failing("The disk is full.") });
  const { made: own } = onScreen(() => new OwnWork(work));
  await expect(own.setLiked(true)).rejects.toMatchObject({ message: "The disk is full." });
  expect(own.marks.isLiked).toBe(false);
});

test("the work is read again only when the library changes", async () => {
  const core = fakeProfile({ library_work: nothing });
  const { workspace } = onScreen(() => new OwnWork(work));
  await pass(2000);
  await workspace.applyChanges(changes({ feed: 1 }));
  await pass(2000);
  expect(core.library_work).toHaveBeenCalledOnce();
  await workspace.applyChanges(changes({ feed: 1, library: 1 }));
  await pass(2000);
  expect(core.library_work).toHaveBeenCalledTimes(2);
});
