//! Reviews that come from the diary and not from a draft.

use std::collections::BTreeSet;

use nostr::Event;
use rusqlite::Transaction;
use serde::{Deserialize, Serialize};

use super::{
    Outbox,
    delivery::DeliveryRun,
    task::{Item, Task},
};
use crate::{
    Code, Failure, Result,
    protocol::{
        Message,
        day::Day,
        deletion::Target,
        post::{FirstWritten, Form, IMPORTED, Post},
        review::{Review, Subject, written_at},
        stars::Stars,
        work::{Work, stored},
    },
    store::{now, outbox as rows},
};

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct DiaryReview {
    #[serde(rename = "film", with = "stored")]
    pub work: Work,
    /// 0 for none.
    pub half_stars: u8,
    pub text: String,
    /// When it was first written.
    pub published_at: Option<u32>,
    #[serde(default)]
    pub is_spoiler: bool,
    /// The published review that the user knows this to replace. It is deleted if it has another address.
    #[serde(default)]
    pub replaces: Vec<Target>,
    /// Of a book's editions. A review of any of them is replaced.
    #[serde(default, skip_serializing_if = "BTreeSet::is_empty")]
    pub isbns: BTreeSet<String>,
}

impl DiaryReview {
    pub fn post(&self) -> Post {
        let review = Review {
            subject: Subject::Work(self.work.clone()),
            stars: Stars::from_halves(self.half_stars),
            aspects: Vec::new(),
        };
        let (form, text) = (Form::Review(review), self.text.clone());
        Post {
            form,
            text,
            pictures: Vec::new(),
            warning: self.is_spoiler.then(|| "spoilers".to_owned()),
            inline_metadata: false,
            file_metadata: false,
            context: None,
        }
    }

    pub fn message(&self) -> Message {
        let mut message = self.post().message();
        match self.published_at {
            // What was written today is news, like a review from the composer.
            Some(time) if Day::of_time_or_noon(time) == Day::of(now()) => {}
            Some(at) => FirstWritten { at, is_import: true }.write(&mut message),
            None => message.tag(&[IMPORTED]),
        }
        message
    }
}

impl Outbox {
    /// Queues what `take` gives, in the same transaction. Does nothing while an earlier one is unsent, or while a
    /// relay has asked to slow down.
    pub fn take_from_diary(&self, take: impl FnOnce(&Transaction) -> Result<Option<DiaryReview>>) -> Result<()> {
        self.session.may_publish()?;
        let author = &self.session.author;
        self.session.db.write(|db| {
            let unsent: Vec<Item> = rows::unsent(db)?;
            if unsent.iter().any(|item| matches!(item.task, Task::Import(_))) || rows::is_rate_limited(db)? {
                return Ok(());
            }
            let task = take(db)?.map(|review| Task::Import(Box::new(review)));
            // What the user has just written or deleted is newer than anything imported.
            match task.filter(|task| unsent.iter().all(|item| item.task.address(author) != task.address(author))) {
                Some(task) => task.enqueue(db, author).map(drop),
                None => Ok(()),
            }
        })?;
        self.wake();
        Ok(())
    }
}

impl DeliveryRun<'_> {
    /// Drops a review from the diary if a newer one is published that the user did not know of.
    pub(super) fn yield_to_newer(&self, item: &Item, review: &DiaryReview, elsewhere: &[Event]) -> Result<()> {
        let published = self.session.events.get(&item.task.address(&self.session.author).unwrap_or_default())?;
        let mut unknown = published.iter().chain(elsewhere).filter(|event| !review.replaces.contains(&(*event).into()));
        if unknown.any(|event| Some(written_at(event)) >= review.published_at) {
            self.session.db.write(|db| rows::remove(db, &item.id))?;
            return Err(Failure::new(Code::NotFound, "A newer review of it is published."));
        }
        Ok(())
    }
}
