import type { Entry } from "../../ipc";

/** All that is kept of a row far from sight, which is enough to place it and to read it again. */
export interface Trace {
  key: string;
  cursor: string;
  cardId: string;
}

export type Row = Entry | Trace;

export function isWhole(row: Row): row is Entry {
  return "card" in row;
}

export function cardIdOf(row: Row): string {
  return isWhole(row) ? row.card.id : row.cardId;
}

export function traceOf(row: Row): Trace {
  return isWhole(row) ? { key: row.key, cursor: row.cursor, cardId: row.card.id } : row;
}
