import { expect, test, vi } from "vitest";

import type { FollowedSeries } from "../../ipc";
import { failing, nothing, pass, slowly } from "../../testing/core";
import { work } from "../../testing/samples";
import { fakeProfile } from "../../testing/screen.svelte";
import { inSteadyOrder } from "./order";
import { Ticks } from "./ticks.svelte";
import { codeOf, factsOf, seasonName, waitInWords } from "./words";

test("specials and seasons by year are named as people name them", () => {
  const places = [
    { season: 2, number: 3 },
    { season: 2016, number: 73 },
    { season: 0, number: 2 },
    { season: 0, number: 34_509 },
  ];
  expect(places.map(codeOf)).toEqual(["S2 E3", "2016 E73", "Special 2", "Special"]);
  expect([0, 1, 2016].map(seasonName)).toEqual(["Specials", "Season 1", "2016"]);
  expect(factsOf({ airsOn: null, hasAired: false, minutes: 50 })).toBe("No date yet · 50 min");
  expect(factsOf({ airsOn: null, hasAired: true, minutes: null })).toBe("");
});

test("a wait is counted in days, also over a change of the clocks", () => {
  const waits = ["2024-03-30", "2024-03-31", "2024-04-08"].map((day) => waitInWords(day, "2024-03-30"));
  expect(waits).toEqual(["Today", "Tomorrow", "In 9 days"]);
});

test("series that are shown keep their places", () => {
  const series = (ids: string): FollowedSeries[] => [...ids].map((id) => ({ id }) as FollowedSeries);
  expect(inSteadyOrder(series("abc"), series("ecda"))).toEqual(series("aced"));
});

test("quick clicks are saved in their order, and undo takes back only what was new", async () => {
  const saved: unknown[] = [];
  const core = fakeProfile({
    tick_episodes: slowly(500, () => (saved.push("tick"), [[1, 2]])),
    untick_episodes: ({ episodes }) => void saved.push(episodes),
  });
  const read = vi.fn(async () => {});
  const ticks = new Ticks(read);
  ticks.tick(work(), { type: "one", season: 1, number: 2 });
  ticks.untick(work(), [[1, 2]]);
  ticks.tick(work(), { type: "up_to", season: 1, number: 3 });
  await pass(2000);
  expect(saved).toEqual(["tick", [[1, 2]], "tick"]);
  expect([ticks.last?.words, read.mock.calls.length]).toEqual(["S1 E2 marked as watched", 1]);
  await ticks.last?.undo();
  expect([saved.at(-1), ticks.last, core.untick_episodes.mock.calls.length]).toEqual([[[1, 2]], null, 2]);
});

test("a tick that fails is read again, and offers no undo", async () => {
  fakeProfile({ tick_episodes: failing("The disk is full."), untick_episodes: nothing });
  const read = vi.fn(async () => {});
  const ticks = new Ticks(read);
  await expect(ticks.tick(work(), { type: "season", season: 1 })).rejects.toMatchObject({
    message: "The disk is full.",
  });
  expect([ticks.last, read.mock.calls.length]).toEqual([null, 1]);
});
