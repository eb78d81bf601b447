import { expect, test } from "vitest";

import { work } from "../../testing/samples";
import { labelTarget, subjectNoun, subjectRoute } from "./subjects";

test("a work goes by its medium's noun, opens its page, and takes no labels", () => {
  const subject = { type: "work", value: work() };
  expect(subjectNoun(subject)).toBe("film");
  expect(subjectRoute(subject)).toEqual({ screen: "work", work: work() });
  expect(labelTarget(subject)).toBeNull();
});

test("a relay is opened and labelled by its address", () => {
  const subject = { type: "relay", value: "wss://relay.example" };
  expect(subjectNoun(subject)).toBe("relay");
  expect(subjectRoute(subject)).toEqual({ screen: "relay", url: "wss://relay.example" });
  expect(labelTarget(subject)).toEqual({ type: "relay", name: "wss://relay.example" });
});
