//! The user's lists of works.

mod details;
pub(super) mod importing;
mod items;
mod merging;
pub(super) mod same_work;
mod summaries;
pub(super) mod texts;

use rusqlite::Connection;
use serde::Serialize;

pub use self::{
    details::ListDetails,
    items::RemovedItem,
    summaries::{ListChoice, ListSummary},
    texts::TextSaved,
};
use super::{
    Library, lines,
    list_publishing::{ListStanding, list_standing},
    record::WorkStatus,
    work_list::{ListItem, StoredList},
};
use crate::{
    Code, Failure, Result,
    protocol::{work::Work, work_list::FAVOURITES},
    store::library::lists as rows,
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
    /// For each item, whether the user has watched or read it to its end.
    pub seen: Vec<bool>,
    pub is_favourites: bool,
    pub standing: ListStanding,
}

impl Library<'_> {
    /// In the order in which they entered the library. An item has the ids that the library knows for its work.
    pub fn lists(&self) -> Result<Vec<WorkList>> {
        self.read(|db| rows::all(db)?.into_iter().map(|(id, list)| self.whole_list(db, id, list)).collect())
    }

    /// `None` once it has been deleted.
    pub fn list(&self, id: &str) -> Result<Option<WorkList>> {
        self.read(|db| rows::get(db, id)?.map(|list| self.whole_list(db, id.to_owned(), list)).transpose())
    }

    /// Its works stay in the library. A published one is also withdrawn.
    pub fn delete_list(&self, id: &str) -> Result<()> {
        self.withdraw_before_deleting(id)?;
        self.write(|db| rows::remove(db, id))
    }

    /// For each work, whether the user has watched or read it to its end.
    pub(crate) fn seen_marks(&self, works: &[Work]) -> Result<Vec<bool>> {
        self.read(|db| {
            works.iter().map(|work| Ok(self.line_of(db, work)?.is_some_and(|line| is_seen(&line)))).collect()
        })
    }

    fn whole_list(&self, db: &Connection, id: String, list: StoredList) -> Result<WorkList> {
        let (standing, is_favourites) = (list_standing(db, &self.session.author, &list)?, list.is_favourites());
        let StoredList { name, description, is_ranked, tags, mut items, .. } = list;
        let mut seen = Vec::with_capacity(items.len());
        for item in &mut items {
            let line = self.line_of(db, &item.work)?;
            seen.push(line.as_ref().is_some_and(is_seen));
            line.inspect(|line| item.work = item.work.filled_from(&line.body.work));
        }
        Ok(WorkList { id, name, description, is_ranked, tags, items, seen, is_favourites, standing })
    }

    /// Reads and saves it in one transaction, so that nothing that has changed it meanwhile is undone.
    fn change_list<T>(&self, id: &str, edit: impl FnOnce(&Connection, &mut StoredList) -> Result<T>) -> Result<T> {
        self.write(|db| {
            let gone = || Failure::new(Code::NotFound, "That list is no longer in your library.");
            let mut list = rows::get(db, id)?.ok_or_else(gone)?;
            let outcome = edit(db, &mut list)?;
            rows::put(db, id, &list).map(|()| outcome)
        })
    }
}

fn is_seen(line: &lines::Line) -> bool {
    line.body.status() == Some(WorkStatus::Done)
}

impl StoredList {
    pub(super) fn fill_ids(&mut self, db: &Connection) -> Result<()> {
        for item in &mut self.items {
            item.work = with_known_ids(db, &item.work)?;
        }
        Ok(())
    }

    fn is_favourites(&self) -> bool {
        self.identifier.as_deref() == Some(FAVOURITES)
    }
}

fn with_known_ids(db: &Connection, work: &Work) -> Result<Work> {
    Ok(lines::find(db, work)?.map_or_else(|| work.clone(), |line| work.filled_from(&line.body.work)))
}
