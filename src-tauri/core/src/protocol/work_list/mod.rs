//! A published list of works: kind 30003, with an `i` tag a work. docs/events.md describes Matinee's own tags.
//!
//! They name a work by its *key*: its `i` value without `imdb:`, or its place if it has no id. So they stay true when
//! another app moves or removes `i` tags.

mod ids;
mod reading;
#[cfg(test)]
mod tests;
mod version;
mod writing;

use nostr::PublicKey;
use serde::{Deserialize, Serialize};

pub use self::{
    ids::{external_ids, spellings},
    version::Version,
};
use super::{kind, query::Query, relay_document::grouped, work::Work};

/// The `d` tag of the list that a person's page shows as their favourites.
pub const FAVOURITES: &str = "favourite-works";
pub const MOST_FAVOURITES: usize = 4;

/// One tag for all titles and years, as "KEY YEAR TITLE": a tag each would halve the works that relays take.
const WORKS: &str = "works";
const NO_YEAR: &str = "-";
/// The keys of the works that would be taken for films.
const SERIES: &str = "series";
const BOOKS: &str = "books";
/// "KEY OL…W" for each book that is listed by one edition's ISBN.
const EDITIONS: &str = "editions";
const NOTE: &str = "note";
const RANKED: &str = "ranked";
const TOTAL: &str = "total";

/// Texts are whole, so whoever shows a stranger's list shortens them.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct PublishedList {
    pub identifier: String,
    /// It may be empty.
    pub title: String,
    pub description: String,
    pub is_ranked: bool,
    pub items: Vec<ListItem>,
    /// How many works the whole list has, if these are only its first.
    pub total: Option<u32>,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, specta::Type)]
#[non_exhaustive]
pub struct ListItem {
    pub work: Work,
    pub note: String,
}

pub fn address(author: &PublicKey, identifier: &str) -> String {
    format!("{}:{}:{identifier}", kind::WORK_LIST, author.to_hex())
}

/// For a list's newest version, and for its withdrawal.
pub fn queries(author: &PublicKey, identifier: &str) -> [Query; 2] {
    let by_author = |kind| Query::of_kinds([kind]).by([*author]);
    [
        by_author(kind::WORK_LIST).tag("d", [identifier]),
        by_author(kind::DELETION).tag("a", [address(author, identifier)]),
    ]
}

fn key_of(id: &str) -> &str {
    id.strip_prefix("imdb:").unwrap_or(id)
}

/// Ends the description of a list that was cut short, for apps that do not know the `total` tag.
fn shortness_remark(count: usize, total: u32) -> String {
    format!("These are the first {} of {} works.", grouped(count as u64), grouped(total.into()))
}
