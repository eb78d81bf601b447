import { expect, test } from "vitest";

import { argumentsOf, failing, fakeCore, nothing, pass, slowly } from "../../testing/core";
import { work } from "../../testing/samples";
import { OpenList } from "./open-list.svelte";

const stored = (): object => ({
  items: ["A", "B", "C"].map((title) => ({ work: work({ title }), note: "" })),
  seen: [],
});
const titles = ({ rows }: OpenList): string => rows.map(({ item }) => item.work.title).join("");

test("a reading that began before a move does not take the move back", async () => {
  const core = fakeCore({ work_list: slowly(50, stored), move_in_list: slowly(10) });
  const list = new OpenList("id", nothing);
  await Promise.all([list.read(), pass(50)]);
  void list.read();
  void list.move(list.rows[0], 1);
  void list.move(list.rows[1], 2);
  await pass(100);
  expect(titles(list)).toBe("BCA");
  expect(argumentsOf(core.move_in_list).map(({ item, position }) => item.work.title + position)).toEqual(["A1", "A2"]);
});

test("a removal that fails brings its row back, and offers no undo", async () => {
  fakeCore({ work_list: stored, remove_from_list: failing("The disk is full.", "storage") });
  const list = new OpenList("id", () => void list.read());
  await list.read();
  const removal = list.remove(list.rows[1]);
  expect(titles(list)).toBe("AC");
  await expect(removal).rejects.toMatchObject({ code: "storage" });
  await pass(10);
  expect([titles(list), list.changes.last]).toEqual(["ABC", null]);
});
