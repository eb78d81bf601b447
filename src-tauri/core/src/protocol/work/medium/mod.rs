//! The kinds of work, with a file for each.

mod film;

use serde::{Deserialize, Serialize};

use self::film::FilmFormat;
pub use self::film::{YEARS, is_wikidata_id};
use super::format::Format;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize, specta::Type)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Medium {
    Film,
}

/// Who gave an id. Where two works have several in common, the first decides whether they are the same.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize, specta::Type)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Scheme {
    Imdb,
    Tmdb,
    Wikidata,
}

impl Medium {
    pub(crate) const ALL: &[Self] = &[Self::Film];

    pub(crate) fn format(self) -> &'static dyn Format {
        match self {
            Self::Film => &FilmFormat,
        }
    }

    /// Several media may share one.
    pub(crate) fn review_kinds() -> impl Iterator<Item = u16> {
        Self::ALL.iter().map(|medium| medium.format().review_kind())
    }
}
