import { expect, test } from "vitest";

import { argumentsOf, failing, fakeCore, pass, slowly } from "../../testing/core";
import { EVERYTHING, filterOf } from "./filters";
import { WorkPages } from "./pages.svelte";

const filter = (words = ""): object => filterOf("film", false, "recent", { ...EVERYTHING, words });

/** Of 20,000 works, each named by the filter's words and its index. A page takes 50 ms. */
async function opened(): Promise<{ pages: WorkPages; core: ReturnType<typeof fakeCore> }> {
  const core = fakeCore({
    library_page: slowly(50, ({ filter, offset, length }) => ({
      works: Array.from({ length }, (_, index) => ({ name: `${filter.words}${offset + index}` })),
      total: 20_000,
      unpublished: 7,
    })),
  });
  const pages = new WorkPages();
  pages.setFilter(filter());
  await pass(1000);
  return { pages, core };
}

test("only the pages near those in sight are read and held", async () => {
  const { pages, core } = await opened();
  expect([pages.loaded.total, pages.loaded.unpublished, pages.at(0).name]).toEqual([20_000, 7, "0"]);
  pages.see(5000, 5010);
  pages.see(15_000, 15_010);
  await pass(1000);
  pages.see(15_005, 15_015);
  await pass(1000);
  expect(argumentsOf(core.library_page).map(({ offset }) => offset)).toEqual([0, 14_900, 15_000]);
  expect([pages.at(0), pages.at(15_003).name]).toEqual([undefined, "15003"]);
});

test("the answer to an earlier filter is never shown", async () => {
  const { pages } = await opened();
  pages.setFilter(filter("a"));
  await pass(20);
  pages.setFilter(filter("ab"));
  await pass(40);
  expect(pages.at(0).name).toBe("0");
  await pass(1000);
  expect(pages.at(0).name).toBe("ab0");
});

test("a change to the library reads the same place again, and shows the old works meanwhile", async () => {
  const { pages, core } = await opened();
  pages.see(15_000, 15_010);
  await pass(1000);
  core.library_page.mockClear();
  pages.reload();
  await pass(70);
  expect(pages.at(15_000).name).toBe("15000");
  await pass(1000);
  expect(argumentsOf(core.library_page).map(({ offset }) => offset)).toEqual([14_900, 15_000]);
});

test("a failure keeps what is shown, and ends with the next good reading", async () => {
  const { pages, core } = await opened();
  core.library_page.mockImplementationOnce(failing("The disk is full."));
  pages.reload();
  await pass(1000);
  expect([pages.failure.message, pages.at(0).name]).toEqual(["The disk is full.", "0"]);
  pages.reload();
  await pass(1000);
  expect(pages.failure).toBeNull();
});
