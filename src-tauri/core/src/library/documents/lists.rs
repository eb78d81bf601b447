//! A list as a document: one part for all that is said of the list, and one for each item.

use std::collections::HashSet;

use serde_json::{Value, json};

use super::{
    part::{Change, Part, from_fields, to_fields},
    places,
    replica::{Reading, Replica},
};
use crate::{
    Failure, Result,
    library::{
        keys,
        lists::same_work::pair,
        work_list::{ListItem, StoredList},
    },
    protocol::work::Work,
};

const HEAD: &str = "list";
const ITEM: &str = "item ";

struct Placed {
    key: String,
    place: i64,
    item: ListItem,
}

/// `None` if it is deleted.
pub fn read(replica: &Replica) -> Result<Option<StoredList>> {
    if replica.is_deleted() {
        return Ok(None);
    }
    let items = items(replica)?.into_iter().map(|placed| placed.item).collect();
    Ok(Some(StoredList { items, ..from_fields(replica.part(HEAD).fields())? }))
}

/// `entered` is the time and the list's number on this computer, by which all computers order their lists.
pub fn write(replica: &mut Replica, list: &StoredList, entered: (u32, i64), change: &Change) -> Result<()> {
    let (old, old_items) = (read(replica)?, items(replica)?);
    if old.as_ref() == Some(list) {
        return Ok(());
    }
    let old_reading = old.map(|old| reading(&old, &old_items)).transpose()?.unwrap_or_default();
    let mut new_reading = reading(list, &placed(&list.items, &old_items))?;
    if old_reading.is_empty() {
        new_reading.entry(HEAD.to_owned()).or_default().insert("entered".to_owned(), json!(entered));
    }
    replica.rewrite(&old_reading, &new_reading, change);
    Ok(())
}

/// As [`Replica::merge`]. A work that both have added under different ids becomes one item.
pub fn merge(replica: &mut Replica, other: Replica, change: &Change) -> Result<()> {
    let only_in = |one: &Replica, other: &Replica| -> Result<Vec<Placed>> {
        Ok(items(one)?.into_iter().filter(|placed| !other.has(&placed.key)).collect())
    };
    let (own, theirs) = (only_in(replica, &other)?, only_in(&other, replica)?);
    replica.merge(other, change);
    for (placed, index) in own.iter().zip(pair(&bare(&own), &bare(&theirs))) {
        let Some(double) = index.map(|index| &theirs[index]) else { continue };
        // Every computer keeps the same key.
        let (kept, gone) = ((&placed.key).min(&double.key), (&placed.key).max(&double.key));
        if replica.has(kept) && replica.has(gone) {
            replica.put(kept, Part::uniting(&[replica.part(kept), replica.part(gone)]), change);
            replica.remove(gone, change);
        }
    }
    Ok(())
}

pub fn entered(replica: &Replica) -> Option<(u32, i64)> {
    serde_json::from_value(replica.part(HEAD).field("entered")?).ok()
}

/// The texts that hold the words of two computers.
pub fn conflicts(replica: &Replica) -> Vec<Value> {
    replica.keys().flat_map(|key| replica.part(key).conflicts().collect::<Vec<_>>()).collect()
}

fn items(replica: &Replica) -> Result<Vec<Placed>> {
    let read = |key: &str| {
        key.strip_prefix(ITEM).ok_or_else(|| Failure::storage(format!("a document has the unknown part “{key}”")))?;
        let mut fields = replica.part(key).fields();
        fields.entry("note").or_insert("".into());
        let place = fields.get("place").and_then(Value::as_i64).unwrap_or_default();
        Ok(Placed { key: key.to_owned(), place, item: from_fields(fields)? })
    };
    let mut items = replica.keys().filter(|key| *key != HEAD).map(read).collect::<Result<Vec<_>>>()?;
    items.sort_by_key(|placed| placed.place);
    Ok(items)
}

/// An item that was there keeps its key, also when its work has gained an id since. A new one is keyed by its work, so
/// that two computers that add one work add one item.
fn placed(items: &[ListItem], old: &[Placed]) -> Vec<Placed> {
    let was: Vec<Option<&Placed>> = pair(items, &bare(old)).into_iter().map(|index| Some(&old[index?])).collect();
    let mut taken: HashSet<String> = old.iter().map(|placed| placed.key.clone()).collect();
    let mut new_key = |work: &Work| {
        let name = keys::by_ids(work).into_iter().chain(work.title_key()).next().unwrap_or_default();
        (0..).map(|nth| format!("{ITEM}{name} {nth}")).find(|key| taken.insert(key.clone())).unwrap_or_default()
    };
    let places = places::in_order(&was.iter().map(|was| was.map(|known| known.place)).collect::<Vec<_>>());
    let place = |((item, was), place): ((&ListItem, Option<&Placed>), i64)| Placed {
        key: was.map_or_else(|| new_key(&item.work), |known| known.key.clone()),
        place,
        item: item.clone(),
    };
    items.iter().zip(was).zip(places).map(place).collect()
}

fn bare(items: &[Placed]) -> Vec<ListItem> {
    items.iter().map(|placed| placed.item.clone()).collect()
}

fn reading(list: &StoredList, items: &[Placed]) -> Result<Reading> {
    let mut head = to_fields(list)?;
    head.remove("items");
    let mut parts = Reading::from([(HEAD.to_owned(), head)]);
    for Placed { key, place, item } in items {
        let mut fields = to_fields(item)?;
        fields.insert("place".to_owned(), (*place).into());
        parts.insert(key.clone(), fields);
    }
    Ok(parts)
}
