//! Deletes the labels of the user's reviews that another app deleted by address alone. Older apps would go on showing them.

use std::time::Duration;

use super::ReadyEvent;
use crate::{
    Result,
    outbox::{Outbox, task::Task},
    protocol::{kind, reference::split_address},
    session::Topic,
    store::settings,
};

/// The ids of the labels whose deletion has been queued, oldest first. The cache can be lost, and the item cancelled.
const QUEUED: &str = "leftover_labels_queued";
const MOST_REMEMBERED: usize = 2000;
/// Before the review's address.
const SLOT: &str = "labels of ";
/// The labels' own deletion, from another device, may be on its way.
const SETTLING: Duration = Duration::from_secs(2);

impl ReadyEvent {
    /// The relay whose review's labels this deletes. They were sent there too.
    pub fn reviewed_relay(&self) -> Option<&str> {
        let (kind, _, url) = split_address(self.slot.as_ref()?.strip_prefix(SLOT)?)?;
        (kind == kind::RELAY_REVIEW).then_some(url)
    }
}

impl Outbox {
    /// Queues a deletion of those that the cache has met, once each.
    pub fn delete_leftover_labels(&self) -> Result<()> {
        let (author, leftovers) = (&self.session.author, self.session.events.leftover_labels(&self.session.author)?);
        if leftovers.is_empty() || self.session.may_publish().is_err() {
            return Ok(());
        }
        let has_queued = self.session.db.write(|db| {
            let mut queued: Vec<String> = settings::get(db, QUEUED)?.unwrap_or_default();
            let (before, waiting) = (queued.len(), leftovers.values().map(Vec::len).sum::<usize>());
            for (review, mut labels) in leftovers {
                labels.retain(|label| !queued.contains(&label.id));
                if labels.is_empty() {
                    continue;
                }
                queued.extend(labels.iter().map(|label| label.id.clone()));
                let title = "Deletion of a deleted review’s copy for older apps".to_owned();
                let slot = Some(format!("{SLOT}{review}"));
                Task::Ready(ReadyEvent { title, slot, message: None, replaces: labels }).enqueue(db, author)?;
            }
            if queued.len() == before {
                return Ok(false);
            }
            let forgotten = queued.len().saturating_sub(MOST_REMEMBERED.max(waiting));
            settings::set(db, QUEUED, &&queued[forgotten..]).map(|()| true)
        })?;
        if has_queued {
            self.wake();
        }
        Ok(())
    }

    /// Runs until dropped.
    pub async fn keep_deleting_labels(&self) {
        let mut changes = self.session.listen();
        loop {
            tokio::time::sleep(SETTLING).await;
            if let Err(failure) = self.delete_leftover_labels() {
                tracing::error!("deleting leftover labels: {failure}");
            }
            changes.next(&[Topic::Feed]).await;
        }
    }
}
