//! All that catalogues can tell of a work.

use serde::{Deserialize, Serialize};

use super::CatalogueEntry;
use crate::{account::CatalogueName, protocol::work::Work};

/// Each catalogue fills in what those before it have left empty.
pub struct Details {
    pub work: Work,
    /// In the user's language, where that differs. It is shown, and never published.
    pub local_title: Option<String>,
    /// A film's directors, a series' creators or a book's authors.
    pub creators: Vec<Contributor>,
    pub cast: Vec<Contributor>,
    /// Of a film, or of one episode.
    pub minutes: Option<u16>,
    pub pages: Option<u16>,
    pub genres: Vec<String>,
    pub countries: Vec<String>,
    /// Plain text, with a line for each paragraph.
    pub synopsis: Option<String>,
    /// Its address.
    pub poster: Option<String>,
    pub attributions: Vec<Attribution>,
}

/// Someone who made a work, or acts in it.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, specta::Type)]
#[non_exhaustive]
pub struct Contributor {
    pub name: String,
    /// Without one they have no page.
    pub id: Option<ContributorId>,
}

#[derive(Debug, Clone, PartialEq, Eq, Hash, Serialize, Deserialize, specta::Type)]
#[non_exhaustive]
pub struct ContributorId {
    pub catalogue: CatalogueName,
    /// It may come from a host, so a catalogue checks it before it goes into a request.
    pub id: String,
}

/// A catalogue that gave some of what is shown. Its terms ask for this on screen.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, specta::Type)]
#[non_exhaustive]
pub struct Attribution {
    pub catalogue: CatalogueName,
    /// Its own page of the work or the person.
    pub link: Option<String>,
}

impl Contributor {
    pub(crate) fn named(name: String) -> Self {
        Self { name, id: None }
    }
}

impl From<CatalogueEntry> for Details {
    fn from(CatalogueEntry { work, creators }: CatalogueEntry) -> Self {
        Self {
            work,
            local_title: None,
            creators: creators.into_iter().map(Contributor::named).collect(),
            cast: Vec::new(),
            minutes: None,
            pages: None,
            genres: Vec::new(),
            countries: Vec::new(),
            synopsis: None,
            poster: None,
            attributions: Vec::new(),
        }
    }
}
