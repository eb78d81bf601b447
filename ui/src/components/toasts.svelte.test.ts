import { expect, test } from "vitest";

import { pass } from "../testing/core";
import { toasts } from "./toasts.svelte";

test("a confirmation leaves after three and a half seconds", async () => {
  toasts.say("Copied.");
  await pass(3499);
  expect(toasts.current).toEqual({ message: "Copied.", isProblem: false });
  await pass(1);
  expect(toasts.current).toBeNull();
});

test("the same words said again get their full time", async () => {
  toasts.say("Copied.");
  await pass(3000);
  toasts.say("Copied.");
  await pass(3000);
  expect(toasts.current?.message).toBe("Copied.");
});

test("a problem stays, even when it replaced a confirmation", async () => {
  toasts.say("Copied.");
  toasts.fail({ code: "storage", message: "The disk is full." });
  await pass(60_000);
  expect(toasts.current).toEqual({ message: "The disk is full.", isProblem: true });
});
