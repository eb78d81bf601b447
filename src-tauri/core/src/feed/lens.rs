//! The user's view of the cache at one moment: whom they follow and trust, and what they have asked not to see.

use std::{
    cell::RefCell,
    collections::{BTreeSet, HashMap},
};

use nostr::PublicKey;

use crate::{
    Result,
    account::Preferences,
    people::{Circle, Person},
    profile::Profile,
    protocol::{imeta::Media, reference::npub},
    store::event_cache::EventCache,
};

pub struct Lens<'a> {
    pub profile: &'a Profile,
    pub cache: &'a EventCache,
    pub user: PublicKey,
    pub circle: Circle,
    pub preferences: Preferences,
    /// Those whose labels and reports can cover a post.
    pub trusted: BTreeSet<PublicKey>,
    /// Likes and reposts that wait in the outbox, by slot: whether each is being made or taken back.
    pub gestures: HashMap<String, bool>,
    people: RefCell<HashMap<PublicKey, Person>>,
}

impl<'a> Lens<'a> {
    pub fn new(profile: &'a Profile) -> Result<Self> {
        let (circle, preferences, user) = (Circle::of(profile)?, profile.preferences()?, profile.0.author);
        let labellers = preferences.labellers.iter().filter_map(|key| PublicKey::from_hex(key).ok());
        let trusted = circle.follows.difference(&circle.muted).copied().chain(labellers).chain([user]).collect();
        let gestures = profile.outbox().waiting_gestures()?;
        Ok(Self {
            profile,
            cache: &profile.0.events,
            user,
            circle,
            preferences,
            trusted,
            gestures,
            people: RefCell::default(),
        })
    }

    pub fn is_stranger(&self, key: &PublicKey) -> bool {
        *key != self.user && !self.circle.follows.contains(key)
    }

    pub fn loads_media_of(&self, key: &PublicKey) -> bool {
        self.preferences.load_media && !(self.preferences.cover_strangers && self.is_stranger(key))
    }

    pub fn person(&self, key: &PublicKey) -> Person {
        let describe = || {
            let description = self.profile.people().description(key);
            let picture = description.picture.filter(|_| self.loads_media_of(key));
            Person {
                pubkey: key.to_hex(),
                name: description.name.unwrap_or_else(|| short_npub(key)),
                picture: picture.map(|url| self.profile.feed().picture_view_by(&Media::at(url), Some(key))),
                is_user: *key == self.user,
                is_followed: self.circle.follows.contains(key),
            }
        };
        self.people.borrow_mut().entry(*key).or_insert_with(describe).clone()
    }
}

fn short_npub(key: &PublicKey) -> String {
    let npub = npub(key);
    format!("{}…{}", &npub[..10], &npub[npub.len() - 4..])
}
