//! Asks relays to delete one of the user's posts or reviews.

use std::collections::HashSet;

use nostr::Event;

use super::{
    Outbox,
    task::{Item, Task},
};
use crate::{
    Code, Failure, Result,
    protocol::{deletion::Target, kind, query::Query, reference::post_reference, review::review_kinds},
    store::outbox as rows,
};

const POST_KINDS: [u16; 7] = [
    kind::NOTE,
    kind::PICTURE_POST,
    kind::VIDEO_POST,
    kind::SHORT_VIDEO_POST,
    kind::FILE_METADATA,
    kind::COMMENT,
    kind::CHAT,
];

impl Outbox {
    /// Queues a request to delete one of the user's posts, or a review with its label. Gives the item's id.
    pub fn delete(&self, card_id: &str) -> Result<String> {
        self.queue_deletion(self.session.own_event(card_id)?)
    }

    /// As [`Self::delete`], by its id or its link. One that is not on this computer is looked for first.
    pub async fn find_and_delete(&self, typed: &str) -> Result<String> {
        self.session.may_publish()?;
        let event = self.find_post(typed).await?;
        let kind = event.kind.as_u16();
        if event.pubkey != self.session.author {
            Err(Failure::invalid("That is someone else’s. You can delete only your own posts and reviews."))
        } else if POST_KINDS.contains(&kind) || review_kinds().any(|review| review == kind) {
            self.queue_deletion(event)
        } else {
            Err(Failure::invalid("That is yours, but it is not a post or a review."))
        }
    }

    /// The ids and addresses whose deletion has not been sent yet.
    pub fn being_deleted(&self) -> Result<HashSet<String>> {
        let unsent = self.unsent()?;
        let deletions = unsent.iter().filter(|item| matches!(item.task, Task::Delete { .. } | Task::Ready(_)));
        let targets = deletions.flat_map(|item| item.task.replaces());
        Ok(targets.flat_map(|target| target.address.iter().chain([&target.id])).cloned().collect())
    }

    fn queue_deletion(&self, event: Event) -> Result<String> {
        let task = Task::Delete { replaces: vec![Target::from(&event)], event: Box::new(event) };
        self.session.may_publish()?;
        let id = self.session.db.write(|db| task.enqueue(db, &self.session.author))?;
        self.wake();
        Ok(id)
    }

    async fn find_post(&self, typed: &str) -> Result<Event> {
        let (session, wanted) = (&self.session, post_reference(typed)?);
        let name = wanted.post().unwrap_or_default();
        if let Some(event) = session.kept_event(name)?.or(session.events.get(name)?) {
            return Ok(event);
        }
        if session.events.deleted_at(name, &session.author)?.is_some() {
            return Err(Failure::new(Code::NotFound, "That has been deleted already."));
        }
        let item: Option<Item> = session.db.read(|db| rows::named(db, name))?;
        if item.as_ref().is_some_and(|item| item.sent_at.is_none()) {
            return Err(Failure::invalid("No relay has accepted that yet. Cancel it in the outbox."));
        }
        // A relay need not serve what it has accepted.
        if let Some(event) = item.and_then(|item| item.events.into_iter().next()) {
            return Ok(event);
        }
        session.find_lists_if_due().await?;
        let asked = session.ask(&session.all_links()?, &[Query::named(name)]).await;
        if !wanted.hints.is_empty() {
            // Their silence adds nothing to what the user's own relays said.
            let _ = session.find_posts(std::slice::from_ref(&wanted), true).await;
        }
        session.events.get(name)?.ok_or_else(|| match asked {
            Err(why) => Failure::new(why.code, format!("It could not be looked up, so nothing was deleted. {why}")),
            Ok(_) => {
                Failure::new(Code::NotFound, "Your relays hold no such post. It may have been deleted or replaced.")
            }
        })
    }
}
