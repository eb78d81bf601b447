//! What publishing a list would make public, and how much of it the user's relays have room for.

use futures_util::future::join_all;
use rusqlite::Connection;
use serde::Serialize;

use super::stored_list;
use crate::{
    Failure, Result,
    library::{Library, work_list::StoredList},
    protocol::{
        Message,
        list::Role,
        relay_document::SizeLimits,
        server_address::short_name,
        work_list::{PublishedList, address},
    },
    store::{own_events, to_json},
};

/// The id, key, time and signature, and a tag that a signer may add.
const SIGNING_BYTES: usize = 500;
/// The most that fits, once encrypted, in a message that relays carry to a remote signer and back.
const REMOTE_SIGNER_BYTES: usize = 40_960;

#[derive(Debug, Clone, PartialEq, Eq, Serialize, specta::Type)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct ListPreview {
    pub works: u32,
    /// How many of its first works can be published. The three fields below are about those.
    pub fitting: u32,
    pub notes: u32,
    /// Those without an id, which other apps do not show.
    pub unmatched: u32,
    /// The relays that have no room for it, though another has.
    pub small_relays: Vec<String>,
}

pub(super) struct Room {
    relays: Vec<(String, SizeLimits)>,
    has_remote_signer: bool,
}

impl Room {
    /// Even where the user's relays take more, those of their readers would not.
    fn takes(&self, message: &Message) -> Result<bool> {
        let (json, bytes) = (to_json(message)?, signed_bytes(message)?);
        let has_room = |limits: &SizeLimits| limits.refusal(message, bytes).is_none();
        Ok(has_room(&SizeLimits::USUAL)
            && (self.relays.is_empty() || self.relays.iter().any(|(_, limits)| has_room(limits)))
            && (!self.has_remote_signer || to_json(&json)?.len() + 2 * SIGNING_BYTES <= REMOTE_SIGNER_BYTES))
    }

    /// `None` if not even the name and the description fit.
    fn fitting(&self, list: &PublishedList, earlier: Option<&Message>) -> Result<Option<usize>> {
        let (mut most, mut range) = (None, 0..list.items.len() + 1);
        // The whole list is tried first: it needs no remark that it is cut short, so it may fit where a part does not.
        let mut count = list.items.len();
        while !range.is_empty() {
            if self.takes(&list.first(count).message(earlier))? {
                (most, range.start) = (Some(count), count + 1);
            } else {
                range.end = count;
            }
            count = range.start.midpoint(range.end);
        }
        Ok(most)
    }
}

impl Library<'_> {
    /// Fails, with the reason, if the list cannot be published even in part. It works offline too.
    pub async fn preview_list(&self, id: &str) -> Result<ListPreview> {
        let room = self.room_for_lists().await?;
        self.read(|db| {
            let (whole, fitting) = self.measured(db, id, &stored_list(db, id)?, &room)?;
            let part = whole.first(fitting);
            let message = part.message(self.earlier(db, &part)?.as_ref());
            let bytes = signed_bytes(&message)?;
            let small = room.relays.iter().filter(|(_, limits)| limits.refusal(&message, bytes).is_some());
            Ok(ListPreview {
                works: whole.items.len() as u32,
                fitting: fitting as u32,
                notes: part.items.iter().filter(|item| !item.note.is_empty()).count() as u32,
                unmatched: part.items.iter().filter(|item| !item.work.has_id()).count() as u32,
                small_relays: small.map(|(url, _)| short_name(url).to_owned()).collect(),
            })
        })
    }

    pub(super) async fn room_for_lists(&self) -> Result<Room> {
        self.session.may_publish()?;
        let ask = async |url: String| {
            let limits = self.session.size_limits(&url).await;
            (url, limits)
        };
        let relays = join_all(self.session.relays_to(Role::Write)?.into_iter().map(ask)).await;
        Ok(Room { relays, has_remote_signer: self.session.identity()?.remote.is_some() })
    }

    /// The whole list as it would be published, and how many of its works fit.
    pub(super) fn measured(
        &self,
        db: &Connection,
        id: &str,
        stored: &StoredList,
        room: &Room,
    ) -> Result<(PublishedList, usize)> {
        if stored.items.is_empty() && stored.publication.is_none() {
            return Err(Failure::invalid("This list is empty. Add a work before you publish it."));
        }
        let mut stored = stored.clone();
        stored.fill_ids(db)?;
        let StoredList { identifier, name, description, is_ranked, items, .. } = stored;
        let identifier = identifier.unwrap_or_else(|| id.to_owned());
        let list = PublishedList { identifier, title: name, description, is_ranked, items, total: None };
        let fitting = room.fitting(&list, self.earlier(db, &list)?.as_ref())?;
        let Some(fitting) = fitting.filter(|count| *count > 0 || list.items.is_empty()) else {
            return Err(Failure::invalid(
                "Your relays have no room for even one work of this list. Shorten its description, or its first note.",
            ));
        };
        let words = list.first(fitting).message(None);
        words.check_for_secret_key()?;
        self.session.check_for_own_key(&words)?;
        Ok((list, fitting))
    }

    fn earlier(&self, db: &Connection, list: &PublishedList) -> Result<Option<Message>> {
        let event = own_events::current(db, &address(&self.session.author, &list.identifier))?;
        Ok(event.as_ref().map(Message::from))
    }
}

fn signed_bytes(message: &Message) -> Result<usize> {
    Ok(to_json(message)?.len() + SIGNING_BYTES)
}
