import { describe, expect, test, vi } from "vitest";

import { argumentsOf, failing, fakeCore, nothing, pass, slowly } from "../../testing/core";
import { changes } from "../../testing/samples";
import { fakeProfile, onScreen } from "../../testing/screen.svelte";
import { gatherer, keepCurrent, onChange } from "./live.svelte";

describe("onChange", () => {
  test("reads at once, and once more for all the changes during its pause", async () => {
    fakeProfile({});
    const read = vi.fn(async () => {});
    const { workspace } = onScreen(() => onChange(["feed"], read, 800));
    await pass();
    for (const feed of [1, 2, 3]) await workspace.applyChanges(changes({ feed }));
    await pass(799);
    expect(read).toHaveBeenCalledOnce();
    await pass(5000);
    expect(read).toHaveBeenCalledTimes(2);
  });

  test("reads for each of its topics, and for no other", async () => {
    fakeProfile({});
    const read = vi.fn(async () => {});
    const { workspace } = onScreen(() => onChange(["library", "relays"], read, 0));
    const others = { feed: 1, outbox: 1, follows: 1 };
    const readsSoFar = [];
    for (const counts of [{}, others, { ...others, library: 1 }, { ...others, library: 1, relays: 1 }]) {
      await workspace.applyChanges(changes(counts));
      await pass(100);
      readsSoFar.push(read.mock.calls.length);
    }
    expect(readsSoFar).toEqual([1, 1, 2, 3]);
  });

  test("a screen behind another waits until it is in front again", async () => {
    fakeProfile({});
    const read = vi.fn(async () => {});
    const { workspace, layer } = onScreen(() => onChange(["feed"], read, 0));
    layer.isActive = false;
    await workspace.applyChanges(changes({ feed: 1 }));
    await pass(100);
    expect(read).toHaveBeenCalledOnce();
    layer.isActive = true;
    await pass(100);
    expect(read).toHaveBeenCalledTimes(2);
  });
});

test("a watch is ended even if its screen closed before the core began it", async () => {
  const core = fakeCore({ watch: slowly(100, () => 7), unwatch: nothing });
  onScreen(() => keepCurrent({ type: "home" }, async () => {})).close();
  await pass(100);
  expect(argumentsOf(core.watch)).toEqual([{ listing: { type: "home" } }]);
  expect(argumentsOf(core.unwatch)).toEqual([{ token: 7 }]);
});

describe("gatherer", () => {
  const KEYS = Array.from({ length: 50 }, (_, index) => `e${index}`);

  test("asks for forty rows at a time, and does not wait long for a slow relay", async () => {
    const core = fakeCore({ gather: slowly(60_000) });
    gatherer(() => KEYS)();
    await pass(1799);
    expect(argumentsOf(core.gather)).toEqual([{ keys: KEYS.slice(0, 40) }]);
    await pass(1);
    expect(core.gather).toHaveBeenLastCalledWith({ keys: KEYS.slice(40) });
  });

  test("asks for a row again only after two minutes, even offline", async () => {
    const core = fakeCore({ gather: failing("Offline.") });
    const gather = gatherer(() => ["e1"]);
    for (const wait of [119_000, 2000]) {
      gather();
      await pass(wait);
    }
    expect(core.gather).toHaveBeenCalledOnce();
    gather();
    await pass();
    expect(core.gather).toHaveBeenCalledTimes(2);
  });
});
