import { expect, test, vi } from "vitest";

import { failing, pass, slowly } from "../testing/core";
import { Attempt } from "./attempt.svelte";

test("is busy until the action ends, and ignores a second press meanwhile", async () => {
  const [attempt, action] = [new Attempt(), vi.fn(slowly(100))];
  attempt.run(action);
  attempt.run(action);
  await pass(99);
  expect(attempt.busy).toBe(true);
  await pass(1);
  expect(attempt.busy).toBe(false);
  expect(action).toHaveBeenCalledOnce();
});

test("keeps the core's failure until the next try begins", async () => {
  const attempt = new Attempt();
  await attempt.run(failing("No relay answered."));
  expect(attempt.failure).toEqual({ code: "network", message: "No relay answered." });
  expect(attempt.busy).toBe(false);
  attempt.run(slowly(100));
  expect(attempt.failure).toBeNull();
});

test("reports an error of the page's own as internal", async () => {
  const attempt = new Attempt();
  await attempt.run(() => Promise.reject(new TypeError("oops")));
  expect(attempt.failure).toEqual({
    code: "internal",
    message: "Something went wrong inside Matinee: TypeError: oops",
  });
});
