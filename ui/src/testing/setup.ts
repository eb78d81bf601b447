import { afterEach, beforeEach, expect, vi } from "vitest";

import { unexpectedCommands } from "./core";
import { setNumberLocale } from "./locale";

// Whatever the developer's own is.
setNumberLocale("en-US");

// jsdom loads no pictures.
HTMLImageElement.prototype.decode = () => Promise.resolve();
// Nor has it fonts or a canvas. Here each letter is half as wide as it is high.
Object.assign(document, { fonts: { load: () => Promise.resolve([]) } });
Object.assign(HTMLCanvasElement.prototype, {
  getContext: () => ({ measureText: (text: string) => ({ width: text.length * 50 }) }),
});

beforeEach(() => {
  vi.useFakeTimers({ now: Date.UTC(2024, 5, 15, 12) });
});

afterEach(() => {
  vi.clearAllTimers();
  // Not `expect` alone, which would count as the test's own assertion.
  if (unexpectedCommands.length > 0) expect(unexpectedCommands.splice(0)).toEqual([]);
});
