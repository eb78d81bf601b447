import { expect, test } from "vitest";

import { reason } from "./words";

function said(names: string[], more: number): string {
  const lovedBy = names.map((name) => ({ pubkey: name, name, picture: null, isUser: false, isFollowed: true }));
  return reason({ lovedBy, more }).replace(/[\u2068\u2069]/g, "");
}

test("a reason counts everyone who loved the work, named or not", () => {
  expect(said(["A"], 0)).toBe("Loved by A, who rates like you");
  expect(said(["A", "B", "C"], 0)).toBe("Loved by A, B and C who rate like you");
  expect(said(["A", "B", "C"], 1)).toBe("Loved by A, B and 2 more who rate like you");
});
