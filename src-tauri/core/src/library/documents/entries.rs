//! A work's entries as parts of its document.
//!
//! Two computers that import one export give each entry two ids. Such twins are read as one entry.

use std::collections::{BTreeMap, HashMap, HashSet};

use serde_json::{Value, json};

use super::{
    part::{Change, Part, from_fields, to_fields},
    replica::{Reading, Replica},
};
use crate::{
    Result,
    library::record::{Entry, Origin},
    store::new_id,
};

pub const ENTRY: &str = "entry ";

/// The ids of each entry. It goes by the first.
pub struct Twins(Vec<Vec<String>>);

impl Twins {
    pub fn of(replica: &Replica) -> Self {
        let mut groups = BTreeMap::<_, Vec<String>>::new();
        for id in replica.keys().filter_map(|key| key.strip_prefix(ENTRY)) {
            let twin = replica.part(&key(id)).field("twin").map(|twin| twin.to_string());
            groups.entry(twin.ok_or(id)).or_default().push(id.to_owned());
        }
        Self(groups.into_values().collect())
    }

    /// The id that the entry with this id goes by.
    pub fn first_id(&self, id: &str) -> String {
        self.0.iter().find(|ids| ids.iter().any(|one| one == id)).map_or(id, |ids| &ids[0]).to_owned()
    }

    pub fn parts(&self, replica: &Replica) -> Vec<(&str, Part)> {
        self.0.iter().map(|ids| (ids[0].as_str(), united(replica, ids))).collect()
    }

    /// In the order in which they were added.
    pub fn read(&self, replica: &Replica) -> Result<Vec<Entry>> {
        let mut parts = self.parts(replica);
        parts.sort_by_cached_key(|(id, part)| (number(part), *id));
        let read = |(id, part): (&str, Part)| {
            let mut entry = Entry { id: id.to_owned(), ..from_fields(part.fields())? };
            // Neither an export nor a review has these very words.
            if part.conflicts().next().is_some() {
                entry.mark_edited();
            }
            Ok(entry)
        };
        parts.into_iter().map(read).collect()
    }

    pub fn write(&self, replica: &mut Replica, old: &[Entry], new: &[Entry], change: &Change) -> Result<()> {
        let (parts, new) = (self.parts(replica), &with_distinct_ids(new));
        let mut next_number = parts.iter().map(|(_, part)| number(part) + 1).max().unwrap_or_default();
        let mut taken: HashSet<Value> = parts.iter().filter_map(|(_, part)| part.field("twin")).collect();
        let (old_reading, mut new_reading) = (reading(old)?, reading(new)?);
        for ids in self.0.iter().filter(|ids| ids.len() > 1) {
            self.gather(replica, ids, (&old_reading, &new_reading), change);
        }
        let known: HashMap<&str, &Entry> = old.iter().map(|entry| (entry.id.as_str(), entry)).collect();
        for entry in new.iter().filter(|entry| !known.contains_key(entry.id.as_str())) {
            let fields = new_reading.entry(key(&entry.id)).or_default();
            fields.insert("number".to_owned(), next_number.into());
            next_number += 1;
            // Two equal lines of one export are two entries.
            let twin = likeness(entry)
                .and_then(|name| (0..).map(|nth| json!([name, nth])).find(|twin| taken.insert(twin.clone())));
            fields.extend(twin.map(|twin| ("twin".to_owned(), twin)));
        }
        replica.rewrite(&old_reading, &new_reading, change);
        Ok(())
    }

    /// Before an entry changes, the first of its twins takes over what the others hold. They stay as names for it.
    fn gather(&self, replica: &mut Replica, ids: &[String], (old, new): (&Reading, &Reading), change: &Change) {
        let first = key(&ids[0]);
        if !new.contains_key(&first) {
            ids.iter().for_each(|id| replica.remove(&key(id), change));
        } else if old.get(&first) != new.get(&first) {
            let part = united(replica, ids);
            ids[1..].iter().for_each(|id| replica.put(&key(id), part.only("twin"), change));
            replica.put(&first, part, change);
        }
    }
}

fn key(id: &str) -> String {
    format!("{ENTRY}{id}")
}

/// An imported file may have given two entries one id.
fn with_distinct_ids(entries: &[Entry]) -> Vec<Entry> {
    let mut ids = HashSet::new();
    let id = |entry: &Entry| if ids.insert(entry.id.clone()) { entry.id.clone() } else { new_id() };
    entries.iter().map(id).zip(entries).map(|(id, entry)| Entry { id, ..entry.clone() }).collect()
}

fn united(replica: &Replica, ids: &[String]) -> Part {
    Part::uniting(&ids.iter().map(|id| replica.part(&key(id))).collect::<Vec<_>>())
}

fn number(part: &Part) -> u64 {
    part.field("number").and_then(|number| number.as_u64()).unwrap_or_default()
}

fn reading(entries: &[Entry]) -> Result<Reading> {
    let part = |entry: &Entry| {
        let mut fields = to_fields(entry)?;
        fields.remove("id");
        Ok((key(&entry.id), fields))
    };
    entries.iter().map(part).collect()
}

/// What another computer would know it by, if it came from the same place. What the user types twice is two entries.
fn likeness(entry: &Entry) -> Option<String> {
    entry.source.clone().or_else(|| match &entry.origin {
        Origin::Imported { fingerprint, .. } => Some(fingerprint.clone()),
        Origin::Migrated => Some(entry.fingerprint()),
        Origin::Typed | Origin::Review => None,
    })
}
