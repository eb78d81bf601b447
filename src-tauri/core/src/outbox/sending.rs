//! Sends an item's events to one relay, and records each answer.

use std::time::Duration;

use nostr::Event;
use tokio::time::{Instant, timeout};

use super::{delivery::DeliveryRun, displacing, task::Item};
use crate::{
    Code, Result,
    network::relay::{RelayLink, Reply, is_passing},
    protocol::kind,
    session::Topic,
    store::{
        deliveries, milliseconds_since,
        outbox::{self as rows, Outcome},
    },
};

/// A receipt does not wait out a relay's pause.
const READ_BACK: Duration = Duration::from_secs(6);

impl DeliveryRun<'_> {
    pub(super) async fn send(&self, item: &Item, link: &RelayLink, positions: Vec<u32>) -> Result<()> {
        let mut accepted = Vec::new();
        for position in positions {
            let record = |outcome, reason: &str, doubt| -> Result<()> {
                let key = (item.id.as_str(), position, link.url.as_str());
                self.session.db.write(|db| {
                    rows::record_answer(db, key, outcome, reason, doubt)?;
                    if outcome == Outcome::Accepted { displacing::release(db, &item.id) } else { Ok(()) }
                })?;
                self.session.notify(Topic::Outbox);
                Ok(())
            };
            let keep_history = |accepted, reason: &str, start: Option<Instant>| match position {
                0 if !item.task.is_announcement() => self
                    .session
                    .db
                    .write(|db| deliveries::record(db, &link.url, accepted, reason, start.map(milliseconds_since))),
                _ => Ok(()),
            };
            if let Err(failure) = link.connected().await {
                keep_history(false, &failure.message, None)?;
                let outcome = if failure.code == Code::NotAllowed { Outcome::Refused } else { Outcome::Failed };
                record(outcome, &failure.message, 0)?;
                break;
            }
            // Saved first: after a crash or a take-back, this is all that says the relay may have the event.
            record(Outcome::Failed, "no answer yet", 1)?;
            let event = &item.events[position as usize];
            let start = Instant::now();
            let reply = self.offer(link, event).await;
            match &reply {
                Reply::Accepted => keep_history(true, "", Some(start)),
                Reply::Refused(reason) => keep_history(false, reason, Some(start)),
                Reply::Unanswered(failure) => keep_history(false, &failure.message, None),
            }?;
            match reply {
                Reply::Accepted => {
                    self.session.keep_sent_event(event, &link.url)?;
                    if item.task.is_minor() {
                        // Before it stops waiting, so that the screen does not show it undone in between.
                        self.session.cache_events(std::slice::from_ref(event), Some(&link.url))?;
                    }
                    record(Outcome::Accepted, "", -1)?;
                    accepted.push(event);
                    continue;
                }
                Reply::Refused(reason) if is_passing(&reason) => record(Outcome::Failed, &reason, -1)?,
                Reply::Refused(reason) => record(Outcome::Refused, &reason, -1)?,
                Reply::Unanswered(failure) => record(Outcome::Failed, &failure.message, 0)?,
            }
            // A label or a deletion must not go where the review that it belongs to did not.
            if position == 0 {
                break;
            }
        }
        self.read_back(link, accepted).await
    }

    /// Home shows what a relay serves, not what it was sent.
    async fn read_back(&self, link: &RelayLink, accepted: Vec<&Event>) -> Result<()> {
        // Deletions count at once, since relays need not serve them.
        let (deletions, others): (Vec<Event>, Vec<Event>) =
            accepted.into_iter().cloned().partition(|event| event.kind.as_u16() == kind::DELETION);
        self.session.cache_events(&deletions, None)?;
        if !others.is_empty() {
            let filter = nostr::Filter::new().ids(others.iter().map(|event| event.id));
            let served = timeout(READ_BACK, link.fetch(vec![filter])).await.unwrap_or(Ok(Vec::new()));
            self.session.cache_events(&served.unwrap_or_default(), Some(&link.url))?;
        }
        Ok(())
    }
}
