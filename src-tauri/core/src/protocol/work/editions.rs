//! A work in all its editions. Only a book has more than one.

use std::collections::BTreeSet;

use super::{Scheme, Work};
use crate::protocol::query::Query;

/// Few books have more, and each few hundred cost every relay a request.
const MOST_ISBNS: usize = 2000;

#[derive(Debug, Clone)]
pub struct Editions {
    pub work: Work,
    /// As a catalogue lists them, in 13 digits.
    pub isbns: BTreeSet<String>,
}

impl Editions {
    pub fn new(work: Work, isbns: impl IntoIterator<Item = String>) -> Self {
        Self { work, isbns: isbns.into_iter().take(MOST_ISBNS).collect() }
    }

    /// As [`Work::keys`], for every edition.
    pub fn keys(&self) -> Vec<String> {
        let others = self.isbns.iter().filter_map(|isbn| self.work.format().id_key(Scheme::Isbn, isbn));
        self.work.keys().into_iter().chain(others).collect()
    }

    pub fn include(&self, other: &Work) -> bool {
        self.work.shares_id(other) || other.id(Scheme::Isbn).is_some_and(|isbn| self.isbns.contains(isbn))
    }

    /// Whether the user's review of this work takes the place of their review of the other. One that names a film by
    /// a better id stays, since more apps show it.
    pub fn supersede(&self, other: &Work) -> bool {
        let is_named_alike = || self.work.id_keys().any(|key| other.identifier() == Some(key));
        self.include(other) && (self.work.format().has_editions() || is_named_alike())
    }

    /// Each way in which a review's tags can name it exactly.
    pub fn review_queries(&self) -> Vec<Query> {
        self.work.format().review_queries(self)
    }

    /// Those of them that find what a new review supersedes. Each is a request for every review that is published.
    pub fn address_queries(&self) -> Vec<Query> {
        let is_needed = |query: &Query| query.tags.contains_key("d") || self.work.format().has_editions();
        self.review_queries().into_iter().filter(|query| is_needed(query) && !query.matches_nothing()).collect()
    }
}

impl Work {
    /// A book in the edition that this `d` tag names, so that a review of it keeps that address.
    pub(crate) fn in_edition(mut self, identifier: &str) -> Self {
        if self.format().has_editions() {
            self.add_reference(identifier);
        }
        self
    }
}
