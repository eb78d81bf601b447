// All that the screens know of each medium. A new medium is one more entry in `MEDIA`.

import { BookOpen, Clapperboard, Eye, Tv, type LucideIcon } from "@lucide/svelte";

import type { Medium, Room, Scheme, Work, WorkStatus, WritingKind } from "../../ipc";

/** One whose reviews are written, fetched and shown. The others are only kept in the library. */
export type ReviewedMedium = Extract<WritingKind, Medium>;

export interface Descriptor {
  noun: string;
  plural: string;
  icon: LucideIcon;
  /** Before the names of those who made it. */
  creditLabel: string;
  /** The sites that give it an id, with the most widely used first. */
  catalogues: { scheme: Scheme; name: string; host: string }[];
  /** The ids that other apps file its reviews under. */
  reviewSchemes: Scheme[];
  chatRoom: (work: Work) => Room | null;
  statusNames: Record<WorkStatus, string>;
  doneIcon: LucideIcon;
  /** Of an entry that is not the first. */
  againName: string;
  wantedName: string;
}

/** The composer's form for a medium, and that form's words. */
interface ComposerWords {
  writingKind: ReviewedMedium;
  linkLabel: string;
  reviewPrompt: string;
}

const ON_SCREEN = {
  creditLabel: "Directed by",
  catalogues: [
    { scheme: "imdb", name: "IMDb", host: "imdb.com" },
    { scheme: "tmdb", name: "TMDB", host: "themoviedb.org" },
    { scheme: "wikidata", name: "Wikidata", host: "wikidata.org" },
  ],
  reviewSchemes: ["imdb", "tmdb"],
  statusNames: { done: "Watched", in_progress: "Watching", dropped: "Stopped watching" },
  doneIcon: Eye,
  againName: "Rewatched",
  wantedName: "Watchlist",
} satisfies Partial<Descriptor>;

export const MEDIA: Record<Medium, Descriptor> & Record<ReviewedMedium, ComposerWords> = {
  film: {
    ...ON_SCREEN,
    noun: "film",
    plural: "films",
    icon: Clapperboard,
    writingKind: "film",
    linkLabel: "IMDb or TMDB link",
    reviewPrompt: "What did you make of it?",
    chatRoom: ({ ids }) => (ids.imdb ? { type: "film", imdb: ids.imdb } : null),
  },
  series: { ...ON_SCREEN, noun: "series", plural: "series", icon: Tv, creditLabel: "Created by", chatRoom: () => null },
  book: {
    noun: "book",
    plural: "books",
    icon: BookOpen,
    creditLabel: "By",
    catalogues: [{ scheme: "isbn", name: "Open Library", host: "openlibrary.org" }],
    reviewSchemes: ["isbn"],
    chatRoom: () => null,
    statusNames: { done: "Read", in_progress: "Reading", dropped: "Did not finish" },
    doneIcon: BookOpen,
    againName: "Reread",
    wantedName: "Reading list",
  },
};

export function isReviewed(medium: Medium): medium is ReviewedMedium {
  return "writingKind" in MEDIA[medium];
}

export const REVIEWED_MEDIA = (Object.keys(MEDIA) as Medium[]).filter(isReviewed);
