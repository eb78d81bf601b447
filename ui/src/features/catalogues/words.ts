// The one choice about catalogues is put in the same words wherever it is offered.

export const WHAT_THEY_GIVE =
  "Posters, synopses, casts, episodes and covers come from Wikipedia, Wikidata, TVmaze and Open Library.";

export const WHAT_THEY_LEARN =
  "They learn your IP address, what you search for and look at, and which works are in your library. They are not told your account, your stars or your words.";
