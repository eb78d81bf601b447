//! Tells which of a list's items is which work.

use std::collections::HashMap;

use rusqlite::Connection;

use super::with_known_ids;
use crate::{
    Result,
    library::{Library, keys, work_list::ListItem},
    protocol::work::Work,
};

/// By a shared id; or by title and year, unless an id says that they are two.
pub fn is_same_work(one: &Work, other: &Work) -> bool {
    let is_named_alike = || one.year == other.year && one.title.is_some() && one.title_key() == other.title_key();
    one == other || one.shares_id(other) || (!one.differs_from(other) && is_named_alike())
}

/// Where the item is that a page shows as `shown`, which may have more ids than are stored. An imported list can hold a
/// work twice, so the note is part of an item's name.
pub fn position_of(items: &[ListItem], shown: &ListItem) -> Option<usize> {
    closest(items, &shown.work, |item| item.note == shown.note)
}

/// Among namesakes, the one with most of the work's ids and no others.
pub fn closest(items: &[ListItem], work: &Work, may_be_it: impl Fn(&ListItem) -> bool) -> Option<usize> {
    let same = items.iter().enumerate().rev().filter(|(_, item)| may_be_it(item) && is_same_work(&item.work, work));
    let closeness = |own: &Work| (own.filled_from(work) == *work, own.ids.len());
    same.max_by_key(|(_, item)| closeness(&item.work)).map(|(position, _)| position)
}

/// A work under every name that the library has for it, since an item may have been listed before it was matched.
pub struct KnownWork {
    pub work: Work,
    in_library: Option<Work>,
    other_keys: Vec<String>,
}

impl Library<'_> {
    pub(super) fn known_work(&self, db: &Connection, work: &Work) -> Result<KnownWork> {
        let record = self.line_of(db, work)?.map(|line| line.body);
        let (in_library, other_keys) = record.map(|record| (record.work, record.other_titles)).unzip();
        let work = in_library.as_ref().map_or_else(|| work.clone(), |own| work.filled_from(own));
        Ok(KnownWork { work, in_library, other_keys: other_keys.unwrap_or_default() })
    }
}

impl KnownWork {
    /// The library is asked only about the few items that look like it.
    pub fn find_in<'a>(&self, db: &Connection, items: &'a [ListItem]) -> Result<Option<&'a ListItem>> {
        let is_it =
            |work: &Work| is_same_work(work, &self.work) || self.in_library.iter().any(|own| is_same_work(work, own));
        let has_other_key =
            |work: &Work| !self.other_keys.is_empty() && keys_of(work).any(|key| self.other_keys.contains(&key));
        for item in items.iter().filter(|item| is_it(&item.work) || has_other_key(&item.work)) {
            if is_it(&with_known_ids(db, &item.work)?) {
                return Ok(Some(item));
            }
        }
        Ok(None)
    }
}

/// For each of `items`, where it is among `others`. None of those is given twice.
pub fn pair(items: &[ListItem], others: &[ListItem]) -> Vec<Option<usize>> {
    let mut by_key: HashMap<String, Vec<usize>> = HashMap::new();
    for (position, other) in others.iter().enumerate() {
        keys_of(&other.work).for_each(|key| by_key.entry(key).or_default().push(position));
    }
    let (mut pairs, mut is_taken) = (vec![None; items.len()], vec![false; others.len()]);
    let surest_first: [fn(&ListItem, &ListItem) -> bool; 3] = [
        |one, other| one == other,
        |one, other| one.work == other.work,
        |one, other| is_same_work(&one.work, &other.work),
    ];
    for is_pair in surest_first {
        for (item, paired) in items.iter().zip(&mut pairs).filter(|(_, paired)| paired.is_none()) {
            let mut candidates = keys_of(&item.work).filter_map(|key| by_key.get(&key)).flatten().copied();
            *paired = candidates.find(|position| !is_taken[*position] && is_pair(item, &others[*position]));
            paired.inspect(|position| is_taken[*position] = true);
        }
    }
    pairs
}

fn keys_of(work: &Work) -> impl Iterator<Item = String> {
    keys::by_ids(work).into_iter().chain(work.title_key())
}
