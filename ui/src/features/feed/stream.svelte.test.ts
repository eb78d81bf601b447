import { expect, test } from "vitest";

import type { Entry, Listing } from "../../ipc";
import { argumentsOf, failing, fakeCore, nothing, pass } from "../../testing/core";
import { entry, person } from "../../testing/samples";
import { isWhole } from "./rows";
import { Stream } from "./stream.svelte";

const PAGE = 4;
const keysOf = (stream: Stream): string => stream.rows.map(({ key }) => key).join(" ");
const upTo = (newest: number): Entry[] => Array.from({ length: newest }, (_, index) => entry(newest - index));

/** A stream that has read `cache`, which is newest first and may be changed afterwards. */
async function streamOver(cache: Entry[], listing: Listing = { type: "home" }): Promise<[Stream, object]> {
  const core = fakeCore({
    page: ({ before, limit }) => {
      const rest = cache.filter(({ cursor }) => before === null || cursor < before);
      return { entries: rest.slice(0, limit), next: rest[limit] ? rest[limit - 1].cursor : null, isNewcomer: false };
    },
    entries: ({ keys }) => keys.map((key) => cache.find((found) => found.key === key) ?? null),
    fetch: nothing,
    gather: nothing,
  });
  const stream = new Stream(listing, PAGE);
  await finish(stream.read());
  return [stream, core];
}

async function finish(work?: Promise<void>): Promise<void> {
  await Promise.all([work, pass(1000)]);
}

test("newer rows wait until the user asks for them", async () => {
  const cache = upTo(2);
  const [stream] = await streamOver(cache);
  cache.unshift(entry(4), entry(3));
  await finish(stream.read());
  expect([keysOf(stream), stream.waiting]).toEqual(["e2 e1", 2]);
  await finish(stream.showNewest());
  expect([keysOf(stream), stream.waiting]).toEqual(["e4 e3 e2 e1", 0]);
});

test.each([
  [true, "e3 e2 e1"],
  [false, "e2 e1"],
])("the user's own new post shows at once only at the top (%s)", async (isAtTop, keys) => {
  const cache = upTo(2);
  const [stream] = await streamOver(cache);
  stream.see(0, 1, isAtTop);
  cache.unshift(entry(3, { author: person({ isUser: true }) }));
  await finish(stream.read());
  expect(keysOf(stream)).toBe(keys);
});

test("a screen that has just opened takes newer rows unasked, but not for long", async () => {
  const cache = upTo(1);
  const [stream] = await streamOver(cache, { type: "activity" });
  cache.unshift(entry(2));
  await finish(stream.read());
  await pass(500);
  cache.unshift(entry(3));
  await finish(stream.read());
  expect([keysOf(stream), stream.waiting]).toEqual(["e2 e1", 1]);
});

test("rows in sight follow the cache: changed, deleted, or left as the same object", async () => {
  const cache = upTo(3);
  const [stream] = await streamOver(cache);
  const unchanged = stream.rows[2];
  cache.splice(0, 2, entry(3, { liked: true }));
  stream.see(0, 2, true);
  await finish();
  expect(stream.rows).toMatchObject([{ key: "e3", liked: true }, { key: "e1" }]);
  expect(stream.rows[1]).toBe(unchanged);
});

test.each([
  ["home", 0],
  ["activity", 1],
])("in %s, a repost of a post that is shown adds %i rows", async (type, added) => {
  const cache = upTo(2);
  const [stream] = await streamOver(cache, { type });
  await pass(5000);
  cache.unshift(entry(3, { card: entry(1).card, lead: { at: 3 } }));
  await finish(stream.read());
  expect(stream.waiting).toBe(added);
});

test("rows far from sight shrink to traces, and are whole again on the way back", async () => {
  const [stream] = await streamOver(upTo(60));
  for (let index = 1; index <= 40; index += 1) await finish(stream.see(index, index, false));
  const traces = (): number[] => stream.rows.flatMap((row, index) => (isWhole(row) ? [] : [index]));
  expect([traces()[0], traces().at(-1)]).toEqual([PAGE, 40 - 4 * PAGE - 1]);
  await finish(stream.see(10, 10, false));
  expect(traces()[0]).toBe(10 + 2 * PAGE + 1);
  expect(stream.rows[10]).toEqual(entry(50));
});

test("relays are asked further back three times in vain, and then no more", async () => {
  const [stream, core] = await streamOver(upTo(2));
  core.fetch.mockImplementation(({ until }) => (until ?? 1000) - 100);
  await Promise.all([stream.refresh(), pass(10_000)]);
  expect(argumentsOf(core.fetch).map(({ until }) => until)).toEqual([null, 900, 800, 700]);
});

test("offline, the cached rows stay beside the failure", async () => {
  const [stream, core] = await streamOver(upTo(2));
  core.fetch.mockImplementation(failing("Offline."));
  await finish(stream.refresh());
  expect([keysOf(stream), stream.fetching.failure.message, stream.fault]).toEqual(["e2 e1", "Offline.", null]);
});

test("a listing's fault lasts until it reads again, and a closed stream reads nothing", async () => {
  const [stream, core] = await streamOver(upTo(2));
  core.page.mockImplementationOnce(failing("Nobody has that name.", "not_found"));
  await finish(stream.read());
  expect(stream.fault.code).toBe("not_found");
  await finish(stream.read());
  expect(stream.fault).toBeNull();
  core.page.mockClear();
  stream.close();
  await finish(stream.read());
  expect(core.page).not.toHaveBeenCalled();
});
