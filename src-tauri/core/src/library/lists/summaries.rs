//! All the user's lists at a glance, without their items.

use serde::Serialize;

use super::with_known_ids;
use crate::{
    Result,
    library::{
        Library,
        list_publishing::{ListStanding, list_standing},
        work_list::{ListItem, StoredList},
    },
    protocol::{
        person::one_line,
        work::{Medium, Work},
    },
    store::library::lists as rows,
};

const COVERS: usize = 4;
const DESCRIPTION_CHARACTERS: usize = 240;

#[derive(Debug, Clone, PartialEq, Eq, Serialize, specta::Type)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct ListSummary {
    pub id: String,
    pub name: String,
    /// Its beginning, on one line.
    pub description: String,
    pub is_ranked: bool,
    pub tags: Vec<String>,
    pub length: u32,
    /// If all its works have one.
    pub medium: Option<Medium>,
    /// Its first works.
    pub covers: Vec<Work>,
    pub is_favourites: bool,
    pub standing: ListStanding,
}

/// A list that a work can be added to or removed from.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, specta::Type)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct ListChoice {
    pub id: String,
    pub name: String,
    pub length: u32,
    pub is_favourites: bool,
    /// The work's item, if the list has it.
    pub item: Option<ListItem>,
}

impl Library<'_> {
    /// The newest first.
    pub fn list_summaries(&self) -> Result<Vec<ListSummary>> {
        self.read(|db| {
            let summary = |(id, list): (String, StoredList)| {
                let first = list.items.first().map(|item| item.work.medium);
                let covers = list.items.iter().take(COVERS).map(|item| with_known_ids(db, &item.work));
                Ok(ListSummary {
                    id,
                    description: one_line(&list.description, DESCRIPTION_CHARACTERS),
                    is_ranked: list.is_ranked,
                    length: list.items.len() as u32,
                    medium: first.filter(|first| list.items.iter().all(|item| item.work.medium == *first)),
                    covers: covers.collect::<Result<_>>()?,
                    is_favourites: list.is_favourites(),
                    standing: list_standing(db, &self.session.author, &list)?,
                    name: list.name,
                    tags: list.tags,
                })
            };
            rows::all(db)?.into_iter().rev().map(summary).collect()
        })
    }

    /// Every list, the newest first, and whether it has this work.
    pub fn list_choices(&self, work: &Work) -> Result<Vec<ListChoice>> {
        self.read(|db| {
            let known = self.known_work(db, work)?;
            let choice = |(id, list): (String, StoredList)| {
                let (item, length) = (known.find_in(db, &list.items)?.cloned(), list.items.len() as u32);
                Ok(ListChoice { id, length, is_favourites: list.is_favourites(), item, name: list.name })
            };
            rows::all(db)?.into_iter().rev().map(choice).collect()
        })
    }
}
