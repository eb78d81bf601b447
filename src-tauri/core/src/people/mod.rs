//! Other people: who they are, and following and muting them.

mod circle;
mod locate;
mod own;

use nostr::PublicKey;
use serde::Serialize;

pub(crate) use self::circle::{Circle, people_in};
pub use self::{locate::Destination, own::OwnDescription};
use crate::{
    Failure, Result,
    feed::{Block, Lens, PictureView},
    lookup::{Tally, public_key},
    profile::Profile,
    protocol::{
        Message, kind,
        list::{List, ListEdit},
        person::Description,
        query::Query,
    },
};

/// Follow lists are large, so few are read to count them.
const FOLLOWERS_READ: usize = 500;
const FOUND_BY_NAME: usize = 20;

#[derive(Debug, Clone, PartialEq, Eq, Serialize, specta::Type)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Person {
    /// Hex.
    pub pubkey: String,
    /// Their own choice, or the start and end of their npub.
    pub name: String,
    /// Only where it may be loaded unasked.
    pub picture: Option<PictureView>,
    pub is_user: bool,
    pub is_followed: bool,
}

#[derive(Debug, Clone, Serialize, specta::Type)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct PersonPage {
    pub person: Person,
    pub npub: String,
    pub about: Vec<Block>,
    pub is_muted: bool,
    /// How many they follow, once their list has been seen.
    pub following: Option<u32>,
}

pub struct People<'a>(pub(crate) &'a Profile);

impl People<'_> {
    /// From the cache.
    pub fn page(&self, key: &str) -> Result<PersonPage> {
        let (key, lens) = (public_key(key)?, Lens::new(self.0)?);
        let follows =
            self.0.0.events.latest(kind::FOLLOWS, &key)?.map(|list| circle::people_in(&Message::from(&list)).len());
        let following = if key == self.0.0.author { Some(lens.circle.follows.len()) } else { follows };
        Ok(PersonPage {
            person: lens.person(&key),
            npub: crate::protocol::reference::npub(&key),
            about: lens.words_only(&self.description(&key).about.unwrap_or_default()),
            is_muted: lens.circle.muted.contains(&key),
            following: following.map(|count| count as u32),
        })
    }

    /// Brings their description and lists up to date, and counts their followers.
    pub async fn followers(&self, key: &str) -> Result<Tally> {
        let key = public_key(key)?;
        let own = [Query::of_kinds([kind::PROFILE, kind::FOLLOWS, kind::MEDIA_SERVERS]).by([key])];
        let lookup = self.0.lookup();
        self.0.feed().ask_widely(&own).await?;
        let lists = [Query::of_kinds([kind::FOLLOWS]).tag("p", [key.to_hex()])];
        Ok(lookup.count_within(&lists, FOLLOWERS_READ).await?.0)
    }

    /// Among those seen so far, with the people whom the user follows first.
    pub fn named(&self, words: &str) -> Result<Vec<Person>> {
        let lens = Lens::new(self.0)?;
        Ok(self.keys_named(words, &lens.circle)?.iter().map(|key| lens.person(key)).collect())
    }

    pub fn muted(&self) -> Result<Vec<Person>> {
        let lens = Lens::new(self.0)?;
        Ok(lens.circle.muted.iter().map(|key| lens.person(key)).collect())
    }

    /// Queues the change, which counts at once. Gives the outbox item's id.
    pub fn set_followed(&self, key: &str, followed: bool) -> Result<String> {
        self.edit(List::Follows, key, followed)
    }

    pub fn set_muted(&self, key: &str, muted: bool) -> Result<String> {
        self.edit(List::Mutes, key, muted)
    }

    pub(crate) fn keys_named(&self, words: &str, circle: &Circle) -> Result<Vec<PublicKey>> {
        let query = Query { search: Some(words.to_owned()), ..Query::of_kinds([kind::PROFILE]) };
        if query.phrases().is_empty() {
            return Ok(Vec::new());
        }
        let mut keys = Vec::new();
        for query in [query.clone().by(circle.follows.iter().copied()), query] {
            let found =
                self.0.0.events.find(&[query], i64::MAX, FOUND_BY_NAME)?.into_iter().map(|cached| cached.event.pubkey);
            keys.extend(found.filter(|key| !keys.contains(key) && !circle.muted.contains(key)).collect::<Vec<_>>());
        }
        keys.truncate(FOUND_BY_NAME);
        Ok(keys)
    }

    pub(crate) fn description(&self, key: &PublicKey) -> Description {
        let event = self.0.0.events.latest(kind::PROFILE, key).ok().flatten();
        event.map(|event| Description::read(&event.content)).unwrap_or_default()
    }

    fn edit(&self, list: List, key: &str, listed: bool) -> Result<String> {
        let person = public_key(key)?;
        // Any 64 digits look like a key; half of all mistyped ones can be told from one.
        if listed && person.xonly().is_err() {
            return Err(Failure::invalid("Nobody can have that public key. Copy it again, whole."));
        }
        self.0.outbox().edit_list(ListEdit::new(list, person.to_hex(), listed))
    }
}
