// The fields that name the work under review.

import type { WorkForm, WorkView } from "../../ipc";

const ISBN = /(\d[- ]?){9}[\dx]/i;

export function blankForm(): WorkForm {
  return { title: "", year: "", links: "" };
}

/** A book's link names all its editions, so its ISBN stands beside that. */
export function formOf({ work, links }: WorkView): WorkForm {
  const { isbn } = work.ids;
  const references = isbn ? [isbn, ...links.filter((link) => !link.includes(isbn))] : links;
  return { title: work.title ?? "", year: String(work.year ?? ""), links: references.join(" ") };
}

/** Whether it has begun to name a book, and has nothing like an ISBN. The core checks the digits. */
export function lacksIsbn({ title, links }: WorkForm): boolean {
  return (title + links).trim() !== "" && !ISBN.test(links);
}
