//! The user's own lists: the newest of each that was ever seen, and the edits that wait to be published.

mod finding;
mod private;

use nostr::Event;
use serde::Deserialize;

use super::Session;
use crate::{
    Result,
    protocol::{
        Message,
        list::{List, ListEdit},
    },
    store::{list_versions, outbox},
};

impl Session {
    /// The newest ever seen, even if the cache is gone and the relays give an older one, or none.
    pub fn own_list(&self, list: List) -> Result<Option<Event>> {
        let kept = self.db.read(|db| list_versions::newest(db, list.kind()))?;
        let versions = kept.into_iter().chain(self.events.latest(list.kind(), &self.author)?);
        Ok(versions.max_by_key(|event| (event.created_at, std::cmp::Reverse(event.id))))
    }

    /// Those in the outbox, oldest first. They count before they are sent.
    pub fn waiting_list_edits(&self) -> Result<Vec<ListEdit>> {
        /// As much of a stored outbox task as matters here.
        #[derive(Deserialize)]
        struct StoredTask {
            edit_list: Option<ListEdit>,
        }

        let unsent = self.db.read(outbox::unsent::<StoredTask>)?;
        Ok(unsent.into_iter().filter_map(|item| item.task.edit_list).collect())
    }

    pub fn keep_own_lists(&self, events: &[Event]) -> Result<()> {
        let is_own_list = |event: &&Event| {
            event.pubkey == self.author && List::ALL.iter().any(|list| list.kind() == event.kind.as_u16())
        };
        events.iter().filter(is_own_list).try_for_each(|event| self.db.write(|db| list_versions::keep(db, event)))
    }

    /// With its private entries as last opened, and with these edits, which must be read before it: an edit leaves the
    /// outbox only after its list is cached.
    pub fn list_now(&self, list: List, waiting: &[ListEdit]) -> Result<ListNow> {
        let cached = self.events.latest(list.kind(), &self.author)?;
        let mut public = cached.as_ref().map_or(Message::new(list.kind(), ""), Message::from);
        let mut private = Message::new(list.kind(), "");
        if !public.content.is_empty() {
            private.tags = self.private_entries(list)?;
        }
        for edit in waiting.iter().filter(|edit| edit.list == list && edit.restored.is_none()) {
            edit.apply(&mut public, &mut private.tags);
        }
        Ok(ListNow { public, private })
    }

    /// Finds the lists, and has a remote signer open their private parts whenever they change. Runs until dropped.
    pub async fn keep_lists_open(&self) {
        tokio::join!(self.keep_finding_lists(), self.keep_private_entries_open());
    }

    /// Copies the newest version of each list into both the cache and the profile, either of which may lack it.
    pub fn reconcile_lists(&self) -> Result<()> {
        let newest =
            List::ALL.into_iter().filter_map(|list| self.own_list(list).transpose()).collect::<Result<Vec<_>>>()?;
        self.cache_events(&newest, None)
    }
}

/// A list that has a private part.
pub struct ListNow {
    pub public: Message,
    pub private: Message,
}

impl ListNow {
    pub fn whole(mut self) -> Message {
        self.public.tags.append(&mut self.private.tags);
        self.public
    }
}
