//! The durable queue between Post and the relays. Each step is saved before the next starts, and an item
//! is signed once, so that nothing is lost and a retry can only repeat the same event.

mod deleting;
mod delivery;
mod destinations;
mod diary;
mod displacing;
mod earlier_reviews;
mod forgetting;
mod lists;
mod ready_events;
mod report;
mod sending;
mod signing;
mod sizes;
mod task;
mod timing;
mod uploads;
mod work_lists;
mod worker;

use std::sync::Arc;

use nostr::Event;
use rusqlite::Transaction;

use self::{
    delivery::DeliveryRun,
    task::{Item, Task},
    worker::Attempts,
};
pub use self::{
    diary::DiaryReview,
    ready_events::ReadyEvent,
    report::{Answer, OldList, OutboxItem, Progress, Receipt, Refused, Stage},
    work_lists::{ListChange, WaitingChange},
};
use crate::{
    Code, Failure, Result,
    draft::{Draft, Unconfirmed},
    media::{LocalPicture, Pictures, Uploads},
    protocol::{deletion::Target, list::Role, relay_document::is_too_large},
    session::{Session, Topic},
    store::{drafts, new_id, now, outbox as rows},
};

/// How long a sent item is kept, with its answers and its local pictures.
const SENT_KEPT_SECONDS: u32 = 7 * 24 * 3600;
/// The window reads the list again on every change.
const MOST_SENT_LISTED: usize = 50;

pub struct Outbox {
    session: Arc<Session>,
    pictures: Arc<Pictures>,
    uploads: Arc<Uploads>,
    attempts: Attempts,
}

impl Outbox {
    pub fn new(session: Arc<Session>, pictures: Arc<Pictures>, uploads: Arc<Uploads>) -> Self {
        Self { session, pictures, uploads, attempts: Attempts::default() }
    }

    /// Unsent items and the last that were sent, oldest first.
    pub fn list(&self) -> Result<Vec<OutboxItem>> {
        let mut items = self.session.db.read_snapshot(|db| {
            let mut sent = Vec::new();
            for id in rows::sent_since(db, now().saturating_sub(SENT_KEPT_SECONDS))? {
                // Follows and chat would bury the posts. A list that a relay has no room for is worth a word.
                let is_refused = rows::answers(db, &id)?.iter().any(|answer| is_too_large(&answer.reason));
                if is_refused || !rows::is_list_edit(db, &id)? {
                    sent.extend(Some(rows::get::<Task>(db, &id)?).filter(|item| is_refused || !item.task.is_minor()));
                }
                if sent.len() == MOST_SENT_LISTED {
                    break;
                }
            }
            Ok(sent.into_iter().chain(rows::unsent(db)?).collect::<Vec<Item>>())
        })?;
        items.retain(|item| !item.task.is_announcement());
        items.sort_by_key(|item| item.place);
        let write_relays = self.session.relays_to(Role::Write)?;
        items.iter().map(|item| self.describe(item, &write_relays)).collect()
    }

    /// The id of the item that has this id, or whose receipt has.
    pub fn find(&self, id: &str) -> Result<Option<String>> {
        let item: Option<Item> = self.session.db.read(|db| rows::named(db, id))?;
        let is_kept =
            |item: &Item| item.sent_at.is_none_or(|time| !item.events.is_empty() && time + SENT_KEPT_SECONDS >= now());
        Ok(item.filter(is_kept).map(|item| item.id))
    }

    /// Tries one item now, each server once. What does not get through stays in the outbox.
    pub async fn deliver(&self, id: &str) -> Result<Receipt> {
        let mut run = DeliveryRun::new(self);
        run.deliver(id).await?;
        let receipt = self.receipt(id);
        run.deliver_announcements().await;
        receipt
    }

    /// Tries everything that is not scheduled for later, ignoring back-off.
    pub async fn flush(&self) -> Result<Vec<Receipt>> {
        self.session.forget_refusals(None)?;
        self.delete_leftover_labels()?;
        let unsent = self.unsent()?.into_iter().filter(|item| !item.is_held() && !item.task.is_announcement());
        let unsent: Vec<String> = unsent.map(|item| item.id).collect();
        self.session.db.write(|db| rows::make_due(db, None, true))?;
        let schedule = self.session.db.read(rows::schedule)?;
        self.uploads.end_pauses()?;
        let mut run = DeliveryRun::new(self);
        let mut receipts = Vec::new();
        for (id, _) in schedule {
            match run.deliver(&id).await.and_then(|()| self.receipt(&id)) {
                Ok(receipt) => receipts.extend(unsent.contains(&id).then_some(receipt)),
                // Taken back or replaced meanwhile, from another process.
                Err(failure) if failure.code == Code::NotFound => {}
                Err(failure) => return Err(failure),
            }
        }
        run.deliver_announcements().await;
        Ok(receipts)
    }

    /// Stops an unsent item. If it came from a draft it becomes one again, which is given with its id. What it
    /// took the place of waits again.
    pub fn take_back(&self, id: &str) -> Result<Option<(String, Draft)>> {
        let (topics, draft) = self.session.db.write(|db| {
            let item = rows::get::<Task>(db, id)?;
            if item.sent_at.is_some() {
                return Err(Failure::new(Code::AlreadySent, "A relay has accepted this already. Delete it from Home."));
            }
            let in_doubt = rows::answers(db, id)?.iter().any(|answer| answer.position == 0 && answer.in_doubt);
            rows::remove(db, id)?;
            displacing::bring_back(db, id, &self.session.author)?;
            let topics = item.task.topics();
            let Task::Publish(draft) = item.task else { return Ok((topics, None)) };
            let (draft_id, draft) = (new_id(), reopened(*draft, item.events, in_doubt)?);
            drafts::put(db, &draft_id, &draft)?;
            Ok((topics, Some((draft_id, draft))))
        })?;
        self.attempts.cancel(id);
        self.wake();
        self.session.notify_all(topics);
        Ok(draft)
    }

    /// Checks a draft and queues it, in the same transaction as `take`.
    pub fn accept(&self, not_before: Option<u32>, take: impl FnOnce(&Transaction) -> Result<Draft>) -> Result<String> {
        self.session.may_publish()?;
        let id = self.session.db.write(|db| {
            let draft = take(db)?;
            let message = draft.post()?.message();
            self.session.check_for_own_key(&message)?;
            let fingerprint = draft.fingerprint()?;
            let unchanged = draft.unconfirmed.clone().filter(|earlier| earlier.fingerprint == fingerprint);
            let id = Task::Publish(Box::new(draft)).enqueue(db, &self.session.author)?;
            rows::hold_until(db, &id, not_before)?;
            if let Some(earlier) = unchanged {
                rows::set_events(db, &id, &earlier.events)?;
            }
            Ok(id)
        })?;
        self.wake();
        Ok(id)
    }

    /// Once an item is sent, the sources of its pictures are not needed.
    pub fn pictures_in_use(&self) -> Result<Vec<String>> {
        let mut in_use = Vec::new();
        for draft in self.displaced_drafts()? {
            in_use.extend(draft.local_pictures().flat_map(LocalPicture::files));
        }
        for item in self.listed()? {
            for picture in item.task.draft().into_iter().flat_map(Draft::local_pictures) {
                in_use.extend(picture.published_files());
                in_use.extend(item.sent_at.is_none().then(|| picture.source_sha256.clone()));
            }
        }
        Ok(in_use)
    }

    /// Whether an unsent item shows the picture with this hash.
    pub fn waits_with(&self, sha256: &str) -> Result<bool> {
        let unsent = self.unsent()?.into_iter();
        let drafts = unsent.filter_map(|item| item.task.draft().cloned()).chain(self.displaced_drafts()?);
        let mut pictures = drafts.flat_map(|draft| draft.pictures);
        Ok(pictures.any(|picture| picture.media().sha256.as_deref() == Some(sha256)))
    }

    fn unsent(&self) -> Result<Vec<Item>> {
        self.session.db.read(rows::unsent)
    }

    fn listed(&self) -> Result<Vec<Item>> {
        self.session.db.read(|db| rows::recent(db, now().saturating_sub(SENT_KEPT_SECONDS)))
    }

    fn wake(&self) {
        self.attempts.wake.notify_one();
        self.session.notify(Topic::Outbox);
    }
}

fn reopened(mut draft: Draft, events: Vec<Event>, in_doubt: bool) -> Result<Draft> {
    // The media server may be why it is taken back; the next post picks one afresh.
    draft.pictures.iter_mut().filter(|picture| picture.local.is_some()).for_each(|picture| picture.hosted = None);
    if let Some(target) = events.first().filter(|_| in_doubt).map(Target::from) {
        // A review needs no copy: its next version replaces this one by address.
        if target.address.is_none() {
            draft.unconfirmed = Some(Unconfirmed { fingerprint: draft.fingerprint()?, events });
        }
        draft.replaces.retain(|known| *known != target);
        draft.replaces.push(target);
    }
    Ok(draft)
}
