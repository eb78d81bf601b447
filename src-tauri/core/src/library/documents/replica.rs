//! A document, and how two copies of it merge. It travels between releases, so it is a file format.

use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};
use serde_json::json;

use super::part::{Change, Fields, Part};
use crate::{library::record::short_hash, store::library::documents::Summary};

/// The part of a work's document, and the field of a list's item, that says which work it is. Catalogues change it
/// without the user.
pub const IDENTITY: &str = "work";

/// What each part reads, by its key.
pub type Reading = BTreeMap<String, Fields>;
/// By the change that wrote each.
type Versions = BTreeMap<Change, Part>;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Sort {
    Work,
    List,
}

/// A part that one copy lacks is new if that copy has not seen the change that wrote it, and deleted if it has.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Replica {
    pub sort: Sort,
    /// Every id that the work or the list has had on any computer.
    pub names: BTreeSet<String>,
    seen: BTreeSet<Change>,
    parts: BTreeMap<String, Versions>,
}

impl Replica {
    pub fn new(sort: Sort, name: &str) -> Self {
        Self { sort, names: [name.to_owned()].into(), seen: BTreeSet::new(), parts: BTreeMap::new() }
    }

    pub fn keys(&self) -> impl Iterator<Item = &str> {
        self.parts.keys().map(String::as_str)
    }

    pub fn has(&self, key: &str) -> bool {
        self.parts.contains_key(key)
    }

    /// Empty if there is none.
    pub fn part(&self, key: &str) -> Part {
        Part::uniting(self.parts.get(key).into_iter().flat_map(Versions::values))
    }

    pub fn is_deleted(&self) -> bool {
        self.keys().all(|key| key == IDENTITY)
    }

    pub fn holds_all_of(&self, other: &Self) -> bool {
        self.seen.is_superset(&other.seen) && self.names.is_superset(&other.names)
    }

    pub fn put(&mut self, key: &str, part: Part, change: &Change) {
        self.seen.insert(change.clone());
        self.parts.insert(key.to_owned(), [(change.clone(), part)].into());
    }

    pub fn remove(&mut self, key: &str, change: &Change) {
        if self.parts.remove(key).is_some() {
            self.seen.insert(change.clone());
        }
    }

    /// Makes it read as `new`, where it reads as `old`. Fields that neither has are a later release's, and stay.
    pub fn rewrite(&mut self, old: &Reading, new: &Reading, change: &Change) {
        old.keys().filter(|key| !new.contains_key(*key)).for_each(|key| self.remove(key, change));
        for (key, fields) in new.iter().filter(|(key, fields)| old.get(*key) != Some(fields)) {
            let mut part = self.part(key);
            for name in fields.keys().chain(old.get(key).into_iter().flat_map(Fields::keys)) {
                part.write(name, fields.get(name).unwrap_or_default(), change);
            }
            self.put(key, part, change);
        }
    }

    /// Where one was deleted while the other was edited, the edited one stays whole, by way of `change`.
    pub fn merge(&mut self, mut other: Self, change: &Change) {
        self.settle_deletions_of(&other, change);
        other.settle_deletions_of(self, change);
        for (key, versions) in &mut self.parts {
            let theirs = other.parts.get(key);
            versions.retain(|by, _| !other.seen.contains(by) || theirs.is_some_and(|theirs| theirs.contains_key(by)));
        }
        for (key, versions) in other.parts {
            self.parts.entry(key).or_default().extend(versions.into_iter().filter(|(by, _)| !self.seen.contains(by)));
        }
        self.parts.retain(|_, versions| !versions.is_empty());
        self.seen.extend(other.seen);
        self.names.extend(other.names);
    }

    /// Copies that have seen the same changes are equal.
    pub fn version(&self) -> String {
        short_hash(&json!([self.names, self.seen]).to_string())
    }

    pub fn summary(&self, conflicts: &[serde_json::Value]) -> Summary {
        let conflict = (!conflicts.is_empty()).then(|| short_hash(&json!(conflicts).to_string()));
        Summary { names: self.names.iter().cloned().collect(), version: self.version(), conflict }
    }

    /// A user's edit outlives a deletion that did not know of it, and a catalogue's does not.
    fn settle_deletions_of(&mut self, other: &Self, change: &Change) {
        if self.seen.is_superset(&other.seen) {
            return;
        }
        let is_unseen = |versions: &Versions| versions.keys().any(|by| !other.seen.contains(by));
        let (matched, edited): (Vec<String>, Vec<String>) = (self.parts.iter())
            .filter(|(key, versions)| *key != IDENTITY && !other.has(key) && is_unseen(versions))
            .map(|(key, _)| key.clone())
            .partition(|key| self.part(key).written_beyond(&other.seen).eq([IDENTITY]));
        if other.is_deleted() && !edited.is_empty() {
            for key in self.parts.keys().cloned().collect::<Vec<_>>() {
                self.put(&key, self.part(&key), change);
            }
        } else {
            matched.iter().for_each(|key| self.remove(key, change));
        }
    }
}
