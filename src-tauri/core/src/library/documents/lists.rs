//! A list as a document: one part for all that is said of the list, and one for each item.

use std::collections::{HashMap, HashSet};

use serde_json::{Value, json};

use super::{
    part::{Change, from_fields, to_fields},
    places,
    replica::{Reading, Replica},
};
use crate::{
    Failure, Result,
    library::{
        keys,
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
    let mut by_name = HashMap::<String, Vec<&Placed>>::new();
    for placed in old {
        names(&placed.item.work).for_each(|name| by_name.entry(name).or_default().push(placed));
    }
    let (mut was, mut paired) = (vec![None; items.len()], HashSet::new());
    let rules: [fn(&ListItem, &ListItem) -> bool; 3] = [
        |one, other| one == other,
        |one, other| one.work == other.work,
        |one, other| !one.work.differs_from(&other.work),
    ];
    for fits in rules {
        for (was, item) in was.iter_mut().zip(items).filter(|(was, _)| was.is_none()) {
            let mut candidates = names(&item.work).filter_map(|name| by_name.get(&name)).flatten().copied();
            *was = candidates.find(|known| fits(&known.item, item) && paired.insert(&known.key));
        }
    }
    let mut taken: HashSet<String> = old.iter().map(|placed| placed.key.clone()).collect();
    let mut new_key = |work: &Work| {
        let name = names(work).next().unwrap_or_default();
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

fn names(work: &Work) -> impl Iterator<Item = String> {
    keys::by_ids(work).into_iter().chain([work.title_key().unwrap_or_else(|| work.name())])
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
