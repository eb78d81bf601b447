//! Whether a list is public, and how it differs from what is.

use nostr::PublicKey;
use rusqlite::Connection;
use serde::Serialize;

use super::{pairing::is_id, stored_list};
use crate::{
    Result,
    library::{Library, work_list::StoredList},
    outbox::WaitingChange,
    protocol::{
        list::Role,
        reference,
        work_list::{Version, address},
    },
    store::library::published_lists,
};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, specta::Type)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum ListStanding {
    Private,
    /// It is in the outbox, and no version is public yet.
    Waiting,
    Published,
    /// It has been edited since it was published.
    Changed,
    /// A new version is in the outbox.
    Updating,
    Withdrawing,
    /// Another app or computer published a version first. The list has taken that in, and the user's own is not sent.
    ChangedElsewhere,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, specta::Type)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct ListStatus {
    pub standing: ListStanding,
    pub published_at: Option<u32>,
    /// If only the list's first works are public: how many, and of how many.
    pub part: Option<(u32, u32)>,
    /// How many works were published by their titles alone, and have been matched to ids since.
    pub newly_matched: u32,
    /// As `nostr:naddr…`, once the published version is on this computer.
    pub link: Option<String>,
    /// Of what waits in the outbox.
    pub item_id: Option<String>,
    pub problem: Option<String>,
    /// [`Library::publish_list_anyway`] would send it.
    pub waits_for_relay: bool,
}

impl ListStanding {
    /// Some version of it is public.
    pub fn is_published(self) -> bool {
        !matches!(self, Self::Private | Self::Waiting)
    }
}

impl Library<'_> {
    pub fn list_status(&self, id: &str) -> Result<ListStatus> {
        let (author, relays) = (&self.session.author, self.session.relays_to(Role::Write)?);
        self.read(|db| {
            let mut list = stored_list(db, id)?;
            let standing = list_standing(db, author, &list)?;
            let address = list.identifier.as_ref().map(|identifier| address(author, identifier));
            let waiting = address.as_ref().map(|address| WaitingChange::at(db, address)).transpose()?.flatten();
            let event = address.map(|address| self.session.kept_event(&address)).transpose()?.flatten();
            let publication = list.publication.take().filter(|_| standing.is_published());
            let mut newly_matched = 0;
            if let Some(publication) = publication.as_ref().filter(|_| standing == ListStanding::Published) {
                let mut names = publication.items.iter().map(|(name, _)| name);
                list.items.retain(|_| names.next().is_some_and(|name| !is_id(name)));
                list.fill_ids(db)?;
                newly_matched = list.items.iter().filter(|item| item.work.has_id()).count() as u32;
            }
            Ok(ListStatus {
                standing,
                published_at: publication.as_ref().map(|publication| publication.version.created_at),
                part: publication.and_then(|publication| Some((publication.items.len() as u32, publication.total?))),
                newly_matched,
                link: event.map(|event| reference::link(&event, relays.first().map(String::as_str))),
                waits_for_relay: waiting.as_ref().is_some_and(|one| self.outbox.waits_for_silent_relay(&one.item_id)),
                problem: waiting.as_ref().and_then(|waiting| waiting.problem.clone()),
                item_id: waiting.map(|waiting| waiting.item_id),
            })
        })
    }
}

pub fn list_standing(db: &Connection, author: &PublicKey, list: &StoredList) -> Result<ListStanding> {
    let Some(identifier) = &list.identifier else { return Ok(ListStanding::Private) };
    let address = address(author, identifier);
    let public = public_version(db, &address, list)?;
    // The profile keeps an accepted version a moment before the outbox notes it as sent.
    let is_unsent =
        |one: &WaitingChange| public.as_ref().is_none_or(|public| one.event_id.as_ref() != Some(&public.id));
    Ok(match (&public, WaitingChange::at(db, &address)?.filter(is_unsent).map(|waiting| waiting.change)) {
        (None, Some(change)) if !change.is_withdrawal => ListStanding::Waiting,
        (None, _) => ListStanding::Private,
        (Some(_), Some(change)) if change.is_withdrawal => ListStanding::Withdrawing,
        (Some(version), Some(change)) if change.has_seen(db, version)? => ListStanding::Updating,
        (Some(_), Some(_)) => ListStanding::ChangedElsewhere,
        _ if list.publication.as_ref().is_some_and(|publication| publication.describes(list)) => {
            ListStanding::Published
        }
        _ => ListStanding::Changed,
    })
}

/// A list may name a version that another computer published, and that has not reached this one.
pub(super) fn public_version(db: &Connection, address: &str, list: &StoredList) -> Result<Option<Version>> {
    let seen = list.publication.as_ref().map(|publication| &publication.version);
    let newer = published_lists::current_version(db, address)?.filter(|current| current.replaces(seen));
    match newer.or(seen.cloned()) {
        Some(version) if !published_lists::is_withdrawn(db, address, &version)? => Ok(Some(version)),
        _ => Ok(None),
    }
}
