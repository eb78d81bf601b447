import { expect, test } from "vitest";

import { failing, fakeCore } from "../../testing/core";
import { PracticeOffer } from "./practice-library.svelte";

test.each([
  [() => ({ works: 3, lists: 1 }), "3 titles and 1 list"],
  [() => ({ works: 0, lists: 2 }), "2 lists"],
  [() => ({ works: 0, lists: 0 }), null],
  [failing("It is damaged.", "storage"), null],
])("only what there is is offered (%#)", async (practice_library, contents) => {
  fakeCore({ practice_library });
  const offer = new PracticeOffer();
  await offer.read();
  expect(offer.contents).toBe(contents);
});

test("the offer stands until it has been brought", async () => {
  const library = { works: 1, lists: 0 };
  const core = fakeCore({ practice_library: () => library, bring_practice_library: failing("No room.", "storage") });
  const offer = new PracticeOffer();
  await offer.read();
  await expect(offer.bring()).rejects.toMatchObject({ code: "storage" });
  expect(offer.contents).toBe("1 title");
  core.bring_practice_library.mockImplementation(() => library);
  expect([await offer.bring(), offer.contents]).toEqual(["1 title went into your private library.", null]);
});
