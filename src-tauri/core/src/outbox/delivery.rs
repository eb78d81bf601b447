//! One attempt at an item: upload, sign, send, then decide when to try again.

use std::{collections::HashMap, sync::Mutex, time::Duration};

use futures_util::future::join_all;
use tokio::time::timeout;

use super::{
    Outbox, Progress, Stage,
    destinations::Route,
    task::{Item, Task},
};
use crate::{
    Code, Failure, Result,
    failure::Cause,
    media::Uploader,
    network::relay::{RelayLink, is_final},
    protocol::{relay_document::is_too_large, server_address::short_name},
    session::{Session, Topic},
    store::{
        now,
        outbox::{self as rows, AnswerRow, Outcome},
    },
};

const FIRST_WAIT_SECONDS: u32 = 5;
const LONGEST_WAIT_SECONDS: u32 = 15 * 60;
/// How long relays that missed a sent item are still offered it.
const FOLLOW_UP_SECONDS: u32 = 24 * 3600;
const LEASE_PATIENCE: Duration = Duration::from_secs(30);

/// Remembers which servers failed, so that a run over many items waits for each only once.
pub struct DeliveryRun<'a> {
    pub(super) outbox: &'a Outbox,
    pub(super) session: &'a Session,
    pub(super) uploader: Uploader<'a>,
    pub(super) links: Mutex<HashMap<Route, RelayLink>>,
    pub(super) has_sought_lists: bool,
    /// The items that its posts have queued.
    announcements: Vec<String>,
}

impl<'a> DeliveryRun<'a> {
    pub fn new(outbox: &'a Outbox) -> Self {
        Self {
            outbox,
            session: &outbox.session,
            uploader: outbox.uploads.uploader(),
            links: Mutex::default(),
            has_sought_lists: false,
            announcements: Vec::new(),
        }
    }

    /// A server's failure is recorded on the item. An error here is the profile's, or means the item is gone.
    pub async fn deliver(&mut self, id: &str) -> Result<()> {
        // Whoever holds the lease is sending it.
        let Ok(lease) = timeout(LEASE_PATIENCE, self.outbox.lease(id)).await else { return Ok(()) };
        let (_lease, mut item): (_, Item) = (lease?, self.session.db.read(|db| rows::get(db, id))?);
        if item.is_held() {
            return Ok(());
        }
        let mut links = self.links_for(&item).await?;
        let problem = self.attempt(&mut item, &mut links).await.err();
        self.outbox.attempts.note_outcome(id, problem.as_ref());
        if problem.as_ref().is_some_and(|failure| failure.is(Cause::SignerRefused)) {
            self.session.note_refused_item(id)?;
        }
        let is_uploading = item.task.draft().is_some_and(|draft| draft.pictures.iter().any(|p| p.hosted.is_none()));
        let asked_wait = if is_uploading { self.outbox.uploads.shortest_pause()? } else { 0 };
        let is_sent = self.session.db.write(|db| {
            let item: Item = rows::get(db, id)?;
            let answers = rows::answers(db, id)?;
            let own_wait = FIRST_WAIT_SECONDS.saturating_mul(1 << item.attempts.min(16)).min(LONGEST_WAIT_SECONDS);
            let retry_at = now() + own_wait.max(asked_wait);
            match item.sent_at {
                None => {
                    let has_refused = |link: &RelayLink| {
                        let mut reasons = answers.iter().filter(|a| a.relay == link.url && a.position == 0);
                        reasons.any(|answer| is_final(&answer.reason) || is_too_large(&answer.reason))
                    };
                    let is_hopeless = match &problem {
                        None => links.iter().all(has_refused),
                        Some(failure) => [Cause::SignerRefused, Cause::TooLarge, Cause::ChangedElsewhere]
                            .into_iter()
                            .any(|cause| failure.is(cause)),
                    };
                    let problem =
                        problem.map_or_else(|| why_unsent(&item, &answers, &links), |failure| failure.message);
                    tracing::info!("item {id} is not sent yet: {problem}");
                    rows::finish_attempt(db, id, (!is_hopeless).then_some(retry_at), Some(&problem))?;
                }
                Some(sent_at) => {
                    let owed = links.iter().any(|link| !owed(&item, &answers, link).is_empty());
                    let follow_up = owed && retry_at < sent_at + FOLLOW_UP_SECONDS;
                    rows::finish_attempt(db, id, follow_up.then_some(retry_at), None)?;
                }
            }
            Ok(item.sent_at.is_some())
        })?;
        self.session.notify(Topic::Outbox);
        if is_sent && let Err(failure) = self.follow_sending(&item) {
            // The item has gone, and must not be reported as failed.
            tracing::warn!("after sending item {id}: {failure}");
        }
        Ok(())
    }

    /// For a host that has no worker to send them. What does not get through waits for the next flush.
    pub async fn deliver_announcements(&mut self) {
        for id in std::mem::take(&mut self.announcements) {
            if let Err(failure) = self.deliver(&id).await {
                tracing::info!("item {id} was not sent: {failure}");
            }
        }
    }

    fn follow_sending(&mut self, item: &Item) -> Result<()> {
        if item.task.is_post() {
            self.announcements.extend(self.outbox.announce_servers()?);
        }
        if item.withdraws_something() { self.outbox.forget_sent() } else { Ok(()) }
    }

    async fn attempt(&self, item: &mut Item, links: &mut Vec<RelayLink>) -> Result<()> {
        if item.sent_at.is_some() && item.events.is_empty() {
            // Deleted or replaced since.
            return Ok(());
        }
        // An indexer may yet name relays for a list.
        if links.is_empty() && item.task.list_edit().is_none() {
            return Err(no_relay());
        }
        if item.events.is_empty() {
            self.upload_pictures(item, links).await?;
        }
        let is_remote = self.session.identity()?.remote.is_some();
        self.report(
            &item.id,
            Progress { stage: if is_remote { Stage::Signing } else { Stage::Sending }, percent: 100 },
        );
        match &item.task {
            // Anew until it is sent: another device may have changed the list meanwhile.
            Task::EditList(edit) if item.sent_at.is_none() => {
                item.events = self.sign_list(item, edit.list).await?;
                *links = self.list_links(edit.list)?;
            }
            Task::WorkList(change) if item.sent_at.is_none() => item.events = self.sign_work_list(item, change).await?,
            _ if item.events.is_empty() => item.events = self.sign(item, links).await?,
            _ => {}
        }
        self.report(&item.id, Progress { stage: Stage::Sending, percent: 100 });
        let answers = self.session.db.read(|db| rows::answers(db, &item.id))?;
        join_all(links.iter().map(|link| self.send(item, link, owed(item, &answers, link)))).await.into_iter().collect()
    }

    pub(super) fn report(&self, id: &str, progress: Progress) {
        if self.outbox.attempts.set_progress(id, progress) {
            self.session.notify(Topic::Outbox);
        }
    }
}

/// The positions of the events that this relay should still be sent.
fn owed(item: &Item, answers: &[AnswerRow], link: &RelayLink) -> Vec<u32> {
    let outcome = |position| answers.iter().find(|a| a.position == position && a.relay == link.url).map(|a| a.outcome);
    // While nobody has the item, even a refusal is worth asking about again: the user may have paid or joined.
    if item.sent_at.is_some() && outcome(0) == Some(Outcome::Refused) {
        return Vec::new();
    }
    let is_owed = |position: &u32| match outcome(*position) {
        Some(Outcome::Accepted) => false,
        Some(Outcome::Refused) => item.sent_at.is_none(),
        Some(Outcome::Failed) | None => true,
    };
    (0..item.events.len() as u32).filter(is_owed).collect()
}

pub(super) fn no_relay() -> Failure {
    Failure::new(Code::Network, "No relay is set. Add one in Settings.")
}

fn why_unsent(item: &Item, answers: &[AnswerRow], links: &[RelayLink]) -> String {
    let current =
        answers.iter().filter(|answer| answer.position == 0 && links.iter().any(|link| link.url == answer.relay));
    let summary = match item.task.list_edit() {
        _ if !current.clone().all(|answer| is_too_large(&answer.reason)) => "No relay has accepted it.".to_owned(),
        Some(edit) => format!("Your {} is too large for your relays. Add one that takes more.", edit.list.name()),
        None => "It is too large for your relays. Take it back, and shorten it.".to_owned(),
    };
    let reasons =
        current.map(|answer| format!(" {}: {}.", short_name(&answer.relay), answer.reason.trim_end_matches('.')));
    format!("{summary}{}", reasons.collect::<String>())
}
