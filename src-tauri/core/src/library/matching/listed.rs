//! Gives ids to works that are only on a list, since other apps show a published list by its ids. Only sure matches are
//! made, and the user is asked nothing.

use std::collections::{BTreeSet, HashMap, HashSet};

use rusqlite::Connection;

use super::Match;
use crate::{
    Result,
    library::{Library, lines, work_list::StoredList},
    protocol::work::{Medium, Work},
    store::library::lists as rows,
};

/// The titles that are left to ask about, as of one state of the lists.
#[derive(Default)]
pub struct ListedTitles {
    lists_size: Option<(u32, i64)>,
    /// Until a list is added, which may have them too.
    asked: HashSet<String>,
    left: BTreeSet<String>,
}

impl ListedTitles {
    /// The lists are read again only if they have changed in size, since this is asked after every change of the library.
    pub fn next(&mut self, db: &Connection, medium: Medium, most: usize) -> Result<Vec<String>> {
        let size = Some(rows::size(db)?);
        if size != self.lists_size && self.left.is_empty() {
            if size.map(|(lists, _)| lists) != self.lists_size.map(|(lists, _)| lists) {
                self.asked.clear();
            }
            for (_, list) in rows::all::<StoredList>(db)? {
                let open = unmatched(db, &list, medium)?.into_iter();
                self.left.extend(open.filter_map(|index| list.items[index].work.title.clone()));
            }
            self.left.retain(|title| !self.asked.contains(title));
            self.lists_size = size;
        }
        Ok(self.left.iter().take(most).cloned().collect())
    }

    pub fn note_asked(&mut self, titles: &[String]) {
        self.left.retain(|title| !titles.contains(title));
        self.asked.extend(titles.iter().cloned());
    }
}

impl Library<'_> {
    /// From the cache, for the works with these titles. True if any has been matched.
    pub(super) fn match_listed(&self, db: &Connection, medium: Medium, titles: &[String]) -> Result<bool> {
        let mut has_matched = false;
        for (id, mut list) in rows::all::<StoredList>(db)? {
            let before = list.clone();
            for index in unmatched_among(db, &before, |work| is_open(work, medium) && has_title(work, titles))? {
                let work = &mut list.items[index].work;
                if let Match::Sure(found) = self.match_of(work, false) {
                    *work = work.filled_from(&found);
                }
            }
            if list != before {
                rows::put(db, &id, &list)?;
                has_matched = true;
            }
        }
        Ok(has_matched)
    }
}

fn has_title(work: &Work, titles: &[String]) -> bool {
    work.title.as_ref().is_some_and(|title| titles.contains(title))
}

/// A book is told by its author, which a list does not have.
fn is_open(work: &Work, medium: Medium) -> bool {
    work.medium == medium && !work.format().has_editions() && !work.has_id() && work.year.is_some()
}

fn unmatched(db: &Connection, list: &StoredList, medium: Medium) -> Result<Vec<usize>> {
    unmatched_among(db, list, |work| is_open(work, medium))
}

/// Without those that have a namesake on the list, and those that the library has, or has a namesake of.
fn unmatched_among(db: &Connection, list: &StoredList, is_wanted: impl Fn(&Work) -> bool) -> Result<Vec<usize>> {
    let works = || list.items.iter().map(|item| &item.work);
    let mut positions = Vec::new();
    for (position, work) in works().enumerate().filter(|(_, work)| is_wanted(work)) {
        positions.extend(lines::titled_like(db, work)?.is_empty().then_some(position));
    }
    if !positions.is_empty() {
        let mut namesakes = HashMap::<_, u32>::new();
        works().for_each(|work| *namesakes.entry(work.title_key()).or_default() += 1);
        positions.retain(|position| namesakes[&list.items[*position].work.title_key()] == 1);
    }
    Ok(positions)
}
