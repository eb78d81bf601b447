//! A book is matched by its title and its author. Its year tells little, since exports often give an edition's.

use std::cmp::Reverse;

use super::Match;
use crate::{
    catalogue::{BookTitle, CatalogueEntry},
    library::{Library, record::Record},
};

/// A catalogue lists a much printed book again for its stray editions. The real one has this many times as many.
const EDITIONS_AHEAD: usize = 5;

impl Library<'_> {
    /// From the cache. Sure only for the same title in full, where no other work comes near in its number of editions.
    pub(super) fn match_of_book(&self, record: &Record, is_in_doubt: bool) -> Match {
        let work = &record.work;
        let Some((titles, title)) = self.works.titles(work.medium).zip(work.title.as_deref()) else {
            return Match::None;
        };
        let mut near = titles.titled(work.medium, &titles.name_for(title, &record.creators));
        let editions = |entry: &CatalogueEntry| self.works.isbns(&entry.work).len().max(1);
        near.sort_by_cached_key(|entry| Reverse(editions(entry)));
        let wanted = BookTitle::of(title).key();
        let has_the_title =
            |entry: &CatalogueEntry| entry.work.title.as_deref().is_some_and(|own| BookTitle::of(own).key() == wanted);
        let Some((first, others)) = near.split_first() else { return Match::None };
        let is_rival =
            |other: &CatalogueEntry| has_the_title(other) && editions(other) * EDITIONS_AHEAD > editions(first);
        match has_the_title(first) && !others.iter().any(is_rival) && !is_in_doubt {
            true => Match::Sure(first.work.clone()),
            false => Match::Doubtful(near),
        }
    }
}
