//! The values of a list's `i` tags (NIP-73).

use crate::protocol::work::{Editions, Medium, Scheme, Work, isbn_spellings};

const LONGEST_ID_BYTES: usize = 64;

/// As Matinee spells them, the one that it writes first. An IMDb id is the same here for a film and a series, since
/// other apps' lists do not tell them apart.
pub fn external_ids(work: &Work) -> Vec<String> {
    let spelled = |(scheme, id): (&Scheme, &String)| {
        let prefix = match scheme {
            Scheme::Imdb => "imdb",
            Scheme::Tmdb if work.medium == Medium::Series => "tmdb:tv",
            Scheme::Tmdb => "tmdb:movie",
            Scheme::Wikidata => "wikidata",
            Scheme::Isbn => "isbn",
            Scheme::Tvmaze => "tvmaze",
            Scheme::Openlibrary => "openlibrary",
            Scheme::Letterboxd | Scheme::Goodreads => return None,
        };
        work.format().is_id(*scheme, id).then(|| format!("{prefix}:{id}"))
    };
    work.ids.iter().filter_map(spelled).collect()
}

/// Every `i` value under which some app may list the work, those of a book's other editions last.
pub fn spellings(Editions { work, isbns }: &Editions) -> Vec<String> {
    let mut values = external_ids(work);
    values.retain(|value| !value.starts_with("isbn:"));
    values.extend(work.id(Scheme::Imdb).map(|id| format!("omdb:{id}")));
    let own = work.id(Scheme::Isbn);
    let others = isbns.iter().map(String::as_str).filter(|isbn| Some(*isbn) != own);
    values.extend(own.into_iter().chain(others).flat_map(isbn_spellings));
    values
}

/// A film, where the id does not say.
pub(super) fn work_with_id(value: &str) -> Option<Work> {
    let (medium, scheme, id) = match value.split_once(':').filter(|_| value.len() <= LONGEST_ID_BYTES)? {
        // x2nostr's "OMDb id" is IMDb's.
        ("imdb" | "omdb", id) => (Medium::Film, Scheme::Imdb, id),
        ("tmdb", id) => match id.split_once(':')? {
            ("movie", id) => (Medium::Film, Scheme::Tmdb, id),
            ("tv", id) => (Medium::Series, Scheme::Tmdb, id),
            _ => return None,
        },
        ("wikidata", id) => (Medium::Film, Scheme::Wikidata, id),
        ("tvmaze", id) => (Medium::Series, Scheme::Tvmaze, id),
        ("openlibrary", id) => (Medium::Book, Scheme::Openlibrary, id),
        ("isbn", _) => return Work::from_reference(Medium::Book, value),
        _ => return None,
    };
    let mut work = Work::blank(medium);
    work.fill_id(scheme, Some(id));
    medium.format().is_id(scheme, id).then_some(work)
}
