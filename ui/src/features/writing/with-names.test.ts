import { expect, test } from "vitest";

import { failing, pass } from "../../testing/core";
import { person } from "../../testing/samples";
import { fakeProfile, showComponent } from "../../testing/screen.svelte";
import WithNames from "./WithNames.svelte";

const CODE = `nostr:npub1${"q".repeat(58)}`;

test.each([
  ["the name", () => [{ code: CODE, person: person({ name: "Coast pictures" }) }], "With @Coast pictures."],
  ["a mistyped code", () => [], `With ${CODE}.`],
  ["the code if the core fails", failing("Damaged."), `With ${CODE}.`],
])("stored words show %s", async (_, mentions_in, shown) => {
  fakeProfile({ mentions_in });
  showComponent(WithNames, { text: `With ${CODE}.` });
  await pass();
  expect(document.body.textContent.trim()).toBe(shown);
});
