import { expect, test } from "vitest";

import type { SyncStatus } from "../../ipc";
import { stateInWords } from "./words";

const status: SyncStatus = {
  isOn: true,
  hasCopy: true,
  isOffered: false,
  wasDeletedElsewhere: false,
  isPaused: false,
  needsAttention: false,
  syncedAt: 1000,
  problems: [],
  progress: null,
};

test("the state says when it last synced, and what waits", () => {
  expect(stateInWords(status, 0, 1130)).toBe("Last synced 2 minutes ago.");
  expect(stateInWords({ ...status, syncedAt: null, isPaused: true }, 1200, 0)).toBe(
    "Paused until you sync. Not synced yet. 1,200 changes are waiting.",
  );
});

test("only a long round says what it is doing", () => {
  const during = (total: number): string =>
    stateInWords({ ...status, progress: { stage: "sending", done: 0, total } }, 1, 0);
  expect([during(1), during(90)]).toEqual(["Syncing…", "Sending your library…"]);
});
