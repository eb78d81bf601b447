import { expect, test, vi } from "vitest";

import { pass, slowly } from "../../testing/core";
import { arrival, draftPicture, draftView } from "../../testing/samples";
import { fakeProfile, newWorkspace } from "../../testing/screen.svelte";

const attach = ({ token }): unknown => draftPicture(`p${token}`);
const dropOf = (token: number): object => ({ arrivals: [arrival(token)], remarks: [] });

test("the draft that was left open comes back", async () => {
  fakeProfile({ draft_left_open: () => draftView("left") });
  const workspace = newWorkspace();
  await workspace.load();
  expect(workspace.draft.id).toBe("left");
});

test("the draft that was left open does not replace one begun meanwhile", async () => {
  fakeProfile({ draft_left_open: slowly(100, () => draftView("left")) });
  const workspace = newWorkspace();
  await Promise.all([workspace.load(), workspace.compose("post"), pass(100)]);
  expect(workspace.draft.id).toBe("new post");
});

test("a picture still arrives in a draft that was closed and opened again", async () => {
  fakeProfile({ attach: slowly(100, attach) });
  const workspace = newWorkspace();
  await workspace.receive(dropOf(1));
  workspace.closeDraft();
  workspace.open(draftView("new post"));
  await pass(100);
  expect(workspace.draft.pictures).toMatchObject([{ id: "p1" }]);
});

test("two quick drops land in one draft", async () => {
  const core = fakeProfile({ attach });
  core.create_draft.mockReturnValueOnce(draftView("first"));
  const workspace = newWorkspace();
  await Promise.all([workspace.receive(dropOf(1)), workspace.receive(dropOf(2)), pass()]);
  expect(workspace.draft).toMatchObject({ id: "first", pictures: [{ id: "p1" }, { id: "p2" }] });
});

test.each([
  [9999, "made ahead"],
  [10_000, "new post"],
])("a drop %i ms after the drag ended goes into the draft %s", async (wait, id) => {
  fakeProfile({ attach }).create_draft.mockReturnValueOnce(draftView("made ahead"));
  const workspace = newWorkspace();
  workspace.expectDrop();
  workspace.forgetDrop();
  await pass(wait);
  await Promise.all([workspace.receive(dropOf(1)), pass()]);
  expect(workspace.draft.id).toBe(id);
});

test("a dialog takes a drop before a chat, and a chat before a new draft", async () => {
  fakeProfile({ attach });
  const [workspace, takeDrop] = [newWorkspace(), vi.fn()];
  workspace.chatDraft = workspace.draftOf(draftView("chat"));
  await workspace.receive(dropOf(1));
  workspace.takeDrop = takeDrop;
  await Promise.all([workspace.receive(dropOf(2)), pass()]);
  expect(workspace.chatDraft.pictures).toMatchObject([{ id: "p1" }]);
  expect(takeDrop).toHaveBeenCalledExactlyOnceWith([arrival(2)]);
  expect(workspace.draft).toBeNull();
});
