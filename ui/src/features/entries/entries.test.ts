import { expect, test } from "vitest";

import { canPublish, newForm, standingOf, suggestedTags, withTags } from "./entries";

test.each([
  [{ isNextToPublish: true }, "private", "private", true],
  [{ isNextToPublish: true }, "queued", "queued", false],
  [{}, "queued", "private", true],
  [{ isPublic: true }, "published", "public", false],
  [{ isPublic: true }, "private", "public", true],
  [{ isPublic: true, isNextToPublish: true }, "private", "changed", true],
  [{ text: "" }, "private", "private", false],
  [{}, null, "private", false],
])("an entry with %o, of a work that is %s, is %s, and can be published: %s", (fields, standing, shown, can) => {
  const entry = { text: "Good.", halfStars: 0, isPublic: false, isNextToPublish: false, ...fields };
  expect([standingOf(entry, { standing }), canPublish(entry, { standing })]).toEqual([shown, can]);
});

test("a new entry has the current stars, and is a rewatch only after a real viewing", () => {
  expect(newForm({ halfStars: 7, watchedOn: null })).toMatchObject({ halfStars: 7, isRewatch: false });
  expect(newForm({ halfStars: 0, watchedOn: "2020-01-02" }).isRewatch).toBe(true);
});

test("commas part tags, and none is there twice", () => {
  expect(withTags(["noir"], " with Mum, noir,, 35mm ")).toEqual(["noir", "with Mum", "35mm"]);
});

test("tags in use are suggested by any part, unless they are chosen", () => {
  expect(suggestedTags(["Cinema", "home", "cinematheque"], ["cinematheque"], "CINE")).toEqual(["Cinema"]);
});
