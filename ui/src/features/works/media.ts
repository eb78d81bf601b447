// All that the screens know of each medium. A new medium is one more entry in `MEDIA`.

import { Clapperboard, type LucideIcon } from "@lucide/svelte";

import type { Medium, Room, Scheme, Work, WritingKind } from "../../ipc";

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
  /** The composer's form for it, and that form's words. */
  writingKind: Extract<WritingKind, Medium>;
  linkLabel: string;
  reviewPrompt: string;
  chatRoom: (work: Work) => Room | null;
}

export const MEDIA: Record<Medium, Descriptor> = {
  film: {
    noun: "film",
    plural: "films",
    icon: Clapperboard,
    creditLabel: "Directed by",
    catalogues: [
      { scheme: "imdb", name: "IMDb", host: "imdb.com" },
      { scheme: "tmdb", name: "TMDB", host: "themoviedb.org" },
      { scheme: "wikidata", name: "Wikidata", host: "wikidata.org" },
    ],
    reviewSchemes: ["imdb", "tmdb"],
    writingKind: "film",
    linkLabel: "IMDb or TMDB link",
    reviewPrompt: "What did you make of it?",
    chatRoom: ({ ids }) => (ids.imdb ? { type: "film", imdb: ids.imdb } : null),
  },
};
