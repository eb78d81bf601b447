//! What a catalogue can be asked. Every answer is cached, and the methods that return no future read only that cache.

use futures_util::future::BoxFuture;
use serde::{Deserialize, Serialize};
use url::Url;

use super::service::{Unanswered, Urgency};
use crate::{
    Result,
    protocol::work::{Medium, Work, stored},
};

/// A work as a catalogue lists it. It is cached, so a new field needs a default.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct CatalogueEntry {
    #[serde(rename = "film", with = "stored")]
    pub work: Work,
    pub directors: Vec<String>,
}

/// All that can be shown of a work.
pub struct Details {
    pub work: Work,
    pub directors: Vec<String>,
    pub minutes: Option<u16>,
    pub synopsis: Option<String>,
    /// Its address.
    pub poster: Option<String>,
    pub uses_tmdb: bool,
}

pub type Searching<'a> = BoxFuture<'a, Result<Vec<CatalogueEntry>>>;

/// One that the user has turned off asks nothing. Catalogues differ in what they offer, so most methods are optional.
pub trait Catalogue: Send + Sync {
    fn media(&self) -> &'static [Medium];

    /// Fetches what the cache lacks of these works, given what the catalogues before this one know of them.
    fn describe<'a>(&'a self, known: &'a [Details], urgency: Urgency) -> BoxFuture<'a, Result<()>>;

    /// `None` if it does not search.
    fn search<'a>(&'a self, _medium: Medium, _title: &'a str) -> Result<Option<Searching<'a>>> {
        Ok(None)
    }

    /// For a link that holds no id. `None` if it does not know the site.
    fn find_link<'a>(&'a self, _medium: Medium, _link: &'a Url) -> Option<Searching<'a>> {
        None
    }

    fn by_id(&self, _work: &Work) -> Option<CatalogueEntry> {
        None
    }

    /// Fills in what is still missing.
    fn add_details(&self, _details: &mut Details) -> Result<()> {
        Ok(())
    }

    fn titles(&self) -> Option<&dyn Titles> {
        None
    }
}

/// Finds every work with an exact title, for many titles at once. Imports and namesakes need it.
pub trait Titles: Sync {
    /// Those that it would have to ask about.
    fn unasked<'a>(&self, medium: Medium, titles: &[&'a str]) -> Result<Vec<&'a str>>;

    /// How many fit one request.
    fn at_once(&self) -> usize;

    fn fetch(&self, medium: Medium, titles: Vec<String>, urgency: Urgency) -> BoxFuture<'_, Result<(), Unanswered>>;

    fn titled(&self, medium: Medium, title: &str) -> Vec<CatalogueEntry>;

    /// Among the works that it has told of before, those whose titles hold these words.
    fn seen_before(&self, medium: Medium, words: &str) -> Result<Vec<CatalogueEntry>>;
}

impl CatalogueEntry {
    pub fn of(work: Work) -> Self {
        Self { work, directors: Vec::new() }
    }
}

impl From<CatalogueEntry> for Details {
    fn from(CatalogueEntry { work, directors }: CatalogueEntry) -> Self {
        Self { work, directors, minutes: None, synopsis: None, poster: None, uses_tmdb: false }
    }
}
