import { expect, test } from "vitest";

import { argumentsOf, failing, fakeCore, nothing, pass, slowly } from "../../testing/core";
import { draftView, entry, person } from "../../testing/samples";
import { answerTitle, OpenDraft } from "./draft.svelte";

const newDraft = (): OpenDraft => new OpenDraft(draftView("d"));

test("typing during a save makes one more save, of the newest text, and one preview", async () => {
  const core = fakeCore({ save_draft: slowly(100), preview: () => ({ replacesReview: true }) });
  const draft = newDraft();
  for (const text of ["a", "ab", "abc"]) {
    draft.writing.text = text;
    draft.save();
  }
  await pass(99);
  expect(core.save_draft).toHaveBeenCalledOnce();
  await pass(101);
  expect(argumentsOf(core.save_draft).map(({ writing }) => writing.text)).toEqual(["a", "abc"]);
  expect(core.preview).toHaveBeenCalledOnce();
  expect(draft.preview).toEqual({ replacesReview: true });
});

test("a failed save is reported until one succeeds", async () => {
  const core = fakeCore({ save_draft: nothing, preview: nothing });
  core.save_draft.mockImplementationOnce(failing("The disk is full."));
  const draft = newDraft();
  await draft.save();
  expect(draft.saveProblem).toBe("The disk is full.");
  await draft.save();
  expect(draft.saveProblem).toBeNull();
});

test("a draft that can no longer be posted loses its preview, and says why", async () => {
  const core = fakeCore({ save_draft: nothing, preview: () => ({}) });
  const draft = newDraft();
  await draft.save();
  core.preview.mockImplementation(failing("Write something first."));
  await draft.save();
  expect([draft.preview, draft.postProblem]).toEqual([null, "Write something first."]);
});

test("posting waits for a save under way, then saves the text it was given", async () => {
  const core = fakeCore({ save_draft: slowly(100), preview: nothing, post: () => "item" });
  const draft = newDraft();
  draft.writing.text = "sent, and typed further";
  draft.save();
  const posted = draft.post({ text: "sent", at: 5000 });
  await pass(199);
  expect(core.post).not.toHaveBeenCalled();
  await pass(1);
  expect(await posted).toBe("item");
  expect(core.save_draft.mock.lastCall[0].writing.text).toBe("sent");
  expect(core.post).toHaveBeenCalledWith({ draft: "d", at: 5000 });
});

test("nothing is posted if the last save fails", async () => {
  const core = fakeCore({ save_draft: failing("The disk is full."), post: nothing });
  await expect(newDraft().post({})).rejects.toMatchObject({ message: "The disk is full." });
  expect(core.post).not.toHaveBeenCalled();
});

test.each([
  [{ post: entry(1) }, "Reply to Ann"],
  [{ post: entry(1, { author: person({ isUser: true }) }) }, "Reply to yourself"],
  [{ post: null, isQuote: true }, "Quote a post"],
  [{ post: entry(1), room: { name: "Alien" } }, "Message in Alien"],
])("an answer's title names what it answers (%#)", (answering, title) => {
  expect(answerTitle(answering)).toBe(title);
});
