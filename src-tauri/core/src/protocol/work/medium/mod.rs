//! The kinds of work, with a file for each.

mod book;
mod film;
mod letterboxd;
mod links;
mod marks;
mod screen;
mod series;

use serde::{Deserialize, Serialize};

use self::{book::BookFormat, film::FilmFormat, series::SeriesFormat};
pub use self::{
    book::isbn_spellings,
    film::{YEARS, is_wikidata_id},
    letterboxd::{letterboxd_id, same_letterboxd_film},
    links::{is_on_site, link_in, segment_after},
};
use super::format::Format;
use crate::protocol::kind;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize, specta::Type)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Medium {
    Film,
    Series,
    Book,
}

/// Who gave an id. Where two films or series have several in common, the first decides whether they are the same.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize, specta::Type)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Scheme {
    Imdb,
    Tmdb,
    Wikidata,
    /// 13 digits.
    Isbn,
    /// The address of a film's page. It tells namesakes apart in the library, and is never published.
    Letterboxd,
    /// A book's number there. It is never published either.
    Goodreads,
    /// A series' number there.
    Tvmaze,
    /// A book in all its editions, such as `OL45804W`.
    Openlibrary,
}

impl Medium {
    pub(crate) const ALL: &[Self] = &[Self::Film, Self::Series, Self::Book];

    pub(crate) fn format(self) -> &'static dyn Format {
        match self {
            Self::Film => &FilmFormat,
            Self::Series => &SeriesFormat,
            Self::Book => &BookFormat,
        }
    }

    /// As in JSON.
    pub(crate) fn name(self) -> &'static str {
        self.format().words().noun
    }

    /// Some client reviews every medium in each of them.
    pub(crate) fn review_kinds() -> impl Iterator<Item = u16> {
        [kind::FILM_REVIEW, kind::BOOK_REVIEW].into_iter()
    }
}
