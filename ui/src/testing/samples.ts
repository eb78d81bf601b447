// Values as the core gives them, with only the fields that the logic under test reads.

import type {
  Account,
  Arrival,
  Changes,
  DraftPicture,
  DraftView,
  Entry,
  OutboxItem,
  Person,
  Work,
  Writing,
} from "../ipc";

export const ACCOUNT: Account = { pubkey: "me", npub: "npub1me", keyHome: "keychain", hasRemoteSigner: false };

export function person(fields: Partial<Person> = {}): Person {
  return { pubkey: "ann", name: "Ann", nameSpans: [], picture: null, isUser: false, isFollowed: false, ...fields };
}

export function changes(counts: Partial<Changes> = {}): Changes {
  return { outbox: 0, feed: 0, library: 0, follows: 0, relays: 0, ...counts };
}

export function work(fields: Partial<Work> = {}): Work {
  return { medium: "film", title: "Alien", year: 1979, ids: {}, ...fields };
}

/** Row `e7` holds card `c7`, written at second 7. */
export function entry(time: number, fields: Partial<Entry> = {}): Entry {
  const card = { id: `c${time}`, createdAt: time };
  const cursor = String(time).padStart(6, "0");
  return { key: `e${time}`, cursor, card, author: person(), link: `nostr:${time}`, lead: null, ...fields };
}

export function draftView(id: string, writing: Partial<Writing> = {}, fields: Partial<DraftView> = {}): DraftView {
  const blank = { kind: "post", text: "", film: { title: "", year: "", links: "" }, relay: "" };
  return { id, writing: { ...blank, ...writing }, pictures: [], isEdit: false, answering: null, ...fields };
}

export function draftPicture(id: string, fields: Partial<DraftPicture> = {}): DraftPicture {
  return { id, alt: "", picture: { ticket: id }, size: "standard", link: null, ...fields };
}

export function arrival(token: number, tentative = false): Arrival {
  return { token, name: `${token}.jpg`, tentative };
}

export function outboxItem(id: string, fields: Partial<OutboxItem> = {}): OutboxItem {
  return { id, isMinor: false, queuedAt: 1000, sentAt: null, heldUntil: null, problem: null, ...fields };
}
