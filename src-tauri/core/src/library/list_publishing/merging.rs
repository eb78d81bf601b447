//! Merges a version that was published elsewhere into a list, against the version that the list saw last. Each side's
//! changes are kept, and where both changed one text, both texts.

use std::collections::HashMap;

use super::{
    pairing::{Places, is_id},
    publication::{Fingerprint, Publication},
};
use crate::{
    library::{
        lists::texts::{BETWEEN_NAMES, BETWEEN_TEXTS},
        work_list::StoredList,
    },
    protocol::{
        work::Work,
        work_list::{ListItem, PublishedList},
    },
};

pub struct Merge<'a> {
    pub base: &'a Publication,
    pub theirs: &'a PublishedList,
    /// Otherwise it may lack notes, ranking and works without an id only because its app does not know them.
    pub is_by_matinee: bool,
}

/// An item of the merged list, by its place in the user's list and in the published one.
type Pair = (Option<usize>, Option<usize>);

impl Merge<'_> {
    /// Gives how many works the version has taken off the list.
    pub fn into_list(self, list: &mut StoredList) -> usize {
        list.name = self.text(&self.base.title, &list.name, &self.theirs.title, BETWEEN_NAMES);
        list.description =
            self.text(&self.base.description, &list.description, &self.theirs.description, BETWEEN_TEXTS);
        if self.theirs.is_ranked != self.base.is_ranked && self.is_by_matinee {
            list.is_ranked = self.theirs.is_ranked;
        }
        let (mine, theirs) = (std::mem::take(&mut list.items), &self.theirs.items);
        let (base_of_mine, base_of_theirs) = (self.places_in_base(&mine), self.places_in_base(theirs));
        let mut places = Places::new(&mine);
        let mut their_order: Vec<Pair> =
            theirs.iter().enumerate().map(|(index, item)| (places.take(&item.work), Some(index))).collect();
        let mut my_order: Vec<Pair> = (0..mine.len()).map(|index| (Some(index), None)).collect();
        for (own, other) in &their_order {
            own.iter().for_each(|own| my_order[*own].1 = *other);
        }

        // What one side took off stays off, unless the other has written a new note on it.
        let as_it_was = |place: Option<usize>, item: &ListItem| {
            place
                .map(|place| &self.base.items[place])
                .filter(|(_, note)| item.note.is_empty() || note.is_of(&item.note))
        };
        // A version that is cut short does not say what has only moved beyond its end.
        let would_name = |name: &str| self.theirs.total.is_none() && (self.is_by_matinee || is_id(name));
        my_order.retain(|pair| match *pair {
            (Some(own), None) => !as_it_was(base_of_mine[own], &mine[own]).is_some_and(|(name, _)| would_name(name)),
            _ => true,
        });
        their_order.retain(|pair| match *pair {
            (None, Some(other)) => as_it_was(base_of_theirs[other], &theirs[other]).is_none(),
            _ => true,
        });

        let taken_off = mine.len() - my_order.len();
        let is_my_order_new = self.base.items.is_empty() || !base_of_mine.iter().flatten().is_sorted();
        let order = if is_my_order_new { woven(my_order, their_order) } else { woven(their_order, my_order) };
        let item = |pair: Pair| match pair {
            (Some(own), Some(other)) => {
                let base = base_of_mine[own].map(|place| self.base.items[place].1.clone()).unwrap_or_default();
                let note = self.text(&base, &mine[own].note, &theirs[other].note, BETWEEN_TEXTS);
                Some(ListItem { work: filled(&mine[own], &theirs[other]), note })
            }
            (own, other) => own.map(|own| &mine[own]).or(other.map(|other| &theirs[other])).cloned(),
        };
        list.items = order.into_iter().filter_map(item).collect();
        taken_off
    }

    fn places_in_base(&self, items: &[ListItem]) -> Vec<Option<usize>> {
        let (mut places, mut in_base) = (Places::new(items), vec![None; items.len()]);
        for (place, (name, _)) in self.base.items.iter().enumerate() {
            places.take_named(name).into_iter().for_each(|index| in_base[index] = Some(place));
        }
        in_base
    }

    fn text(&self, base: &Fingerprint, mine: &str, theirs: &str, separator: &str) -> String {
        if base.is_of(theirs) || (theirs.is_empty() && !self.is_by_matinee) {
            mine.to_owned()
        } else if base.is_of(mine) || theirs.contains(mine) {
            theirs.to_owned()
        } else if mine.contains(theirs) {
            mine.to_owned()
        } else {
            format!("{mine}{separator}{theirs}")
        }
    }
}

/// Another app may take a series for a film, whose other ids would be of some other work.
fn filled(mine: &ListItem, theirs: &ListItem) -> Work {
    if mine.work.medium == theirs.work.medium { mine.work.filled_from(&theirs.work) } else { mine.work.clone() }
}

/// The leading order, with what only the other has: each before the shared item that it preceded there, or at the end.
fn woven(leading: Vec<Pair>, other: Vec<Pair>) -> Vec<Pair> {
    let (mut before, mut unplaced) = (HashMap::new(), Vec::new());
    for pair in other {
        match pair {
            (Some(_), Some(_)) => drop(before.insert(pair, std::mem::take(&mut unplaced))),
            _ => unplaced.push(pair),
        }
    }
    let with_those_before = |pair: Pair| before.remove(&pair).into_iter().flatten().chain([pair]);
    leading.into_iter().flat_map(with_those_before).chain(unplaced).collect()
}
