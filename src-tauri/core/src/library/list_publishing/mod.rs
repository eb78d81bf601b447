//! Publishing and withdrawing the user's lists, and following the versions that are published elsewhere.

mod merging;
mod pairing;
mod preview;
mod publication;
mod standing;
mod taking_in;

use rusqlite::Connection;

pub use self::{
    preview::ListPreview,
    standing::{ListStanding, ListStatus},
};
pub(super) use self::{
    publication::{Publication, is_as_published},
    standing::list_standing,
    taking_in::take_in_lists,
};
use super::{Library, work_list::StoredList};
use crate::{
    Code, Failure, Result,
    outbox::{ListChange, WaitingChange},
    protocol::{
        relay_document::grouped,
        work_list::{PublishedList, Version, address},
    },
    store::library::lists as rows,
};

impl Library<'_> {
    /// Queues the list as it is now, or only its `first` works, and gives the id of the outbox item. Later edits stay
    /// private until it is published again.
    pub async fn publish_list(&self, id: &str, first: Option<u32>) -> Result<String> {
        let room = self.room_for_lists().await?;
        self.bring_up_to_date()?;
        self.outbox.change_work_list(|db| {
            let mut stored = stored_list(db, id)?;
            let (whole, fitting) = self.measured(db, id, &stored, &room)?;
            let count = first.map_or(whole.items.len(), |first| whole.items.len().min(first.max(1) as usize));
            if count > fitting {
                let [has, fitting] = [whole.items.len(), fitting].map(|count| grouped(count as u64));
                return Err(Failure::invalid(format!(
                    "This list is too long to publish whole: your relays have room for {fitting} of its {has} works."
                )));
            }
            let is_new = stored.identifier.is_none();
            if is_new {
                stored.identifier = Some(whole.identifier.clone());
                rows::put(db, id, &stored)?;
            }
            let seen = stored.publication.map(|publication| publication.version);
            Ok(ListChange { list: whole.first(count), is_withdrawal: false, seen, waits_for_relays: !is_new })
        })
    }

    /// Asks relays to delete the published list. The list stays in the library, whole. Gives the id of the outbox
    /// item, unless nothing of the list had left this computer.
    pub fn withdraw_list(&self, id: &str) -> Result<Option<String>> {
        let list = self.read(|db| stored_list(db, id))?;
        let Some(identifier) = list.identifier.clone() else { return Ok(None) };
        let address = address(&self.session.author, &identifier);
        let (public, waiting) =
            self.read(|db| Ok((standing::public_version(db, &address, &list)?, WaitingChange::at(db, &address)?)))?;
        // A relay whose answer was lost may have the one that waits.
        let in_doubt = waiting.as_ref().and_then(|waiting| match waiting.change.is_withdrawal {
            true => waiting.change.seen.clone(),
            false => waiting.event_id.clone().map(|id| Version { id, created_at: 0 }),
        });
        let Some(seen) = public.or(in_doubt) else {
            return waiting.map_or(Ok(None), |waiting| self.outbox.take_back(&waiting.item_id).map(|_| None));
        };
        let list = PublishedList { identifier, title: list.name, ..PublishedList::default() };
        let change = ListChange { list, is_withdrawal: true, seen: Some(seen), waits_for_relays: false };
        self.outbox.change_work_list(|_| Ok(change)).map(Some)
    }

    /// Lets the version that waits for a silent relay go without its answer.
    pub fn publish_list_anyway(&self, id: &str) -> Result<()> {
        self.list_status(id)?.item_id.map_or(Ok(()), |item_id| self.outbox.stop_waiting_for_relays(&item_id))
    }

    /// Or the list would stay public, with no place left from which to withdraw it.
    pub(super) fn withdraw_before_deleting(&self, id: &str) -> Result<()> {
        match self.withdraw_list(id) {
            Err(failure) if !matches!(failure.code, Code::ReadOnly | Code::NotFound) => Err(failure),
            _ => Ok(()),
        }
    }
}

fn stored_list(db: &Connection, id: &str) -> Result<StoredList> {
    rows::get(db, id)?.ok_or_else(|| Failure::new(Code::NotFound, "This list is no longer in your library."))
}
