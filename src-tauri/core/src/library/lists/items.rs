//! Adding, removing, moving and annotating a list's items. An item is named by its work and its note, and never by its
//! position, since the list may have changed since the caller read it.

use serde::{Deserialize, Serialize};

use super::{
    same_work::{closest, is_same_work, position_of},
    texts::{BETWEEN_TEXTS, MOST_TEXT_CHARACTERS, TextSaved, take_change, within_limit},
};
use crate::{
    Code, Failure, Result,
    library::{
        Library,
        work_list::{ListItem, StoredList},
    },
    protocol::{work::Work, work_list::MOST_FAVOURITES},
};

pub const MOST_ITEMS: usize = 10_000;

/// What it takes to undo a removal.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, specta::Type)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct RemovedItem {
    item: ListItem,
    position: u32,
    /// The list still had its work, as an imported one can.
    was_repeated: bool,
}

impl Library<'_> {
    /// At the end. Refused if the list has that work, under any of its ids or by its title and year.
    pub fn add_to_list(&self, id: &str, work: &Work, note: &str) -> Result<()> {
        let (work, note) = (work.clone().checked()?, within_limit("note", note, "", MOST_TEXT_CHARACTERS)?);
        self.change_list(id, |db, list| {
            let known = self.known_work(db, &work)?;
            if known.find_in(db, &list.items)?.is_some() {
                return Err(Failure::invalid(format!("“{}” is on this list already.", known.work.name())));
            }
            if list.items.len() >= MOST_ITEMS {
                return Err(Failure::invalid(format!("This list is full: a list has up to {MOST_ITEMS} titles.")));
            }
            list.insert(usize::MAX, ListItem { work: known.work, note })
        })
    }

    pub fn remove_from_list(&self, id: &str, item: &ListItem) -> Result<RemovedItem> {
        self.change_list(id, |_, list| {
            let position = list.position(item)?;
            let item = list.items.remove(position);
            let was_repeated = list.items.iter().any(|other| is_same_work(&other.work, &item.work));
            Ok(RemovedItem { item, position: position as u32, was_repeated })
        })
    }

    /// Puts it back in its place. If its work has been added again since, that item gets its note.
    pub fn restore_to_list(&self, id: &str, removed: &RemovedItem) -> Result<()> {
        let ListItem { work, note } = removed.item.clone();
        let work = work.checked()?;
        self.change_list(id, |_, list| {
            match closest(&list.items, &work, |item| !removed.was_repeated || item.note == note) {
                Some(position) => {
                    take_change(&mut list.items[position].note, "", &note, BETWEEN_TEXTS);
                    Ok(())
                }
                None => list.insert(removed.position as usize, ListItem { work, note }),
            }
        })
    }

    /// `position` is the one that it has afterwards, from 0. One past the end is the end.
    pub fn move_in_list(&self, id: &str, item: &ListItem, position: u32) -> Result<()> {
        self.change_list(id, |_, list| {
            let item = list.items.remove(list.position(item)?);
            list.items.insert(list.items.len().min(position as usize), item);
            Ok(())
        })
    }

    /// `item` has the note that the user started from.
    pub fn set_list_note(&self, id: &str, item: &ListItem, note: &str) -> Result<TextSaved> {
        let note = within_limit("note", note, &item.note, MOST_TEXT_CHARACTERS)?;
        self.change_list(id, |_, list| {
            let position = position_of(&list.items, item).or_else(|| closest(&list.items, &item.work, |_| true));
            let position = position.ok_or_else(|| gone(item))?;
            Ok(take_change(&mut list.items[position].note, &item.note, &note, BETWEEN_TEXTS))
        })
    }
}

impl StoredList {
    fn position(&self, shown: &ListItem) -> Result<usize> {
        position_of(&self.items, shown).ok_or_else(|| match closest(&self.items, &shown.work, |_| true) {
            Some(_) => Failure::invalid(format!(
                "The note on “{}” has just been changed elsewhere. Look at it, and try again.",
                shown.work.name()
            )),
            None => gone(shown),
        })
    }

    fn insert(&mut self, position: usize, item: ListItem) -> Result<()> {
        if self.is_favourites() && self.items.len() >= MOST_FAVOURITES {
            return Err(Failure::invalid(format!("You have {MOST_FAVOURITES} favourites already. Remove one first.")));
        }
        self.items.insert(position.min(self.items.len()), item);
        Ok(())
    }
}

fn gone(item: &ListItem) -> Failure {
    Failure::new(Code::NotFound, format!("“{}” is no longer on this list.", item.work.name()))
}
