//! A review, or its deletion, takes the place of an unsent one. That one waits aside: it comes back if the later is
//! taken back, and once the later is sent, words that it did not start from become a draft.

use nostr::PublicKey;
use rusqlite::Connection;

use super::{
    Outbox, reopened,
    task::{Item, Task},
};
use crate::{
    Result,
    draft::{Draft, Writing},
    protocol::{
        deletion::Target,
        post::{FirstWritten, Form},
        review::Subject,
    },
    store::{
        drafts, new_id,
        outbox::{
            self as rows,
            displaced::{self, Displaced},
        },
    },
};

impl Outbox {
    /// A copy to go on from, of the newest unsent review whose subject or replaced events are wanted.
    pub fn waiting_review(&self, is_wanted: impl Fn(&Subject, &[Target]) -> bool) -> Result<Option<Draft>> {
        for item in self.unsent()?.into_iter().rev() {
            let Some(subject) = item.task.subject() else { continue };
            if let Some(draft) = item.task.as_draft().filter(|draft| is_wanted(&subject, &draft.replaces)) {
                let started_from = Some(draft.fingerprint()?);
                return reopened(Draft { started_from, ..draft }, Vec::new(), false).map(Some);
            }
        }
        Ok(None)
    }

    pub(super) fn displaced_drafts(&self) -> Result<Vec<Draft>> {
        let tasks: Vec<Task> = self.session.db.read(displaced::tasks)?;
        Ok(tasks.iter().filter_map(Task::draft).cloned().collect())
    }
}

impl Task {
    fn as_draft(&self) -> Option<Draft> {
        let Self::Import(review) = self else { return self.draft().cloned() };
        let post = review.post();
        let Form::Review(rating) = &post.form else { return None };
        Some(Draft {
            writing: Writing::of_review(rating, post.text.clone(), post.warning.clone()),
            replaces: review.replaces.clone(),
            first_written: review.published_at.map(|at| FirstWritten { at, is_import: true }),
            ..Draft::default()
        })
    }
}

/// For an item that has just left the outbox, to make room for `later`.
pub(super) fn set_aside(db: &Connection, item: Item, (later_id, later): (&str, &Task)) -> Result<()> {
    let Item { mut id, mut task, events, queued_at, not_before, .. } = item;
    let is_rewritten = match (task.as_draft(), later.draft()) {
        (Some(earlier), Some(later)) => later.started_from == Some(earlier.fingerprint()?) || later.repeats(&earlier),
        _ => false,
    };
    if let Some(signed) = events.first() {
        // An attempt may still be sending those events, and its answers must not count for the item that comes back.
        let unused = new_id();
        displaced::hand_over(db, &id, &unused)?;
        id = unused;
        if task.draft().is_some() {
            task.also_replace([Target::from(signed)]);
        }
    }
    displaced::insert(db, &Displaced { id, task, queued_at, not_before, is_rewritten }, later_id)
}

/// For an item that is taken back.
pub(super) fn bring_back(db: &Connection, id: &str, author: &PublicKey) -> Result<()> {
    for item in displaced::take::<Task>(db, id)? {
        let address = item.task.address(author).unwrap_or_default();
        // The item that was taken back may have been of another address, which left this one free for a later review.
        if rows::at_address::<Task>(db, &address)?.is_empty() {
            displaced::requeue(db, &item, Some(&address))?;
        } else {
            keep_words(db, &item.task)?;
            release(db, &item.id)?;
        }
    }
    Ok(())
}

/// For an item that is sent.
pub(super) fn release(db: &Connection, id: &str) -> Result<()> {
    let mut ids = vec![id.to_owned()];
    while let Some(id) = ids.pop() {
        for item in displaced::take::<Task>(db, &id)? {
            if !item.is_rewritten {
                keep_words(db, &item.task)?;
            }
            ids.push(item.id);
        }
    }
    Ok(())
}

fn keep_words(db: &Connection, task: &Task) -> Result<()> {
    let has_words = |draft: &Draft| !draft.writing.text.trim().is_empty() || !draft.pictures.is_empty();
    match task.as_draft().filter(has_words) {
        Some(draft) => drafts::put(db, &new_id(), &reopened(draft, Vec::new(), false)?),
        None => Ok(()),
    }
}
