//! The lists of relays and media servers that Matinee publishes by itself for a new key. They mirror Settings until the
//! user, here or in another app, publishes one of their own.

use std::collections::BTreeMap;

use nostr::{Event, EventId};
use rusqlite::Connection;

use super::unchosen::is_public;
use crate::{Result, protocol::list::List, session::Session, store::settings};

/// By kind: the version that was last signed, and the one that it is to replace.
const ANNOUNCED: &str = "announced_lists";

type Announced = BTreeMap<u16, Vec<EventId>>;

impl Session {
    pub fn is_announced(&self, version: &Event) -> Result<bool> {
        let announced: Announced = self.db.setting(ANNOUNCED)?.unwrap_or_default();
        Ok(announced.get(&version.kind.as_u16()).is_some_and(|ids| ids.contains(&version.id)))
    }

    pub fn note_announced(&self, db: &Connection, version: &Event, replaced: Option<&Event>) -> Result<()> {
        let mut announced: Announced = settings::get(db, ANNOUNCED)?.unwrap_or_default();
        announced.insert(version.kind.as_u16(), replaced.into_iter().chain([version]).map(|event| event.id).collect());
        settings::set(db, ANNOUNCED, &announced)
    }

    /// The newest version, unless that only mirrors Settings.
    pub fn chosen_list(&self, list: List) -> Result<Option<Event>> {
        match self.own_list(list)? {
            Some(version) if self.is_announced(&version)? => Ok(None),
            other => Ok(other),
        }
    }

    /// The servers in use, as a list's tags.
    pub fn tags_to_announce(&self, list: List) -> Result<Vec<Vec<String>>> {
        let mut tags: Vec<Vec<String>> = match list {
            List::Relays => self.relay_roles()?.iter().map(|(url, role)| list.tag(url, role.marker())).collect(),
            List::MediaServers => self.media_servers()?.in_use.iter().map(|url| list.tag(url, None)).collect(),
            List::Follows | List::Mutes | List::Bookmarks | List::Description => Vec::new(),
        };
        // Beside public servers, an address in the user's home is of no use to others, and none of their business.
        if tags.iter().any(|tag| is_public(&tag[1])) {
            tags.retain(|tag| is_public(&tag[1]));
        }
        Ok(tags)
    }
}
