//! Looks many books up in one request. Only the search takes more than one at a time.

use super::{
    OpenLibrary,
    book::{Book, FIELDS, Listed},
    cache::{BOOK, ISBN},
};
use crate::{
    Result,
    catalogue::service::{Reason, Unanswered, Urgency},
    network::http::network,
    protocol::work::{Scheme, Work},
};

const IDS_AT_ONCE: usize = 40;
pub const MOST_HITS: usize = 100;

pub struct Hits {
    pub found: Vec<Listed>,
    /// False if more works matched than were given.
    pub is_complete: bool,
}

impl OpenLibrary {
    /// Asks about those that are not fresh in the cache. What earlier batches gave is kept if one fails.
    pub(super) async fn fetch_by_ids(&self, works: impl Iterator<Item = &Work>, urgency: Urgency) -> Result<()> {
        let (mut ids, mut isbns) = (Vec::new(), Vec::new());
        for work in works {
            match (work.id(Scheme::Openlibrary), work.id(Scheme::Isbn)) {
                (Some(id), _) if self.is_fresh(BOOK, id) && self.book_of(work).is_some() => {}
                // The id may be of a work that has since been merged into another, which has its editions.
                (id, isbn) => {
                    ids.extend(id.map(str::to_owned));
                    isbns.extend(isbn.map(str::to_owned));
                }
            }
        }
        self.fetch_ids(ids, urgency).await?;
        for batch in self.stale(ISBN, isbns).chunks(IDS_AT_ONCE) {
            let Hits { found, .. } = self.hits(&format!("isbn:({})", batch.join(" OR ")), &[], urgency).await?;
            let unknown = batch.iter().filter(|isbn| !found.iter().any(|listed| listed.isbns.contains(isbn)));
            self.put(ISBN, unknown.map(|isbn| (isbn, self.cached::<String>(ISBN, isbn))))?;
        }
        Ok(())
    }

    pub(super) async fn fetch_ids(&self, ids: Vec<String>, urgency: Urgency) -> Result<()> {
        for batch in self.stale(BOOK, ids).chunks(IDS_AT_ONCE) {
            let keys: Vec<String> = batch.iter().map(|id| format!("/works/{id}")).collect();
            let Hits { found, .. } = self.hits(&format!("key:({})", keys.join(" OR ")), &[], urgency).await?;
            let unknown = batch.iter().filter(|id| !found.iter().any(|listed| listed.book.id == **id));
            self.put(BOOK, unknown.map(|id| (id, self.cached::<Book>(BOOK, id))))?;
        }
        Ok(())
    }

    /// Asks the search, and caches the works that it gives.
    pub(super) async fn hits(
        &self,
        query: &str,
        options: &[(&str, &str)],
        urgency: Urgency,
    ) -> Result<Hits, Unanswered> {
        let most = MOST_HITS.to_string();
        let limit = options.iter().all(|(name, _)| *name != "limit").then_some(("limit", most.as_str()));
        let asked: Vec<_> =
            [("q", query), ("fields", FIELDS)].into_iter().chain(limit).chain(options.iter().copied()).collect();
        let answer = self.get("search.json", &asked, urgency).await?;
        // An answer of another shape must not be cached as "unknown".
        let Some(works) = answer["docs"].as_array() else {
            return Err(Unanswered {
                failure: network("Open Library’s search gave no results."),
                reason: Reason::Other,
            });
        };
        let mut found: Vec<Listed> = works.iter().take(MOST_HITS).filter_map(Listed::read).collect();
        self.keep(&mut found)?;
        let is_complete = answer["numFound"].as_u64().is_none_or(|all| all <= works.len().min(MOST_HITS) as u64);
        Ok(Hits { found, is_complete })
    }

    fn stale(&self, what: &str, mut names: Vec<String>) -> Vec<String> {
        names.sort();
        names.dedup();
        names.retain(|name| !self.is_fresh(what, name));
        names
    }
}

impl Hits {
    pub fn ids(&self) -> Vec<String> {
        self.found.iter().map(|listed| listed.book.id.clone()).collect()
    }
}
