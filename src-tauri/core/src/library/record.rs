//! What the diary keeps of one work. This is a file format: a new field needs a default or a migration.

use serde::{Deserialize, Serialize};

use crate::protocol::{
    day::Day,
    work::{Work, stored},
};

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Record {
    #[serde(rename = "film", with = "stored")]
    pub work: Work,
    /// In half stars.
    pub rating: Option<Dated<u8>>,
    pub text: Option<Dated<String>>,
    /// Oldest first.
    pub viewings: Vec<Viewing>,
    /// When it was put on the watchlist.
    pub wanted_at: Option<u32>,
    /// It has been seen, perhaps on no known day.
    pub is_seen: bool,
    /// The title and year of an imported row that the user has said is this work.
    pub imported_as: Option<String>,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Dated<T> {
    pub value: T,
    /// Without one it is older than everything.
    pub on: Option<Day>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Viewing {
    pub on: Day,
    pub is_rewatch: bool,
}

impl Record {
    /// With nothing recorded yet.
    pub fn of(work: Work) -> Self {
        Self {
            work,
            rating: None,
            text: None,
            viewings: Vec::new(),
            wanted_at: None,
            is_seen: false,
            imported_as: None,
        }
    }

    /// When it was last rated or reviewed.
    pub fn reviewed_on(&self) -> Option<Day> {
        self.rating.as_ref().and_then(|rating| rating.on).max(self.text.as_ref().and_then(|text| text.on))
    }

    pub fn is_reviewed(&self) -> bool {
        self.rating.is_some() || self.text.is_some()
    }

    pub fn seen_on(&self) -> Option<Day> {
        self.viewings.last().map(|viewing| viewing.on).or(self.reviewed_on())
    }

    pub fn is_blank(&self) -> bool {
        !self.is_seen && self.wanted_at.is_none()
    }

    /// One a day. Any after the first is a rewatch.
    pub fn add_viewing(&mut self, viewing: Viewing) {
        if let Err(index) = self.viewings.binary_search_by_key(&viewing.on, |known| known.on) {
            self.viewings.insert(index, viewing);
        }
        self.viewings.iter_mut().skip(1).for_each(|later| later.is_rewatch = true);
        self.is_seen = true;
    }

    /// Adds what `other` knows. A rating or a text replaces only one that is no newer.
    pub fn absorb(&mut self, other: &Self) {
        fn keep_newer<T: Clone + PartialEq>(own: &mut Option<Dated<T>>, other: &Option<Dated<T>>) {
            let replaces = |new: &&Dated<T>| own.as_ref().is_none_or(|old| new.value != old.value && new.on >= old.on);
            if let Some(new) = other.as_ref().filter(replaces) {
                *own = Some(new.clone());
            }
        }
        other.viewings.iter().for_each(|viewing| self.add_viewing(*viewing));
        keep_newer(&mut self.rating, &other.rating);
        keep_newer(&mut self.text, &other.text);
        self.work = self.work.filled_from(&other.work);
        // A work that has been seen since is off the watchlist, and an old export must not put it back.
        let is_wanted = |at: &u32| !self.is_seen || self.seen_on().is_some_and(|seen| seen.noon() < *at);
        self.wanted_at = self.wanted_at.or(other.wanted_at.filter(is_wanted));
        self.is_seen |= other.is_seen;
        self.imported_as = self.imported_as.take().or_else(|| other.imported_as.clone());
    }
}
