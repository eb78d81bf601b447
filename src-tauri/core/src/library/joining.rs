//! Gives a record the ids that a catalogue knows, and joins records that turn out to be of one work.

use rusqlite::Connection;

use super::{
    keys,
    lines::{self, Line},
    record::{Entry, Record},
};
use crate::{Result, catalogue::BookTitle, protocol::work::Work, store::library as rows};

/// The line with the ids of `found`, not yet saved. If the library has that work already, the two become one.
pub fn identified(db: &Connection, mut line: Line, found: &Work) -> Result<Line> {
    let (before, in_full) = (line.body.work.clone(), line.body.work.filled_from(found));
    let is_the_same = |other: &Line| other.id != line.id && may_be_one(&other.body.work, &in_full);
    if let Some(mut known) = lines::all_by_id(db, found)?.into_iter().find(is_the_same) {
        known.body.unite(&line.body);
        known.is_queued |= line.is_queued;
        rows::remove(db, &line.id)?;
        line = known;
    }
    line.body.learn(found);
    // An export that has no id for it must find it again, whatever year it has been given.
    before.title_key().into_iter().filter(|_| !before.has_id()).for_each(|key| line.body.add_title(key));
    Ok(line)
}

/// Of two works that share an id. Catalogues sometimes list the volumes of a series as editions of one book.
pub fn may_be_one(one: &Work, other: &Work) -> bool {
    if !one.format().has_editions() {
        return !one.differs_from(other);
    }
    let numbers = |work: &Work| {
        let key = BookTitle::of(work.title.as_deref()?).key();
        key.split('-').rev().find_map(|word| word.parse::<u8>().ok())
    };
    numbers(one).zip(numbers(other)).is_none_or(|(one, other)| one == other)
}

impl Record {
    fn learn(&mut self, found: &Work) {
        let published = self.published_as().map(|(_, work)| work.clone());
        self.work = self.work.filled_from(found);
        published.inspect(|work| self.keep_address_of(work));
        if self.work.format().has_editions() {
            self.remember_ids_of(found);
        }
    }

    /// As [`Self::join`], where both may have ids, reviews and the user's edits.
    fn unite(&mut self, other: &Self) {
        let own = self.clone();
        self.join(other);
        // Otherwise the next import would not know the entries that the user has edited.
        for entry in &mut self.entries {
            other.entry(&entry.id).inspect(|original| entry.origin = original.origin.clone());
        }
        if self.work.format().has_editions() {
            // The edition that the user has named, rather than one that a match has given.
            self.work.ids.extend(other.work.ids.clone());
            self.wanted_at = own.wanted_at.or(other.wanted_at);
            for edition in [&own, other] {
                self.keep_stars(edition.rating.map(|rating| rating.half_stars));
                self.remember_ids_of(&edition.work);
            }
        }
        let latest = own.published_as().into_iter().chain(other.published_as()).max_by_key(|(signed_at, _)| *signed_at);
        latest.inspect(|(_, work)| self.keep_address_of(work));
    }

    /// When its review was signed, and the work as that names it. One that is named by its title moves to its id when
    /// the user publishes it again.
    fn published_as(&self) -> Option<(u32, &Work)> {
        let review = self.published().filter(|review| review.address.is_some() && self.work.has_id())?;
        Some((review.created_at, &self.work))
    }

    /// A review's address is its work's first id, so none may come before the one that it was published under.
    fn keep_address_of(&mut self, published: &Work) {
        let (all, format) = (self.work.clone(), self.work.format());
        let first = published.ids.iter().find(|(scheme, id)| format.id_key(**scheme, id).is_some());
        self.work.ids.extend(published.ids.clone());
        self.work.ids.retain(|scheme, id| {
            format.id_key(*scheme, id).is_none() || first.is_none_or(|(first, _)| scheme >= first)
        });
        self.remember_ids_of(&all);
    }

    /// A work has room for one id in each scheme. The others stay as keys, by which imports and pages find it.
    fn remember_ids_of(&mut self, work: &Work) {
        let own = keys::by_ids(&self.work);
        keys::by_ids(work).into_iter().filter(|key| !own.contains(key)).for_each(|key| self.add_title(key));
    }

    /// Only one edition's stars can be the rating, so the other's become an entry.
    fn keep_stars(&mut self, half_stars: Option<u8>) {
        let is_kept =
            self.half_stars() == half_stars || self.entries.iter().any(|entry| entry.half_stars == half_stars);
        if half_stars.is_some() && !is_kept {
            self.add_entry(Entry { half_stars, ..Entry::new() });
        }
    }
}
