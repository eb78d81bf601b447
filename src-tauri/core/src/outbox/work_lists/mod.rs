//! Publishes and withdraws lists of works. A list is published whole, so it must never replace a version that it has
//! not seen.

mod signing;

use rusqlite::Connection;
use serde::{Deserialize, Serialize};

use super::{
    Outbox,
    task::{Item, Task},
};
use crate::{
    Result,
    failure::Cause,
    protocol::work_list::{PublishedList, Version},
    session::Topic,
    store::{library::published_lists, outbox as rows},
};

/// It is stored, so a new field needs a default.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct ListChange {
    /// As it was when the user asked. A withdrawal has only its identifier and title.
    pub list: PublishedList,
    pub is_withdrawal: bool,
    /// The newest version that the list had taken in.
    pub seen: Option<Version>,
    /// Unless the list is new, or the user has said not to, it waits for each relay that may hold a newer version.
    pub waits_for_relays: bool,
}

/// A change that no relay has accepted yet.
pub struct WaitingChange {
    pub item_id: String,
    pub change: ListChange,
    /// Once it is signed.
    pub event_id: Option<String>,
    pub problem: Option<String>,
}

impl ListChange {
    pub fn has_seen(&self, db: &Connection, version: &Version) -> Result<bool> {
        Ok(!version.replaces(self.seen.as_ref()) || published_lists::is_signed_here(db, version)?)
    }

    pub(super) fn title(&self) -> String {
        let noun = if self.is_withdrawal { "Withdrawal of the list" } else { "List" };
        format!("{noun} “{}”", self.list.title)
    }
}

impl WaitingChange {
    pub fn at(db: &Connection, address: &str) -> Result<Option<Self>> {
        Ok(rows::at_address(db, address)?.into_iter().find_map(|item: Item| match item.task {
            Task::WorkList(change) if item.sent_at.is_none() => {
                Some(Self { item_id: item.id, change: *change, event_id: item.event_id, problem: item.problem })
            }
            _ => None,
        }))
    }
}

impl Outbox {
    /// Queues what `make` gives, in the same transaction, in place of any earlier change of that list.
    pub fn change_work_list(&self, make: impl FnOnce(&Connection) -> Result<ListChange>) -> Result<String> {
        self.session.may_publish()?;
        let id = self.session.db.write(|db| Task::WorkList(Box::new(make(db)?)).enqueue(db, &self.session.author))?;
        self.wake();
        self.session.notify(Topic::Library);
        Ok(id)
    }

    /// Whether the item was last held back because some of the user's relays answered and others did not.
    pub fn waits_for_silent_relay(&self, id: &str) -> bool {
        self.attempts.last_cause(id) == Some(Some(Cause::ListInDoubt))
    }

    pub fn stop_waiting_for_relays(&self, id: &str) -> Result<()> {
        let Task::WorkList(change) = self.session.db.read(|db| rows::get(db, id))?.task else { return Ok(()) };
        self.change_work_list(|_| Ok(ListChange { waits_for_relays: false, ..*change })).map(drop)
    }
}
