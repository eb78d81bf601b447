// What the columns of a home-made sheet can hold.

import type { ColumnRole } from "../../ipc";

type Roles = (ColumnRole | null)[];

export const ROLE_NAMES: Record<ColumnRole, string> = {
  title: "Title",
  year: "Year of release",
  rating: "Your rating",
  watched: "Day watched or read",
  rated: "Day rated or added",
  text: "Review",
  note: "Private note",
  tags: "Tags",
  rewatch: "Rewatch",
  liked: "Liked",
  status: "Status",
  type: "Film, series or book",
  author: "Author",
  imdb: "IMDb id or link",
  tmdb: "TMDB id or link",
  letterboxd: "Letterboxd link",
  isbn: "ISBN",
};

/** No two columns have one role, so another that had it loses it. */
export function withRole(roles: Roles, column: number, role: ColumnRole | null): Roles {
  return roles.map((own, index) => {
    if (index === column) return role;
    return own === role ? null : own;
  });
}
