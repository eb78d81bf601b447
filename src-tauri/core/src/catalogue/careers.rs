//! The works of a director, an actor or an author.

use futures_util::future::BoxFuture;
use serde::{Deserialize, Serialize};

use super::{Attribution, ContributorId, Works};
use crate::{Result, protocol::work::Work};

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, specta::Type)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Part {
    Director,
    /// Of a series.
    Creator,
    Author,
    Actor,
}

pub struct Career {
    pub name: String,
    /// Plain text, with a line for each paragraph.
    pub biography: Option<String>,
    /// Its address.
    pub portrait: Option<String>,
    /// In no order, and each once for each part.
    pub works: Vec<(Part, Work)>,
    /// False if the catalogue has more works than were fetched.
    pub is_complete: bool,
    pub attributions: Vec<Attribution>,
}

/// Of the people whom a catalogue names, by its own ids.
pub trait Careers: Sync {
    /// Unless the cache is fresh.
    fn fetch_career<'a>(&'a self, id: &'a str) -> BoxFuture<'a, Result<()>>;

    /// From the cache.
    fn career(&self, id: &str) -> Result<Option<Career>>;
}

impl Works {
    /// Asks for a person's works, unless the cache has them or their catalogue is turned off.
    pub async fn look_up_contributor(&self, contributor: &ContributorId) -> Result<()> {
        match self.careers(contributor) {
            Some(careers) if self.session.may_ask(contributor.catalogue)? => {
                careers.fetch_career(&contributor.id).await
            }
            _ => Ok(()),
        }
    }

    pub(crate) fn career(&self, contributor: &ContributorId) -> Result<Option<Career>> {
        self.careers(contributor).map_or(Ok(None), |careers| careers.career(&contributor.id))
    }

    fn careers(&self, contributor: &ContributorId) -> Option<&dyn Careers> {
        self.catalogues.iter().find(|catalogue| catalogue.name() == contributor.catalogue)?.careers()
    }
}
