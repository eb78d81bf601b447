import { afterEach, beforeEach, expect, vi } from "vitest";

import { unexpectedCommands } from "./core";

// jsdom loads no pictures.
HTMLImageElement.prototype.decode = () => Promise.resolve();

beforeEach(() => {
  vi.useFakeTimers({ now: Date.UTC(2024, 5, 15, 12) });
});

afterEach(() => {
  vi.clearAllTimers();
  // Not `expect` alone, which would count as the test's own assertion.
  if (unexpectedCommands.length > 0) expect(unexpectedCommands.splice(0)).toEqual([]);
});
