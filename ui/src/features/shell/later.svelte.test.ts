import { expect, test, vi } from "vitest";

import { fakeCore, nothing } from "../../testing/core";
import { later } from "./later.svelte";

/** Every screen is compiled on the way. */
const COMPILING_MILLISECONDS = 180_000;

test("asking for the parts loads them", { timeout: COMPILING_MILLISECONDS }, async () => {
  fakeCore({ start: nothing, page: nothing, appearance: () => ({ theme: "system", textPercent: 100 }) });
  expect(later.parts).toBeNull();
  await vi.dynamicImportSettled();
  expect(later.parts.Composer).toBe((await import("../compose/Composer.svelte")).default);
});
