import { expect, test } from "vitest";

import { argumentsOf, failing, fakeCore, nothing, pass } from "../../testing/core";
import { keyOf, Posters } from "./posters.svelte";

const film = (id: number, title: string | null = "Alien"): object => ({ title, year: 1979, imdb: `tt${id}` });

function coreWith({ useCinemeta = false, loadMedia = true }): ReturnType<typeof fakeCore> {
  return fakeCore({
    film_views: ({ films }) => films.map((film) => ({ film, name: "Cached" })),
    look_up_films: nothing,
    catalogues: () => ({ tmdbKey: "", useCinemeta }),
    preferences: () => ({ loadMedia }),
  });
}

async function show(films: object[]): Promise<Posters> {
  const posters = new Posters();
  for (const film of films) posters.want(film);
  await pass(1000);
  return posters;
}

test("a key is the best id, or else the title and year", () => {
  const named = { title: "Alien", year: 1979 };
  expect(keyOf({ ...named, imdb: "tt1", tmdb: 348 })).toBe("tt1");
  expect(keyOf({ ...named, tmdb: 348, wikidata: "Q1" })).toBe("348");
  expect(keyOf(named)).toBe("Alien 1979");
});

test("posters are read 24 at a time", async () => {
  const core = coreWith({});
  const posters = await show(Array.from({ length: 30 }, (_, id) => film(id)));
  expect(argumentsOf(core.film_views).map(({ films }) => films.length)).toEqual([24, 6]);
  expect(posters.views.get(keyOf(film(29))).film).toEqual(film(29));
});

test("a poster that was scrolled past is not asked for", async () => {
  const core = coreWith({ useCinemeta: true });
  const posters = new Posters();
  const withdraw = posters.want(film(1));
  posters.want(film(2));
  await pass(30);
  withdraw();
  await pass(1000);
  expect(argumentsOf(core.look_up_films)).toEqual([{ films: [film(2)] }]);
});

test.each([
  [{ useCinemeta: true }, [film(1), film(2, null)]],
  [{ useCinemeta: false }, [film(2, null)]],
  [{ useCinemeta: true, loadMedia: false }, []],
])("with %o, a catalogue learns only of what it could add to", async (settings, asked) => {
  const core = coreWith(settings);
  await show([film(1), film(2, null)]);
  expect(argumentsOf(core.look_up_films).flatMap(({ films }) => films)).toEqual(asked);
});

test("what a look-up finds replaces what was cached", async () => {
  const core = coreWith({ useCinemeta: true });
  core.look_up_films.mockImplementation(() => void core.film_views.mockReturnValue([{ name: "Found" }]));
  expect((await show([film(1)])).views.get(keyOf(film(1))).name).toBe("Found");
});

test("a failed look-up does not stop the next batch", async () => {
  coreWith({ useCinemeta: true }).look_up_films.mockImplementation(failing("Offline."));
  expect((await show(Array.from({ length: 30 }, (_, id) => film(id)))).views.size).toBe(30);
});
