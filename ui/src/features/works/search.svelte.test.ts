import { expect, test } from "vitest";

import { argumentsOf, failing, nothing, pass } from "../../testing/core";
import { work } from "../../testing/samples";
import { fakeProfile, onScreen } from "../../testing/screen.svelte";
import { WorkSearch } from "./search.svelte";

const view = (medium: string, title: string, year = 1979): object => ({
  name: title,
  work: work({ medium, title, year }),
});

async function search(question: object, handlers: object): Promise<[[string[], string], object]> {
  const core = fakeProfile({
    find_works_offline: () => [],
    find_works: () => [],
    linked_work: nothing,
    work_as_typed: nothing,
    may_ask_about: () => true,
    ...handlers,
  });
  const whole = { typed: "Stalker", media: ["film"], followsAnyLink: true, asksCatalogues: true, ...question };
  const { made } = onScreen(() => new WorkSearch(() => whole));
  await pass(1000);
  return [[made.found.map(({ work }) => `${work.medium} ${work.title}`), made.status], core];
}

test("with catalogues off it says what to type, and what is typed is then a work", async () => {
  const off = { may_ask_about: () => false };
  expect((await search({}, off))[0]).toEqual([[], "Type the title and year, such as “Metropolis (1927)”."]);
  const typed = { ...off, work_as_typed: () => view("film", "Stalker") };
  expect((await search({ typed: "Stalker (1979)" }, typed))[0]).toEqual([["film Stalker"], ""]);
});

test("one catalogue's failure is said beside what the others found", async () => {
  const find_works = ({ medium }): unknown => (medium === "book" ? failing("No books.")() : [view(medium, "Stalker")]);
  const [shown] = await search({ media: ["film", "series", "book"] }, { find_works });
  expect(shown).toEqual([["film Stalker", "series Stalker"], "No books."]);
});

test("a link gives its work, whatever the medium, and is not searched for", async () => {
  const [shown, core] = await search({ typed: "tvmaze.com/shows/1" }, { linked_work: () => view("series", "Dekalog") });
  expect([shown, argumentsOf(core.find_works)]).toEqual([[["series Dekalog"], ""], []]);
});

test("where catalogues are not to hear it, only this computer is searched", async () => {
  const [shown, core] = await search(
    { asksCatalogues: false },
    { find_works_offline: () => [view("film", "Stalker")] },
  );
  expect([shown, argumentsOf(core.find_works), argumentsOf(core.linked_work)]).toEqual([
    [["film Stalker"], ""],
    [],
    [],
  ]);
});
