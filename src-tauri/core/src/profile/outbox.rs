//! The outbox as hosts see it. It adds what needs the layers above: tidying, and showing a draft.

use super::Profile;
use crate::{
    Code, Failure, Result,
    compose::DraftView,
    outbox::{OutboxItem, Receipt},
    store::now,
};

pub struct Outbox<'a> {
    pub(super) profile: &'a Profile,
}

impl Outbox<'_> {
    /// Unsent items and the last 50 that were sent this week, oldest first.
    pub fn list(&self) -> Result<Vec<OutboxItem>> {
        self.profile.outbox.list()
    }

    /// The id of the item that has this id, or whose receipt has. A sent item is kept for a week, listed or not.
    pub fn find(&self, id: &str) -> Result<Option<String>> {
        self.profile.outbox.find(id)
    }

    /// Tries one item now, each server once. What does not get through stays in the outbox.
    pub async fn deliver(&self, id: &str) -> Result<Receipt> {
        let receipt = self.profile.outbox.deliver(id).await?;
        self.profile.tidy().await;
        Ok(receipt)
    }

    /// Tries everything that is not scheduled for later, ignoring back-off. Gives a receipt for each item that was
    /// unsent.
    pub async fn flush(&self) -> Result<Vec<Receipt>> {
        let receipts = self.profile.outbox.flush().await?;
        self.profile.tidy().await;
        Ok(receipts)
    }

    /// Stops an unsent item, even in mid-upload, and makes it a draft again. Anything else is only dropped.
    pub fn take_back(&self, id: &str) -> Result<Option<DraftView>> {
        let reopened = self.profile.outbox.take_back(id)?;
        Ok(reopened.map(|(id, draft)| self.profile.drafts().view(id, &draft, now())))
    }

    /// Queues a request to delete one of the user's posts, or a review with its label. Gives the item's id.
    pub fn delete(&self, card_id: &str) -> Result<String> {
        self.profile.outbox.delete(card_id)
    }

    /// As [`Self::delete`], by its id or its link. One that is not on this computer is looked for first.
    pub async fn find_and_delete(&self, typed: &str) -> Result<String> {
        self.profile.outbox.find_and_delete(typed).await
    }

    /// Ends the back-off of one item, or of all, and any wait that a media server asked for.
    pub fn retry(&self, id: Option<&str>) -> Result<()> {
        self.profile.outbox.retry(id)
    }

    /// Sends an item ahead of its time; or, if it is sent, the same events to the relays that lack them.
    pub fn send_now(&self, id: &str) -> Result<()> {
        let gone = || Failure::new(Code::NotFound, "That is no longer in the outbox, so it is not sent again.");
        self.profile.outbox.send_now(&self.find(id)?.ok_or_else(gone)?)
    }

    /// The user says that they have no list of this item's sort, or none newer than the one that was found.
    pub fn begin_list(&self, id: &str) -> Result<()> {
        self.profile.outbox.begin_list(id)
    }
}
