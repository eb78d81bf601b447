//! Keeps the outbox from growing, and keeps nothing in the profile of what the user has deleted.

use std::collections::HashSet;

use nostr::Event;

use super::{
    Outbox, ReadyEvent, SENT_KEPT_SECONDS,
    task::{Item, Task},
};
use crate::{
    Result,
    protocol::{
        conversation::{Cited, Context},
        kind,
        list::List,
    },
    session::Topic,
    store::{library::waiting, now, outbox as rows, review_versions, setting_names::HOLDS_DELETED_WORDS, settings},
};

/// Nobody looks at a sent like or follow again. A command may still be about to read its receipt.
const MINOR_KEPT_SECONDS: u32 = 3600;
const TAGS_WITH_WORDS: [&str; 7] = ["imeta", "alt", "t", "content-warning", "title", "summary", "subject"];

impl Outbox {
    /// Blocks.
    pub fn forget_sent(&self) -> Result<()> {
        let db = &self.session.db;
        let expired = db.read(|db| rows::sent_before(db, now().saturating_sub(SENT_KEPT_SECONDS)))?;
        if !expired.is_empty() {
            db.write(|db| expired.iter().try_for_each(|id| rows::remove(db, id)))?;
        }
        let sent: Vec<Item> = db.read(rows::sent)?;
        let deletions = sent.iter().filter(|item| matches!(item.task, Task::Delete { .. }));
        let deleted: HashSet<&str> = deletions.flat_map(|item| item.task.replaces()).map(|old| &*old.id).collect();
        let is_gone =
            |event: &Event| Ok(deleted.contains(&*event.id.to_hex()) || self.session.events.is_withdrawn(event)?);

        let (mut finished, mut emptied, mut reworded) = (Vec::new(), Vec::new(), Vec::new());
        for item in &sent {
            let is_unlisted = item.events.is_empty() || item.task.is_minor();
            let is_old = item.sent_at.is_some_and(|time| time + MINOR_KEPT_SECONDS < now());
            if item.events.first().map_or(Ok(false), is_gone)? {
                emptied.push(item);
            } else if is_unlisted && is_old && item.due_at.is_none() {
                finished.push(&item.id);
            } else if let Some(task) = without_deleted_words(&item.task, is_gone)? {
                reworded.push((&item.id, task));
            }
        }
        let has_lost_words = !reworded.is_empty() || emptied.iter().any(|item| item.task.list_edit().is_none());
        if has_lost_words || !emptied.is_empty() || !finished.is_empty() {
            // An emptied row keeps its event's id, or the same words in the same second would be the deleted event.
            let nothing = Task::Ready(ReadyEvent { title: String::new(), slot: None, message: None, replaces: vec![] });
            db.write(|db| {
                finished.iter().try_for_each(|id| rows::remove(db, id))?;
                emptied.iter().try_for_each(|item| rows::empty(db, &item.id, &nothing))?;
                reworded.iter().try_for_each(|(id, task)| rows::set_sent_task(db, id, task))?;
                if has_lost_words { settings::set(db, HOLDS_DELETED_WORDS, &true) } else { Ok(()) }
            })?;
            self.session.notify(Topic::Outbox);
        }
        self.forget_versions()?;
        // The library has its own copy of a review's words, until it has taken in the deletion.
        if db.read(waiting::is_any)? { Ok(()) } else { self.clear_remains() }
    }

    /// Whether the profile's file may still hold words that the user has deleted.
    pub fn holds_deleted_words(&self) -> Result<bool> {
        Ok(self.session.db.setting(HOLDS_DELETED_WORDS)?.unwrap_or(true))
    }

    /// For a profile from a release that kept everything, before it can be backed up.
    pub fn forget_backlog(&self) -> Result<()> {
        let db = &self.session.db;
        match db.setting::<bool>(HOLDS_DELETED_WORDS)? {
            Some(_) => Ok(()),
            None if db.read(rows::is_empty)? => db.set_setting(HOLDS_DELETED_WORDS, &false),
            None => self.forget_sent().and_then(|()| self.clear_remains()),
        }
    }

    fn clear_remains(&self) -> Result<()> {
        if self.holds_deleted_words()? && self.session.db.compact()? {
            self.session.db.set_setting(HOLDS_DELETED_WORDS, &false)?;
        }
        Ok(())
    }

    fn forget_versions(&self) -> Result<()> {
        let (db, author) = (&self.session.db, &self.session.author);
        let mut labels = db.read(review_versions::replaced_labels)?;
        labels.retain(|label| matches!(self.session.events.deleted_at(label, author), Ok(Some(_))));
        db.write(|db| review_versions::trim(db, &labels, &List::ALL.map(|list| list.address(author))))
    }
}

/// A sent item may hold a copy of a post: the one that it deleted, or answers. `None` if there is nothing to take out.
fn without_deleted_words(task: &Task, is_gone: impl Fn(&Event) -> Result<bool>) -> Result<Option<Task>> {
    let (mut task, is_review) = (task.clone(), task.subject().is_some());
    let copy = match &mut task {
        Task::Delete { event, .. } => &mut **event,
        Task::Publish(draft) => match &mut draft.context {
            Some(
                Context::Reply(Cited { event, .. })
                | Context::Quote(Cited { event, .. })
                | Context::Chat { parent: Some(Cited { event, .. }), .. },
            ) if is_gone(event)? => event,
            _ => return Ok(None),
        },
        _ => return Ok(None),
    };
    let has_words = |tag: &[String]| match tag {
        // It names the work, and so the deletion.
        [name, ..] if name == "title" && is_review => false,
        [name, _, namespace, ..] if name == "l" => namespace == "content-warning",
        [name, ..] => TAGS_WITH_WORDS.contains(&name.as_str()),
        [] => false,
    };
    let tags = copy.tags.len();
    copy.tags.retain(|tag| !has_words(tag.as_slice()));
    let has_changed = !std::mem::take(&mut copy.content).is_empty() || copy.tags.len() < tags;
    Ok(has_changed.then_some(task))
}

impl Item {
    /// Once it is sent, an earlier item may hold what is no longer published.
    pub(super) fn withdraws_something(&self) -> bool {
        self.task.list_edit().is_some() || self.events.iter().any(|event| event.kind.as_u16() == kind::DELETION)
    }
}
