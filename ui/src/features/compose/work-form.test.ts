import { expect, test } from "vitest";

import { work } from "../../testing/samples";
import { formOf, lacksIsbn } from "./work-form";

const ISBN = "9780345339683";
const LINK = "https://openlibrary.org/works/OL27482W";

test.each([
  [{ isbn: ISBN, openlibrary: "OL27482W" }, [LINK], `${ISBN} ${LINK}`],
  [{ isbn: ISBN }, [`https://openlibrary.org/isbn/${ISBN}`], ISBN],
  [{ openlibrary: "OL27482W" }, [LINK], LINK],
])("a book that was found keeps each of its ids once: %j", (ids, links, field) => {
  expect(formOf({ work: work({ medium: "book", ids }), links }).links).toBe(field);
});

test.each([
  ["", "", false],
  ["Emma", "", true],
  ["", LINK, true],
  ["Emma", "0-8044-2957-X", false],
  ["Emma", `${LINK} ${ISBN}`, false],
])("a book named %j and %j lacks an ISBN: %s", (title, links, expected) => {
  expect(lacksIsbn({ title, year: "", links })).toBe(expected);
});
