//! The user's lists of works.

use rusqlite::Connection;
use serde::Serialize;

use super::{
    Library, lines,
    list_publishing::{ListStanding, list_standing},
    work_list::{ListItem, StoredList},
};
use crate::{
    Result,
    protocol::day::Day,
    store::{library::lists as rows, new_id},
};

#[derive(Debug, Clone, PartialEq, Eq, Serialize, specta::Type)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct WorkList {
    pub id: String,
    pub name: String,
    pub description: String,
    pub is_ranked: bool,
    pub tags: Vec<String>,
    /// In the list's order.
    pub items: Vec<ListItem>,
    pub standing: ListStanding,
}

impl Library<'_> {
    /// In the order in which they entered the library. An item has the ids that the library knows for its work.
    pub fn lists(&self) -> Result<Vec<WorkList>> {
        self.read(|db| {
            let mut lists = Vec::new();
            for (id, mut list) in rows::all::<StoredList>(db)? {
                let standing = list_standing(db, &self.session.author, &list)?;
                list.fill_ids(db)?;
                let StoredList { name, description, is_ranked, tags, items, .. } = list;
                lists.push(WorkList { id, name, description, is_ranked, tags, items, standing });
            }
            Ok(lists)
        })
    }

    /// Its works stay in the library.
    pub fn delete_list(&self, id: &str) -> Result<()> {
        self.write(|db| rows::remove(db, id))
    }
}

impl StoredList {
    pub(super) fn fill_ids(&mut self, db: &Connection) -> Result<()> {
        for item in &mut self.items {
            if let Some(line) = lines::find(db, &item.work)? {
                item.work = item.work.filled_from(&line.body.work);
            }
        }
        Ok(())
    }
}

/// Each takes the place of the list that it is a version of, unless that came with a later export. Gives how many are
/// new or changed.
pub fn merge_lists(db: &Connection, incoming: &[StoredList], exported_on: Option<Day>) -> Result<u32> {
    let (mut stored, mut changed) = (rows::all::<StoredList>(db)?, 0);
    for list in incoming {
        let by_source = |(_, known): &(String, StoredList)| list.source.is_some() && known.source == list.source;
        let by_name = |(_, known): &(String, StoredList)| {
            known.name == list.name && (known.source.is_none() || list.source.is_none())
        };
        // Taken out, so that two lists of one name stay two.
        let index = stored.iter().position(by_source).or_else(|| stored.iter().position(by_name));
        let (id, mut known) = index.map_or_else(|| (new_id(), StoredList::default()), |index| stored.remove(index));
        if exported_on.is_some() && exported_on < known.exported_on {
            continue;
        }
        // A table that Letterboxd imports holds only the items.
        let mut merged = StoredList {
            description: if list.description.is_empty() { &known.description } else { &list.description }.clone(),
            tags: if list.tags.is_empty() { &known.tags } else { &list.tags }.clone(),
            is_ranked: list.is_ranked || known.is_ranked,
            made_on: list.made_on.or(known.made_on),
            source: list.source.clone().or_else(|| known.source.clone()),
            exported_on: known.exported_on,
            ..list.clone()
        };
        // So that ids which matching has found since are no difference.
        known.fill_ids(db)?;
        merged.fill_ids(db)?;
        changed += u32::from(merged != known);
        rows::put(db, &id, &StoredList { exported_on: exported_on.max(known.exported_on), ..merged })?;
    }
    Ok(changed)
}
