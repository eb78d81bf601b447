//! The user's published lists: whom they follow (NIP-02) and mute (NIP-51), their relays (NIP-65) and media servers.

use nostr::{
    Keys,
    nips::{nip04, nip44},
};
use serde::{Deserialize, Serialize};

use super::{Message, kind, server_address};
use crate::{Failure, Result};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum List {
    Follows,
    Mutes,
    Relays,
    MediaServers,
}

/// It is stored in the outbox, so it is a file format.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct ListEdit {
    pub list: List,
    /// A public key in hex, or an address in its one spelling.
    pub entry: String,
    pub listed: bool,
    /// A relay's `read` or `write`.
    pub marker: Option<String>,
    /// The tags to begin with, if no list has ever been published.
    pub first_tags: Vec<Vec<String>>,
}

impl List {
    pub fn kind(self) -> u16 {
        match self {
            Self::Follows => kind::FOLLOWS,
            Self::Mutes => kind::MUTES,
            Self::Relays => kind::RELAYS,
            Self::MediaServers => kind::MEDIA_SERVERS,
        }
    }

    pub fn tag(self, entry: &str, marker: Option<&str>) -> Vec<String> {
        let name = match self {
            Self::Follows | Self::Mutes => "p",
            Self::Relays => "r",
            Self::MediaServers => "server",
        };
        [name, entry].into_iter().chain(marker).map(str::to_owned).collect()
    }

    /// What a tag lists, in its one spelling.
    pub fn entry(self, tag: &[String]) -> Option<String> {
        match (self, tag.first()?.as_str(), tag.get(1)?) {
            (Self::Follows | Self::Mutes, "p", key) => Some(key.to_ascii_lowercase()),
            (Self::Relays, "r", url) => server_address::relay(url).ok(),
            (Self::MediaServers, "server", url) => server_address::media_server(url).ok(),
            _ => None,
        }
    }
}

impl ListEdit {
    pub fn new(list: List, entry: String, listed: bool) -> Self {
        Self { list, entry, listed, marker: None, first_tags: Vec::new() }
    }

    /// Everything else in the list stays as other apps wrote it.
    pub fn apply(&self, list: &mut Message, keys: &Keys) -> Result<()> {
        let is_ours = |tag: &Vec<String>| self.list.entry(tag).as_ref() == Some(&self.entry);
        let mut private = private_tags(list, keys);
        let (is_private, place) = (private.iter().any(is_ours), list.tags.iter().position(is_ours));
        // A relay's tag is written anew for its marker. A person's may hold a name that the user gave them.
        if !self.listed || self.list == List::Relays {
            list.tags.retain(|tag| !is_ours(tag));
        }
        if self.listed && !is_private && !list.tags.iter().any(is_ours) {
            list.tags.insert(place.unwrap_or(list.tags.len()), self.list.tag(&self.entry, self.marker.as_deref()));
        }
        if is_private && !self.listed {
            private.retain(|tag| !is_ours(tag));
            let json = serde_json::to_string(&private).map_err(Failure::internal)?;
            list.content = nip44::encrypt(keys.secret_key(), &keys.public_key(), json, nip44::Version::V2)
                .map_err(Failure::internal)?;
        }
        Ok(())
    }
}

/// The entries of a mute list that only its owner can read.
pub fn private_tags(list: &Message, keys: &Keys) -> Vec<Vec<String>> {
    let (secret, own) = (keys.secret_key(), keys.public_key());
    let json = match &list.content {
        content if content.is_empty() || list.kind != kind::MUTES => None,
        content if content.contains("?iv=") => nip04::decrypt(secret, &own, content).ok(),
        content => nip44::decrypt(secret, &own, content).ok(),
    };
    json.and_then(|json| serde_json::from_str(&json).ok()).unwrap_or_default()
}
