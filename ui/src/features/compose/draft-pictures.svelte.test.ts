import { expect, test } from "vitest";

import { failing, fakeCore, nothing, pass, slowly } from "../../testing/core";
import { arrival, draftPicture, draftView } from "../../testing/samples";
import { OpenDraft } from "./draft.svelte";

const LINK = "https://media.example/a.jpg";
const EDIT = { turns: 1, crop: null, covers: [] };
const attach = ({ token }): unknown => draftPicture(`p${token}`);
const idsIn = (draft: OpenDraft): string[] => draft.pictures.map(({ id }) => id);
const draftWith = (...pictures): OpenDraft => new OpenDraft(draftView("d", { text: `See ${LINK}` }, { pictures }));

test("pictures keep the order they were dropped in, however slow the first", async () => {
  fakeCore({ attach }).attach.mockImplementationOnce(slowly(500, attach));
  const draft = draftWith();
  draft.receive([arrival(1), arrival(2)], []);
  draft.receive([arrival(3)], []);
  await pass(499);
  expect([idsIn(draft), draft.isPreparing]).toEqual([[], true]);
  await pass(1);
  expect([idsIn(draft), draft.isPreparing]).toEqual([["p1", "p2", "p3"], false]);
});

test("a refused file is explained and stops no other; a link that was no picture passes in silence", async () => {
  const core = fakeCore({ attach });
  core.attach.mockImplementationOnce(failing("Damaged.")).mockImplementationOnce(failing("Not a picture."));
  const draft = draftWith();
  draft.receive([arrival(1), arrival(2, true), arrival(3)], ["A folder was left out."]);
  await draft.settled();
  expect(draft.refusals).toEqual(["A folder was left out.", "Damaged."]);
  expect(idsIn(draft)).toEqual(["p3"]);
});

test("a picture that is abandoned too late to stop is taken out of the core's draft", async () => {
  const core = fakeCore({ attach: slowly(100, attach), abandon: nothing, detach: nothing });
  const [draft, dropped] = [draftWith(), arrival(1)];
  draft.receive([dropped], []);
  await draft.abandon(dropped);
  expect(draft.isPreparing).toBe(false);
  await pass(100);
  expect(idsIn(draft)).toEqual([]);
  expect(core.detach).toHaveBeenCalledWith({ draft: "d", picture: "p1" });
});

test("an edit keeps the description typed meanwhile, and takes the old link out of the text", async () => {
  const rework = slowly(100, () => draftPicture("p", { size: "original" }));
  const core = fakeCore({ rework, save_draft: nothing, preview: nothing });
  const draft = draftWith(draftPicture("p", { link: LINK }));
  draft.rework(draft.pictures[0], "original", EDIT);
  draft.pictures[0].alt = "A heron";
  expect(draft.isPreparing).toBe(true);
  await pass(100);
  expect(draft.pictures[0]).toMatchObject({ size: "original", alt: "A heron", link: null });
  expect(core.save_draft.mock.lastCall[0]).toMatchObject({ writing: { text: "See " }, captions: [{ alt: "A heron" }] });
});

test("a failed edit does not keep the draft from being posted", async () => {
  fakeCore({ rework: failing("Damaged.") });
  const draft = draftWith(draftPicture("p"));
  await expect(draft.rework(draft.pictures[0], "standard", EDIT)).rejects.toMatchObject({ message: "Damaged." });
  expect(draft.isPreparing).toBe(false);
});

test("pictures are moved, and a removed one takes its link with it", async () => {
  fakeCore({ detach: nothing });
  const draft = draftWith(draftPicture("a", { link: LINK }), draftPicture("b"), draftPicture("c"));
  draft.move(0, 2);
  expect(idsIn(draft)).toEqual(["b", "c", "a"]);
  await draft.remove(draft.pictures[2]);
  expect([idsIn(draft), draft.writing.text]).toEqual([["b", "c"], "See "]);
});
