//! The user's published lists: follows (NIP-02), mutes and bookmarks (NIP-51), relays (NIP-65) and media servers.

mod search;

use std::collections::{BTreeSet, HashSet};

use nostr::{Event, PublicKey};
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};

pub use self::search::{Answers, ListSearch, silences};
use super::{Message, hashtag, kind, server_address};

/// Of a list's encrypted part, roughly.
const BYTES_A_PRIVATE_ENTRY: usize = 100;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum List {
    Follows,
    Mutes,
    Relays,
    MediaServers,
    /// The user's name, picture and so on, which are published whole as a list is.
    Description,
    Bookmarks,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, specta::Type)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Bookmark {
    /// Encrypted to the user.
    Private,
    Public,
}

/// It is stored in the outbox, so it is a file format.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct ListEdit {
    pub list: List,
    /// A public key in hex, an address in its one spelling, a field's name, or what [`tagged`] gives.
    pub entry: String,
    pub listed: bool,
    /// A relay's `read` or `write`, a field's value, or a relay that has a bookmarked post.
    pub marker: Option<String>,
    /// The tags to begin with, if no list has ever been published.
    pub first_tags: Vec<Vec<String>>,
    /// An earlier version, whose entries come back in place of any one `entry`.
    pub restored: Option<Message>,
    /// If the list to change is missing or may be out of date, it waits for the user to say that there is no other.
    #[serde(default)]
    pub asks_first: bool,
    /// Matinee's own doing, for a new key. It changes no entry, and only has the servers in use published.
    #[serde(default)]
    pub is_announcement: bool,
    /// It goes into the part that is encrypted to the user.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub is_private: bool,
    /// Public keys in hex, in place of `entry`, which then only names the edit.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub several: Vec<String>,
}

impl List {
    pub const ALL: [Self; 6] =
        [Self::Follows, Self::Mutes, Self::Relays, Self::MediaServers, Self::Description, Self::Bookmarks];
    /// Their content is further tags, encrypted.
    pub const WITH_PRIVATE_PART: [Self; 2] = [Self::Mutes, Self::Bookmarks];

    pub fn name(self) -> &'static str {
        match self {
            Self::Follows => "list of follows",
            Self::Mutes => "list of mutes",
            Self::Relays => "list of relays",
            Self::MediaServers => "list of media servers",
            Self::Description => "profile",
            Self::Bookmarks => "list of bookmarks",
        }
    }

    pub fn kind(self) -> u16 {
        match self {
            Self::Follows => kind::FOLLOWS,
            Self::Mutes => kind::MUTES,
            Self::Relays => kind::RELAYS,
            Self::MediaServers => kind::MEDIA_SERVERS,
            Self::Description => kind::PROFILE,
            Self::Bookmarks => kind::BOOKMARKS,
        }
    }

    pub fn address(self, author: &PublicKey) -> String {
        format!("{}:{}:", self.kind(), author.to_hex())
    }

    pub fn tag(self, entry: &str, marker: Option<&str>) -> Vec<String> {
        let (name, entry) = match self {
            Self::Mutes | Self::Bookmarks => entry.split_once(' ').unwrap_or(("p", entry)),
            Self::Follows | Self::Description => ("p", entry),
            Self::Relays => ("r", entry),
            Self::MediaServers => ("server", entry),
        };
        [name, entry].into_iter().chain(marker).map(str::to_owned).collect()
    }

    /// What a tag lists, in its one spelling.
    pub fn entry(self, tag: &[String]) -> Option<String> {
        match (self, tag.first()?.as_str(), tag.get(1)?) {
            (Self::Follows | Self::Mutes, "p", key) => Some(key.to_ascii_lowercase()),
            (Self::Mutes | Self::Bookmarks, "e" | "a", name) => Some(post_entry(name)),
            (Self::Mutes, "t", name) => Some(tagged("t", &hashtag::normalised(name))),
            (Self::Mutes, "word", word) => Some(tagged("word", &word.trim().to_lowercase())),
            (Self::Relays, "r", url) => server_address::relay(url).ok(),
            (Self::MediaServers, "server", url) => server_address::media_server(url).ok(),
            _ => None,
        }
    }
}

impl ListEdit {
    pub fn new(list: List, entry: String, listed: bool) -> Self {
        Self {
            list,
            entry,
            listed,
            marker: None,
            first_tags: Vec::new(),
            restored: None,
            asks_first: false,
            is_announcement: false,
            is_private: false,
            several: Vec::new(),
        }
    }

    pub fn entries(&self) -> &[String] {
        if self.several.is_empty() { std::slice::from_ref(&self.entry) } else { &self.several }
    }

    /// Everything else in the list stays as other apps wrote it. `private` holds its encrypted entries, opened.
    pub fn apply(&self, list: &mut Message, private: &mut Vec<Vec<String>>) {
        if self.is_announcement {
            return;
        }
        if let Some(earlier) = &self.restored {
            return self.restore(earlier, list);
        }
        if self.list == List::Description {
            return self.set_field(list);
        }
        self.entries().iter().for_each(|entry| self.set_entry(entry, &mut list.tags, private));
    }

    fn set_entry(&self, entry: &str, public: &mut Vec<Vec<String>>, private: &mut Vec<Vec<String>>) {
        let is_ours = |tag: &Vec<String>| self.list.entry(tag).as_deref() == Some(entry);
        let index = public.iter().position(is_ours);
        // A relay's tag is written anew for its marker, and a bookmark's since it may change sides. A person's may
        // hold a name that the user gave them.
        if !self.listed || matches!(self.list, List::Relays | List::Bookmarks) {
            public.retain(|tag| !is_ours(tag));
            private.retain(|tag| !is_ours(tag));
        }
        if self.listed && !private.iter().chain(&*public).any(is_ours) {
            let tag = self.list.tag(entry, self.marker.as_deref());
            if self.is_private { private.push(tag) } else { public.insert(index.unwrap_or(public.len()), tag) }
        }
    }

    fn set_field(&self, description: &mut Message) {
        let mut fields = fields_of(description);
        fields.remove(&self.entry);
        if let Some(value) = self.marker.as_deref().filter(|_| self.listed) {
            fields.insert(self.entry.clone(), value.into());
            // Some apps show only `name`.
            if self.entry == "display_name" {
                fields.entry("name").or_insert(value.into());
            }
        }
        description.content = Value::Object(fields).to_string();
    }

    fn restore(&self, earlier: &Message, list: &mut Message) {
        let name = |tag: &[String]| self.list.entry(tag).unwrap_or_else(|| tag[..tag.len().min(2)].join(" "));
        let had: HashSet<String> = list.tags.iter().map(|tag| name(tag)).collect();
        list.tags.splice(..0, earlier.tags.iter().filter(|tag| !had.contains(&name(tag))).cloned());
        if self.list == List::Description {
            list.content = Value::Object(fields_of(earlier).into_iter().chain(fields_of(list)).collect()).to_string();
        } else if list.content.is_empty() {
            list.content.clone_from(&earlier.content);
        }
    }
}

/// The entry for a tag that names no person, in a list of mutes or bookmarks.
pub fn tagged(name: &str, value: &str) -> String {
    format!("{name} {value}")
}

/// For an id or an address.
pub fn post_entry(name: &str) -> String {
    tagged(if name.contains(':') { "a" } else { "e" }, name)
}

/// How many entries a list has, or fields a description.
pub fn size_of(list: &Message) -> usize {
    match list.kind {
        kind::PROFILE => fields_of(list).len(),
        kind::MUTES | kind::BOOKMARKS => list.tags.len() + list.content.len() / BYTES_A_PRIVATE_ENTRY,
        _ => list.tags.len(),
    }
}

fn fields_of(description: &Message) -> Map<String, Value> {
    serde_json::from_str(&description.content).unwrap_or_default()
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, specta::Type)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Role {
    Read,
    Write,
    #[default]
    Both,
}

impl Role {
    pub(crate) fn marked(marker: Option<&String>) -> Self {
        [Self::Read, Self::Write]
            .into_iter()
            .find(|role| role.marker() == marker.map(String::as_str))
            .unwrap_or_default()
    }

    pub(crate) fn includes(self, wanted: Self) -> bool {
        self == wanted || self == Self::Both
    }

    pub(crate) fn marker(self) -> Option<&'static str> {
        match self {
            Self::Read => Some("read"),
            Self::Write => Some("write"),
            Self::Both => None,
        }
    }
}

/// What a list of relays holds, in its order.
pub fn roles_in(list: &Event) -> impl Iterator<Item = (String, Role)> {
    list.tags
        .iter()
        .map(|tag| tag.as_slice())
        .filter_map(|tag| Some((List::Relays.entry(tag)?, Role::marked(tag.get(2)))))
}

pub fn people_in(list: &Message) -> BTreeSet<PublicKey> {
    list.values("p").filter_map(|key| PublicKey::from_hex(key).ok()).collect()
}
