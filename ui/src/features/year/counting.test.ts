import { expect, test } from "vitest";

import { pass } from "../../testing/core";
import { fakeProfile, showComponent } from "../../testing/screen.svelte";
import { ranking, year } from "../../testing/years";
import Year from "./Year.svelte";

test("facts that arrive in the background are counted, until there are all of them", async () => {
  let genres = ranking();
  const core = fakeProfile({ year: () => year({}, { genres }) });
  showComponent(Year, { medium: "film" });
  await pass(1000);
  genres = ranking(["western"]);
  expect(document.body.textContent).not.toContain("Western");
  await pass(120_000);
  expect(document.body.textContent).toContain("Western");
  expect(core.year).toHaveBeenCalledTimes(2);
});

test("a library without any day opens on all time", async () => {
  fakeProfile({ year: () => year({ year: 0, years: [], films: 0 }), all_time: () => year({ year: 0, years: [] }) });
  showComponent(Year, { medium: "book" });
  await pass();
  expect(document.querySelector("h2")?.textContent).toBe("All time Your life in books");
});
