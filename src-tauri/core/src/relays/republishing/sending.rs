//! Sends the queued events to each relay, slowly enough for its rate limit.

use std::{collections::HashMap, time::Duration};

use futures_util::future::try_join_all;
use nostr::{Event, EventId, JsonUtil};
use tokio::time::sleep;

use super::{Losses, Republishing};
use crate::{
    Code, Failure, Result,
    network::relay::{RelayLink, Reply, asks_to_slow_down, is_passing},
    protocol::{list::Role, relay_document::SizeLimits},
    session::Topic,
    store::own_events::{
        lost::{self, State},
        names_of,
    },
};

/// These go without a pause.
const BURST: usize = 10;
const BETWEEN_EVENTS: Duration = Duration::from_secs(1);
/// Together they outlast a limit that is counted by the minute.
const SECONDS_AFTER_A_RATE_LIMIT: [u64; 4] = [2, 8, 20, 40];
/// After this many events of a kind in a row were refused in the same words, the older ones would be too.
const REFUSALS_TO_BE_SURE: usize = 10;
const AFTER_A_FAILURE: Duration = Duration::from_secs(60);

impl Republishing<'_> {
    /// Sends what is queued, until none is left. A relay that stops answering leaves its rest missing.
    pub async fn send_queued(&self) -> Result<Vec<Losses>> {
        let relays = self.session.db.read(lost::relays_with_queue)?;
        try_join_all(relays.iter().map(|relay| self.send_to(relay))).await?;
        self.losses()
    }

    /// Runs until dropped.
    pub(crate) async fn keep_sending(&self) {
        let mut changes = self.session.listen();
        loop {
            let has_queue = self.session.db.read(lost::relays_with_queue).is_ok_and(|relays| !relays.is_empty());
            if has_queue && let Err(failure) = self.send_queued().await {
                tracing::error!("sending lost events again: {failure}");
                sleep(AFTER_A_FAILURE).await;
            }
            changes.next(&[Topic::Outbox]).await;
        }
    }

    async fn send_to(&self, relay: &str) -> Result<()> {
        match self.send_queue_of(relay).await {
            Err(failure) if matches!(failure.code, Code::Network | Code::NotAllowed) => {
                self.unqueue(relay)?;
                self.note_problem(relay, Some(failure.message))
            }
            outcome => outcome,
        }
    }

    async fn send_queue_of(&self, relay: &str) -> Result<()> {
        // On a socket of its own, since a relay may close it on an event that it dislikes.
        let (link, mut offered) = (self.session.separate_link(relay), 0);
        let limits = self.session.size_limits(relay).await.with_unadvertised();
        let mut last_refusals = HashMap::<u16, (String, usize)>::new();
        for id in self.session.db.read(|db| lost::queue(db, relay))? {
            if !self.session.relays_to(Role::Write)?.iter().any(|own| own == relay) {
                return self.unqueue(relay);
            }
            if !self.session.db.read(|db| lost::is_queued(db, relay, &id))? {
                continue;
            }
            let Some(event) = self.if_still_published(&id)? else {
                self.settle(relay, &id, State::Missing, "")?;
                continue;
            };
            let (last_reason, in_a_row) = last_refusals.entry(event.kind.as_u16()).or_default();
            if *in_a_row >= REFUSALS_TO_BE_SURE {
                self.settle(relay, &id, State::Refused, last_reason)?;
                continue;
            }
            match self.offer(&link, &limits, &event).await? {
                Some((State::Refused, reason)) => {
                    self.settle(relay, &id, State::Refused, &reason)?;
                    *in_a_row = if reason == *last_reason { *in_a_row + 1 } else { 1 };
                    *last_reason = reason;
                }
                Some((state, _)) => {
                    self.settle(relay, &id, state, "")?;
                    *in_a_row = 0;
                }
                None => self.settle(relay, &id, State::Missing, "")?,
            }
            offered += 1;
            if offered >= BURST {
                sleep(BETWEEN_EVENTS).await;
            }
        }
        Ok(())
    }

    /// `None` if the user stopped it, or withdrew the event, during a pause. Fails if the relay takes nothing for now.
    async fn offer(&self, link: &RelayLink, limits: &SizeLimits, event: &Event) -> Result<Option<(State, String)>> {
        if let Some(reason) = limits.refusal(&event.into(), event.as_json().len()) {
            return Ok(Some((State::Refused, reason)));
        }
        let mut waits = SECONDS_AFTER_A_RATE_LIMIT.into_iter();
        loop {
            let reason = match link.send(event).await {
                Reply::Accepted => return Ok(Some((State::Sent, String::new()))),
                Reply::Refused(reason) if is_passing(&reason) => reason,
                Reply::Refused(reason) => return Ok(Some((State::Refused, reason))),
                Reply::Unanswered(failure) => return Err(failure),
            };
            let wait = waits.next().filter(|_| asks_to_slow_down(&reason));
            sleep(Duration::from_secs(wait.ok_or_else(|| Failure::new(Code::Network, &reason))?)).await;
            let is_queued = self.session.db.read(|db| lost::is_queued(db, &link.url, &event.id))?;
            if !is_queued || self.if_still_published(&event.id)?.is_none() {
                return Ok(None);
            }
        }
    }

    /// `None` once it is deleted or replaced, and while its deletion waits in the outbox.
    fn if_still_published(&self, id: &EventId) -> Result<Option<Event>> {
        let (event, doomed) = (self.session.db.read(|db| lost::if_current(db, id))?, self.outbox.being_deleted()?);
        Ok(event.filter(|event| names_of(event).iter().all(|(name, _)| !doomed.contains(name))))
    }

    fn settle(&self, relay: &str, id: &EventId, state: State, reason: &str) -> Result<()> {
        self.session.db.write(|db| lost::set_state(db, relay, id, state, reason))?;
        self.session.notify(Topic::Outbox);
        Ok(())
    }
}
