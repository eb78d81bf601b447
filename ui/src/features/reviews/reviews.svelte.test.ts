import { expect, test } from "vitest";

import { argumentsOf, failing, nothing, pass } from "../../testing/core";
import { changes, entry } from "../../testing/samples";
import { fakeProfile, onScreen } from "../../testing/screen.svelte";
import { headlineOf, inStars, ReviewsOf } from "./reviews.svelte";

const ABOUT = { relay: "wss://relay.example" };
const CORE = {
  review_page: () => ({ own: entry(1), entries: [["follows", entry(2)]] }),
  fetch_reviews: () => false,
  gather: nothing,
};

test("a mean has one decimal", () => {
  expect([4, 3.66, null].map(inStars)).toEqual(["4.0", "3.7", "–"]);
});

test("the headline is the tier that the core chose, if any", () => {
  const ratings = { network: { mean: 4.5, count: 2 }, everyone: { mean: 1, count: 900 } };
  expect(headlineOf({ ...ratings, headline: "network" })).toEqual({ mean: 4.5, count: 2, who: "your network" });
  expect(headlineOf({ ...ratings, headline: null })).toBeNull();
});

test("names and counts are gathered for the user's own review and the others", async () => {
  const core = fakeProfile(CORE);
  onScreen(() => new ReviewsOf(ABOUT));
  await pass(1000);
  expect(argumentsOf(core.gather)).toEqual([{ keys: ["e1", "e2"] }]);
});

test("they are gathered once a fetch has ended, or has taken long", async () => {
  const core = fakeProfile({ ...CORE, fetch_reviews: () => new Promise(() => {}) });
  onScreen(() => void new ReviewsOf(ABOUT).fetch());
  await pass(1000);
  expect(argumentsOf(core.gather)).toEqual([]);
  await pass(1500);
  expect(argumentsOf(core.gather)).toEqual([{ keys: ["e1", "e2"] }]);
});

test("more reviews stay shown when the cache changes", async () => {
  const core = fakeProfile(CORE);
  const { made: reviews, workspace } = onScreen(() => new ReviewsOf(ABOUT));
  await pass(1000);
  reviews.showMore();
  await pass(1000);
  await workspace.applyChanges(changes({ feed: 1 }));
  await pass(1000);
  expect(argumentsOf(core.review_page)).toEqual([20, 40, 40].map((limit) => ({ about: ABOUT, limit })));
});

test("a fetch says whether it got every review, and its failure leaves the page", async () => {
  const core = fakeProfile(CORE);
  const { made: reviews } = onScreen(() => new ReviewsOf(ABOUT));
  await reviews.fetch();
  expect(reviews.isComplete).toBe(false);
  core.fetch_reviews.mockImplementation(failing("Offline."));
  await reviews.fetch();
  expect([reviews.fetching.failure.message, reviews.page.own.key]).toEqual(["Offline.", "e1"]);
});
