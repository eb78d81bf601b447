import { expect, test } from "vitest";

import { fakeCore, nothing, pass } from "../../testing/core";
import { changes } from "../../testing/samples";
import { fakeProfile, showComponent } from "../../testing/screen.svelte";
import Lists from "../lists/Lists.svelte";
import Year from "../year/Year.svelte";
import Matching from "./Matching.svelte";

// The diary imports the session, which asks the core as soon as it is imported.
fakeCore({ start: nothing, page: nothing });
const { default: Diary } = await import("./Diary.svelte");

test.each([
  ["library_page", Diary, { medium: "film", isWatchlist: false, choices: null }],
  ["year", Year, { medium: "film" }],
  ["list_summaries", Lists, {}],
  ["matching", Matching, {}],
])("an open screen calls %s again only when the library changes", async (command, component, props) => {
  const core = fakeProfile({
    library_page: () => ({ works: [], total: 0 }),
    year: () => ({ years: [], films: 0 }),
    all_time: () => ({ years: [], films: 0 }),
    list_summaries: () => [],
    matching: () => ({ waiting: 0, waitSeconds: 0 }),
  });
  const { workspace } = showComponent(component, props);
  const others = { feed: 1, outbox: 1, follows: 1, relays: 1 };
  await pass(2000);
  await workspace.applyChanges(changes(others));
  await pass(2000);
  expect(core[command]).toHaveBeenCalledOnce();
  await workspace.applyChanges(changes({ ...others, library: 1 }));
  await pass(2000);
  expect(core[command]).toHaveBeenCalledTimes(2);
});
