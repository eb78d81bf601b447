//! The work or the list that a document is of, in the library's rows and in the document.

use rusqlite::Connection;

use super::{
    lists,
    part::Change,
    replica::{Replica, Sort},
    works,
};
use crate::{
    Result,
    library::{
        lines::{self, Line},
        record::Record,
        work_list::StoredList,
    },
    store::{
        library::{self as rows, documents},
        new_id, now,
    },
};

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Content {
    Work(Box<Record>),
    List(Box<StoredList>),
}

impl Content {
    /// `None` if the library has no work or list with this id.
    pub fn load(db: &Connection, id: &str) -> Result<Option<Self>> {
        match rows::get(db, id)? {
            Some(line) => Ok(Some(Self::Work(line.body))),
            None => Ok(rows::lists::get(db, id)?.map(Self::List)),
        }
    }

    /// `None` if it is deleted, or nothing is left of it.
    pub fn read(replica: &Replica) -> Result<Option<Self>> {
        Ok(match replica.sort {
            Sort::Work => works::read(replica)?.filter(|record| !record.is_blank()).map(Box::new).map(Self::Work),
            Sort::List => lists::read(replica)?.map(Box::new).map(Self::List),
        })
    }

    pub fn sort(&self) -> Sort {
        match self {
            Self::Work(_) => Sort::Work,
            Self::List(_) => Sort::List,
        }
    }

    /// `None` removes it. True if that changed the library.
    pub fn save(db: &Connection, id: &str, content: Option<&Self>) -> Result<bool> {
        if Self::load(db, id)?.as_ref() == content {
            return Ok(false);
        }
        match content {
            Some(Self::Work(record)) => {
                let is_queued = rows::get::<Record>(db, id)?.is_some_and(|line| line.is_queued);
                lines::save(db, &Line { id: id.to_owned(), body: (**record).clone(), is_queued })?;
                for review in &record.reviews {
                    documents::watch_review(db, &review.event, review.address.as_deref(), review.created_at)?;
                }
            }
            Some(Self::List(list)) => rows::lists::put(db, id, list)?,
            None => rows::remove(db, id).and(rows::lists::remove(db, id))?,
        }
        Ok(true)
    }
}

/// Makes the document say `content`, as of this time.
pub fn write(db: &Connection, id: &str, replica: &mut Replica, content: Option<&Content>, time: u32) -> Result<()> {
    let change = &Change::at(time);
    match content {
        Some(Content::Work(record)) => works::write(replica, record, change),
        Some(Content::List(list)) => {
            let number = documents::list_number(db, id)?.unwrap_or(0);
            lists::write(replica, list, (time, number), change)
        }
        None => {
            replica.keys().map(str::to_owned).collect::<Vec<_>>().iter().for_each(|key| replica.remove(key, change));
            Ok(())
        }
    }
}

/// Stores the document, and makes the library say what it says. True if that changed the library.
pub fn keep(db: &Connection, id: &str, replica: &Replica, is_own: bool) -> Result<bool> {
    let has_changed = Content::save(db, id, Content::read(replica)?.as_ref())?;
    let conflicts = match replica.sort {
        Sort::Work => works::conflicts(replica),
        Sort::List => lists::conflicts(replica),
    };
    documents::put(db, id, replica, &replica.summary(&conflicts), is_own).map(|()| has_changed)
}

/// The document with all that the user has changed, and whether it is this computer's own. `None` for an unknown id.
pub fn current(db: &Connection, id: &str) -> Result<Option<(Replica, bool)>> {
    let stored = documents::get::<Replica>(db, id)?;
    if let Some(documents::Stored { body, changed_at: None, is_own }) = stored {
        return Ok(Some((body, is_own)));
    }
    let content = Content::load(db, id)?;
    let (mut replica, time, is_own) = match (stored, &content) {
        (Some(stored), _) => (stored.body, stored.changed_at.unwrap_or_else(now), stored.is_own),
        (None, Some(content)) => {
            // A published list's id follows from its address, so another document may have had it.
            let name = if documents::named(db, id)?.as_deref() == Some(id) { id.to_owned() } else { new_id() };
            (Replica::new(content.sort(), &name), now(), true)
        }
        (None, None) => return Ok(None),
    };
    write(db, id, &mut replica, content.as_ref(), time)?;
    keep(db, id, &replica, is_own)?;
    Ok(Some((replica, is_own)))
}
