import { flushSync } from "svelte";
import { expect, test } from "vitest";

import { nothing, pass } from "../../testing/core";
import { work } from "../../testing/samples";
import { fakeProfile, showComponent } from "../../testing/screen.svelte";
import NoteDialog from "./NoteDialog.svelte";

test("a half-typed note is saved when its page is left without asking", async () => {
  const core = fakeProfile({ set_note: nothing });
  const { close } = showComponent(NoteDialog, { own: { work: work(), saved: null }, onclose: nothing });
  const field = document.querySelector("textarea");
  field.value = "Lent to";
  field.dispatchEvent(new Event("input", { bubbles: true }));
  flushSync();
  close();
  await pass(10);
  expect(core.set_note.mock.calls[0][0].note).toBe("Lent to");
});
