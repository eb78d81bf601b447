// All that the screens know of each medium. A new medium is one more entry in `MEDIA`.

import { BookOpen, Clapperboard, Eye, Tv, type LucideIcon } from "@lucide/svelte";

import type { Medium, Room, Scheme, Work, WorkStatus } from "../../ipc";

export interface Descriptor {
  noun: string;
  plural: string;
  icon: LucideIcon;
  /** Before the names of those who made it. */
  creditLabel: string;
  /** The sites that give it an id, with the one that names it best first. */
  catalogues: { scheme: Scheme; name: string; host: string }[];
  /** The ids that other apps file its reviews under. */
  reviewSchemes: Scheme[];
  chatRoom: (work: Work) => Room | null;
  statusNames: Record<WorkStatus, string>;
  doneIcon: LucideIcon;
  /** Of an entry that is not the first. */
  againName: string;
  wantedName: string;
  /** Of the composer's field for its ids. */
  linkLabel: string;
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

export const MEDIA: Record<Medium, Descriptor> = {
  film: {
    ...ON_SCREEN,
    noun: "film",
    plural: "films",
    icon: Clapperboard,
    linkLabel: "IMDb or TMDB link",
    chatRoom: ({ ids }) => (ids.imdb ? { type: "film", imdb: ids.imdb } : null),
  },
  series: {
    ...ON_SCREEN,
    noun: "series",
    plural: "series",
    icon: Tv,
    creditLabel: "Created by",
    catalogues: [...ON_SCREEN.catalogues, { scheme: "tvmaze", name: "TVmaze", host: "tvmaze.com" }],
    reviewSchemes: [...ON_SCREEN.reviewSchemes, "tvmaze"],
    linkLabel: "IMDb, TMDB or TVmaze link",
    chatRoom: () => null,
  },
  book: {
    noun: "book",
    plural: "books",
    icon: BookOpen,
    creditLabel: "By",
    catalogues: [
      { scheme: "openlibrary", name: "Open Library", host: "openlibrary.org" },
      { scheme: "isbn", name: "Open Library", host: "openlibrary.org" },
    ],
    reviewSchemes: ["isbn", "openlibrary"],
    linkLabel: "ISBN or Open Library link",
    chatRoom: () => null,
    statusNames: { done: "Read", in_progress: "Reading", dropped: "Did not finish" },
    doneIcon: BookOpen,
    againName: "Reread",
    wantedName: "Reading list",
  },
};

export const ALL_MEDIA = Object.keys(MEDIA) as Medium[];
