//! What a catalogue can be asked. Every answer is cached, and the methods that return no future read only that cache.

use futures_util::future::BoxFuture;
use serde::{Deserialize, Serialize};
use url::Url;

use super::{
    careers::Careers,
    details::Details,
    episodes::EpisodeGuides,
    service::{Unanswered, Urgency},
};
use crate::{
    Result,
    account::CatalogueName,
    protocol::work::{Medium, Work, stored},
};

/// A work as a catalogue lists it. It is cached, so a new field needs a default.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct CatalogueEntry {
    #[serde(rename = "film", with = "stored")]
    pub work: Work,
    #[serde(rename = "directors")]
    pub creators: Vec<String>,
}

/// How much is wanted of a work.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Extent {
    /// For many at once: ids, title, poster, creators, running time, genres and countries.
    Wall,
    /// For one: also its synopsis, cast, editions and episodes.
    Page,
}

pub type Searching<'a> = BoxFuture<'a, Result<Vec<CatalogueEntry>>>;

/// One that the user has turned off is only read from the cache. Catalogues differ in what they offer, so most methods are optional.
pub trait Catalogue: Send + Sync {
    fn name(&self) -> CatalogueName;

    fn media(&self) -> &'static [Medium];

    /// Fetches what the cache lacks of these works, given what the catalogues before this one know of them.
    fn describe<'a>(&'a self, known: &'a [Details], extent: Extent, urgency: Urgency) -> BoxFuture<'a, Result<()>>;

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

    /// The ISBNs of all the work's editions, in 13 digits.
    fn isbns(&self, _work: &Work) -> Vec<String> {
        Vec::new()
    }

    fn careers(&self) -> Option<&dyn Careers> {
        None
    }

    fn episode_guides(&self) -> Option<&dyn EpisodeGuides> {
        None
    }

    fn titles(&self) -> Option<&dyn Titles> {
        None
    }
}

/// Finds every work with an exact title, for many titles at once. Imports and namesakes need it.
pub trait Titles: Sync {
    /// What to give the other methods as the title of a work by these people.
    fn name_for(&self, title: &str, _creators: &[String]) -> String {
        title.to_owned()
    }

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
        Self { work, creators: Vec::new() }
    }
}
