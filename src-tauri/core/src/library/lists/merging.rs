//! Takes into a list what a service has changed since the last import, and keeps what the user has changed.

use super::{
    same_work::pair,
    texts::{BETWEEN_TEXTS, take_change, take_tag_changes},
};
use crate::library::work_list::{ListItem, StoredList};

/// `earlier` is the list as the service last gave it. Without one, nothing is removed, moved or replaced.
pub fn merged(own: &StoredList, earlier: Option<&StoredList>, incoming: &StoredList) -> StoredList {
    let blank = StoredList::default();
    let (mut list, before) = (own.clone(), earlier.unwrap_or(&blank));
    if own.name == before.name {
        list.name.clone_from(&incoming.name);
    }
    // A table that Letterboxd imports holds only the items.
    if !incoming.description.is_empty() {
        take_change(&mut list.description, &before.description, &incoming.description, BETWEEN_TEXTS);
    }
    if !incoming.tags.is_empty() {
        take_tag_changes(&mut list.tags, &before.tags, &incoming.tags);
    }
    list.is_ranked |= incoming.is_ranked && !before.is_ranked;
    list.made_on = incoming.made_on.or(own.made_on);
    list.source = incoming.source.clone().or(list.source);
    list.items = merged_items(&own.items, earlier.map(|earlier| &earlier.items[..]), &incoming.items);
    list
}

/// An item with its position in the user's version and in the service's.
struct Placed {
    item: ListItem,
    own: Option<usize>,
    incoming: Option<usize>,
}

fn merged_items(own: &[ListItem], earlier: Option<&[ListItem]>, incoming: &[ListItem]) -> Vec<ListItem> {
    let before = earlier.unwrap_or_default();
    let (own_before, incoming_before) = (pair(own, before), pair(incoming, before));
    let mut placed = Vec::new();
    let mut is_listed_here = vec![false; incoming.len()];
    for (position, (item, twin)) in own.iter().zip(pair(own, incoming)).enumerate() {
        let mut item = item.clone();
        if let Some(twin) = twin {
            let (theirs, old) = (&incoming[twin], incoming_before[twin].map(|old| &before[old]));
            take_change(&mut item.note, old.map_or("", |old| &old.note), &theirs.note, BETWEEN_TEXTS);
            item.work =
                if old.is_some() { theirs.work.filled_from(&item.work) } else { item.work.filled_from(&theirs.work) };
            is_listed_here[twin] = true;
        } else if own_before[position].is_some_and(|old| before[old].note == item.note) {
            // The service has removed it, and the user has written nothing on it.
            continue;
        }
        placed.push(Placed { item, own: Some(position), incoming: twin });
    }
    for (position, item) in incoming.iter().enumerate() {
        // One that was in the last import too has been removed by the user.
        if !is_listed_here[position] && incoming_before[position].is_none() {
            placed.push(Placed { item: item.clone(), own: None, incoming: Some(position) });
        }
    }
    let is_in_imported_order = earlier.is_some() && own_before.iter().flatten().is_sorted();
    let has_new_order = !incoming_before.iter().flatten().is_sorted();
    if is_in_imported_order && has_new_order {
        ordered(placed, |item| item.incoming, |item| item.own)
    } else {
        ordered(placed, |item| item.own, |item| item.incoming)
    }
}

/// In the leading version's order. An item that only the other has follows the one that it follows there.
fn ordered(
    mut placed: Vec<Placed>,
    leading: fn(&Placed) -> Option<usize>,
    other: fn(&Placed) -> Option<usize>,
) -> Vec<ListItem> {
    placed.sort_by_key(other);
    let last_shared = placed.iter().rposition(|item| leading(item).is_some());
    let mut follows = None;
    let mut keyed = Vec::new();
    for (index, item) in placed.into_iter().enumerate() {
        let position = leading(&item);
        follows = position.filter(|_| other(&item).is_some()).or(follows);
        // What was added at the end stays at the end.
        let anchor = if Some(index) > last_shared { Some(usize::MAX) } else { position.or(follows) };
        keyed.push(((anchor, position.is_none()), item.item));
    }
    keyed.sort_by_key(|(key, _)| *key);
    keyed.into_iter().map(|(_, item)| item).collect()
}
