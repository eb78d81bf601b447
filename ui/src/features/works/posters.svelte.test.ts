import { expect, test } from "vitest";

import type { Work } from "../../ipc";
import { argumentsOf, failing, fakeCore, nothing, pass, slowly } from "../../testing/core";
import { work } from "../../testing/samples";
import { keyOf } from "./names";
import { Posters } from "./posters.svelte";

const film = (id: number, title: string | null = "Alien"): Work => work({ title, ids: { imdb: `tt${id}` } });

function coreWith({ areOn = null, useCinemeta = false, loadMedia = true }): ReturnType<typeof fakeCore> {
  return fakeCore({
    work_views: ({ works }) => works.map((work) => ({ work, name: "Cached" })),
    look_up_works: nothing,
    catalogues: () => ({ areOn, tmdbKey: "", useCinemeta }),
    preferences: () => ({ loadMedia }),
  });
}

async function show(works: object[], isPublic = true): Promise<Posters> {
  const posters = new Posters();
  for (const film of works) posters.want(film, isPublic);
  await pass(1000);
  return posters;
}

test("a wall is one look-up, with the rows that are drawn a moment later, and each work once", async () => {
  const core = coreWith({ areOn: true });
  const posters = new Posters();
  for (let id = 0; id < 40; id++) posters.want(film(id));
  await pass(250);
  for (let id = 30; id < 60; id++) posters.want(film(id));
  await pass(2000);
  expect(argumentsOf(core.look_up_works).map(({ works }) => works.length)).toEqual([60]);
  expect(posters.views.get(keyOf(film(59))).work).toEqual(film(59));
});

test("neither the cache nor another medium waits for a slow catalogue", async () => {
  const core = coreWith({ areOn: true });
  core.look_up_works.mockImplementation(slowly(60_000));
  const posters = await show(Array.from({ length: 9 }, (_, id) => ({ ...film(id), medium: "series" })));
  posters.want(film(1));
  await pass(1000);
  expect(posters.views.get(keyOf(film(1))).name).toBe("Cached");
  expect(argumentsOf(core.look_up_works).map(({ works }) => works.length)).toEqual([4, 1]);
});

test("a poster that was scrolled past is not asked for", async () => {
  const core = coreWith({ useCinemeta: true });
  const posters = new Posters();
  const withdraw = posters.want(film(1));
  posters.want(film(2));
  await pass(30);
  withdraw();
  await pass(1000);
  expect(argumentsOf(core.look_up_works)).toEqual([{ works: [film(2)] }]);
});

test.each([
  [{ useCinemeta: true }, [film(1), film(2, null)]],
  [{ useCinemeta: false }, [film(2, null)]],
  [{ useCinemeta: true, loadMedia: false }, []],
])("with %o, a catalogue learns only of what it could add to", async (settings, asked) => {
  const core = coreWith(settings);
  await show([film(1), film(2, null)]);
  expect(argumentsOf(core.look_up_works).flatMap(({ works }) => works)).toEqual(asked);
});

test.each([
  [{ useCinemeta: true }, [film(1), film(2, null)]],
  [{ areOn: true }, [film(1), film(2, null)]],
  [{ areOn: false, useCinemeta: true }, []],
  [{ useCinemeta: false }, []],
])("with %o, no title of the private library is looked up", async (settings, asked) => {
  const core = coreWith(settings);
  await show([film(1), film(2, null), work(), work({ ids: { letterboxd: "https://boxd.it/2awY" } })], false);
  expect(argumentsOf(core.look_up_works).flatMap(({ works }) => works)).toEqual(asked);
});

test("what a look-up finds replaces what was cached", async () => {
  const core = coreWith({ useCinemeta: true });
  core.look_up_works.mockImplementation(() => void core.work_views.mockReturnValue([{ name: "Found" }]));
  expect((await show([film(1)])).views.get(keyOf(film(1))).name).toBe("Found");
});

test("a failed look-up does not stop the next batch", async () => {
  coreWith({ useCinemeta: true }).look_up_works.mockImplementation(failing("Offline."));
  expect((await show(Array.from({ length: 130 }, (_, id) => film(id)))).views.size).toBe(130);
});

test("a failed look-up is repeated after a minute for what is still on screen", async () => {
  const core = coreWith({ useCinemeta: true });
  core.look_up_works.mockImplementationOnce(failing("It asks for a wait."));
  const posters = new Posters();
  const withdraw = posters.want(film(1));
  posters.want(film(2));
  await pass(1000);
  withdraw();
  await pass(200_000);
  expect(argumentsOf(core.look_up_works)).toEqual([{ works: [film(1), film(2)] }, { works: [film(2)] }]);
});
