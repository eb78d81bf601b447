//! Events to domain types and back. Pure: no clock, disk or network.

pub mod blossom_token;
pub mod content;
pub mod conversation;
pub mod day;
pub mod deletion;
pub mod emoji;
pub mod facet;
pub mod follow_pack;
pub mod hashtag;
pub mod http_token;
pub mod imeta;
pub mod inline_metadata;
pub mod label;
pub mod list;
pub mod mark;
pub mod older_review;
pub mod person;
pub mod post;
#[cfg(test)]
mod properties;
pub mod query;
pub mod reaction;
pub mod reference;
pub mod relay_document;
pub mod review;
pub mod server_address;
pub mod shard;
pub mod signed;
pub mod stars;
pub mod text;
pub mod video_post;
pub mod words;
pub mod work;
pub mod work_list;

use nostr::{Event, EventId, JsonUtil, Keys, Kind, PublicKey, SecretKey, Tag, Timestamp, UnsignedEvent};
use serde::{Deserialize, Serialize};

use crate::{Failure, Result, failure::holds_secret_key};

pub mod kind {
    pub const PROFILE: u16 = 0;
    pub const NOTE: u16 = 1;
    pub const FOLLOWS: u16 = 3;
    pub const DELETION: u16 = 5;
    pub const REPOST: u16 = 6;
    pub const REACTION: u16 = 7;
    pub const CHAT: u16 = 9;
    pub const GENERIC_REPOST: u16 = 16;
    pub const PICTURE_POST: u16 = 20;
    pub const VIDEO_POST: u16 = 21;
    pub const SHORT_VIDEO_POST: u16 = 22;
    pub const FILE_METADATA: u16 = 1063;
    pub const COMMENT: u16 = 1111;
    pub const REPORT: u16 = 1984;
    pub const LABEL: u16 = 1985;
    pub const OLD_RELAY_REVIEW: u16 = 1986;
    pub const MUTES: u16 = 10000;
    pub const RELAYS: u16 = 10002;
    pub const BOOKMARKS: u16 = 10003;
    pub const EMOJI_LIST: u16 = 10030;
    pub const MEDIA_SERVERS: u16 = 10063;
    pub const SIGN_IN: u16 = 22242;
    pub const SIGNER_MESSAGE: u16 = 24133;
    pub const BLOSSOM_TOKEN: u16 = 24242;
    pub const HTTP_TOKEN: u16 = 27235;
    /// NIP-51's bookmark set, which is a list of works when its `i` tags name some.
    pub const WORK_LIST: u16 = 30003;
    pub const ARTICLE: u16 = 30023;
    pub const EMOJI_SET: u16 = 30030;
    pub const APP_DATA: u16 = 30078;
    pub const RELAY_REPORT: u16 = 30166;
    pub const FILM_NAME: u16 = 30300;
    /// x2nostr rates films and series in it too.
    pub const BOOK_REVIEW: u16 = 31985;
    pub const RELAY_REVIEW: u16 = 31987;
    /// A rating of anything, which its `d` and `m` tags name.
    pub const FILM_REVIEW: u16 = 34259;

    /// The second is for people who post pictures and videos.
    pub const FOLLOW_PACKS: [u16; 2] = [39089, 39092];
    pub const VIDEO_POSTS: [u16; 2] = [VIDEO_POST, SHORT_VIDEO_POST];
}

/// An event without its author and time, so that a preview is read by the same code as a published post.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Message {
    pub kind: u16,
    pub content: String,
    pub tags: Vec<Vec<String>>,
}

impl Message {
    pub fn new(kind: u16, content: impl Into<String>) -> Self {
        Self { kind, content: content.into(), tags: Vec::new() }
    }

    pub fn tag(&mut self, parts: &[&str]) {
        self.tags.push(parts.iter().map(|part| (*part).to_owned()).collect());
    }

    /// Each tag of this name, without the name.
    pub fn tags_named<'a>(&'a self, name: &'a str) -> impl Iterator<Item = &'a [String]> {
        self.tags.iter().filter_map(move |tag| tag.split_first().filter(|(first, _)| *first == name).map(|tag| tag.1))
    }

    pub fn values<'a>(&'a self, name: &'a str) -> impl Iterator<Item = &'a str> {
        self.tags_named(name).filter_map(|tag| tag.first().map(String::as_str))
    }

    pub fn value<'a>(&'a self, name: &'a str) -> Option<&'a str> {
        self.values(name).next()
    }

    pub fn check_for_secret_key(&self) -> Result<()> {
        self.refuse_key_where(holds_secret_key)
    }

    pub fn refuse_key_where(&self, holds_key: impl Fn(&str) -> bool) -> Result<()> {
        if self.tags.iter().flatten().chain([&self.content]).any(|text| holds_key(text)) {
            return Err(Failure::invalid("This holds a secret key, which would give away its account. Remove it."));
        }
        Ok(())
    }

    pub fn id(&self, author: &PublicKey, created_at: u64) -> Result<EventId> {
        Ok(self.unsigned(author, created_at)?.id())
    }

    pub fn sign(&self, keys: &Keys, created_at: u64) -> Result<Event> {
        self.unsigned(&keys.public_key(), created_at)?.sign_with_keys(keys).map_err(Failure::internal)
    }

    /// Of its JSON, which is the same whoever signs it.
    pub fn signed_length(&self, created_at: u64) -> Result<usize> {
        let anyone = Keys::new(SecretKey::from_slice(&[1; 32]).map_err(Failure::internal)?);
        Ok(self.sign(&anyone, created_at)?.as_json().len())
    }

    fn unsigned(&self, author: &PublicKey, created_at: u64) -> Result<UnsignedEvent> {
        let tags = self.tags.iter().map(Tag::parse).collect::<Result<Vec<_>, _>>().map_err(Failure::internal)?;
        Ok(UnsignedEvent::new(*author, Timestamp::from(created_at), Kind::from(self.kind), tags, &self.content))
    }
}

impl From<&Event> for Message {
    fn from(event: &Event) -> Self {
        let tags = event.tags.iter().map(|tag| tag.as_slice().to_vec()).collect();
        Self { kind: event.kind.as_u16(), content: event.content.clone(), tags }
    }
}

/// `kind:pubkey:d`, which all versions of an addressable or replaceable event share.
pub fn address(event: &Event) -> Option<String> {
    let identifier = event.tags.identifier().filter(|_| event.kind.is_addressable()).unwrap_or_default();
    let has_versions = event.kind.is_addressable() || event.kind.is_replaceable();
    has_versions.then(|| format!("{}:{}:{identifier}", event.kind.as_u16(), event.pubkey.to_hex()))
}

/// The last run of 64 hex digits, which is how Blossom names a file.
pub fn hash_in_url(url: &str) -> Option<&str> {
    url.rsplit(|character: char| !character.is_ascii_hexdigit()).find(|run| run.len() == 64)
}

pub fn is_sha256(text: &str) -> bool {
    text.len() == 64 && text.bytes().all(|byte| matches!(byte, b'0'..=b'9' | b'a'..=b'f'))
}
