import { expect, test } from "vitest";

import { draftPicture, draftView } from "../../testing/samples";
import { describeKind, draftTitle, WRITING_KINDS } from "./kinds";

test("the composer offers a post, each medium and a relay", () => {
  expect(WRITING_KINDS.map(describeKind)).toMatchObject([
    { name: "Post", heading: "New post", isReview: false },
    { name: "Film", heading: "Review a film", prompt: "What did you make of it?", isReview: true },
    { name: "Series", heading: "Review a series", isReview: true },
    { name: "Book", heading: "Review a book", isReview: true },
    { name: "Relay", heading: "Review a relay", prompt: "How has it served you?", isReview: true },
  ]);
});

test.each([
  [{ kind: "post" }, [], "Post"],
  [{ kind: "post" }, [draftPicture("p")], "Post with 1 picture"],
  [{ kind: "film", film: { title: " Alien " } }, [], "Review of Alien"],
  [{ kind: "film", relay: "wss://relay.example" }, [], "Review of a film"],
  [{ kind: "book", book: { title: "Emma" } }, [], "Review of Emma"],
  [{ kind: "series" }, [], "Review of a series"],
  [{ kind: "relay", relay: "wss://relay.example/" }, [], "Review of relay.example"],
  [{ kind: "relay", film: { title: "Alien" } }, [], "Review of a relay"],
])("a draft is named by the fields of its own kind: %j", (writing, pictures, title) => {
  expect(draftTitle(draftView("d", writing, { pictures }))).toBe(title);
});
