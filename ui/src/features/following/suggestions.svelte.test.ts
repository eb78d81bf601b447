import { expect, test } from "vitest";

import type { Reviewer } from "../../ipc";
import { failing, fakeCore } from "../../testing/core";
import { person } from "../../testing/samples";
import { FollowSuggestions } from "./suggestions.svelte";

const reviewer = (pubkey: string, isFollowed = false): Reviewer => ({
  person: person({ pubkey, isFollowed }),
  reviews: 1,
  titles: [],
});
const reviewing = (...keys: string[]): object => ({ packs: [], reviewers: keys.map((key) => reviewer(key)) });
const shown = ({ found }: FollowSuggestions): string[] =>
  found.reviewers.map(({ person }) => person.pubkey + (person.isFollowed ? " followed" : ""));

test("the core's order holds until the user follows someone, and then nobody moves or goes", async () => {
  const core = fakeCore({ whom_to_follow: () => reviewing("a", "b"), set_followed: () => "item" });
  const suggestions = new FollowSuggestions();
  await suggestions.read();
  core.whom_to_follow.mockReturnValue(reviewing("c", "b"));
  await suggestions.read();
  expect(shown(suggestions)).toEqual(["c", "b"]);
  core.whom_to_follow.mockReturnValue({ packs: [], reviewers: [reviewer("d"), reviewer("c", true)] });
  await suggestions.setFollowed(person({ pubkey: "c" }), true);
  expect(shown(suggestions)).toEqual(["c followed", "b", "d"]);
});

test("when no relay answers, what was saved still shows", async () => {
  fakeCore({ whom_to_follow: () => reviewing("a"), fetch_whom_to_follow: failing("No relay answered.") });
  const suggestions = new FollowSuggestions();
  await suggestions.fetch();
  expect([shown(suggestions), suggestions.fetching.failure?.code]).toEqual([["a"], "network"]);
});
