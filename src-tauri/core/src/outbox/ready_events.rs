//! Events that are ready as they are: likes, reposts, labels and reports, and taking one back.

mod leftover_labels;

use std::collections::HashMap;

use serde::{Deserialize, Serialize};

use super::{Outbox, task::Task};
use crate::{
    Result,
    protocol::{Message, deletion::Target},
    session::Topic,
    store::outbox as rows,
};

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct ReadyEvent {
    pub title: String,
    /// Of two with one slot, the later replaces the earlier.
    pub slot: Option<String>,
    /// Without one, it only deletes what it replaces.
    pub message: Option<Message>,
    pub replaces: Vec<Target>,
}

impl Outbox {
    /// `None` when it only undid something that had not left yet.
    pub fn queue(&self, ready: ReadyEvent) -> Result<Option<String>> {
        self.session.may_publish()?;
        let id = self.session.db.write(|db| {
            let id = Task::Ready(ready).enqueue(db, &self.session.author)?;
            match rows::get(db, &id)?.task {
                Task::Ready(ReadyEvent { message: None, replaces, .. }) if replaces.is_empty() => {
                    rows::remove(db, &id).map(|()| None)
                }
                _ => Ok(Some(id)),
            }
        })?;
        self.wake();
        self.session.notify(Topic::Feed);
        Ok(id)
    }

    /// By slot: what is being said, or `None` for one that is being taken back.
    pub fn waiting_gestures(&self) -> Result<HashMap<String, Option<Message>>> {
        let gesture = |item: rows::Item<Task>| match item.task {
            Task::Ready(ready) => Some((ready.slot?, ready.message)),
            _ => None,
        };
        Ok(self.session.db.read(rows::unsent)?.into_iter().filter_map(gesture).collect())
    }
}
