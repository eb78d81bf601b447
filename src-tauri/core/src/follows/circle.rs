//! Whom the user follows, and what they have muted, counting the changes that still wait in the outbox.

use std::collections::{BTreeSet, HashSet};

use nostr::{Event, PublicKey};

use crate::{
    Result,
    protocol::{
        Message, content, conversation, hashtag, kind,
        list::{List, people_in},
        reference::{Reference, names},
        words,
    },
    session::Session,
};

#[derive(Default)]
pub struct Circle {
    pub follows: BTreeSet<PublicKey>,
    pub muted: BTreeSet<PublicKey>,
    muted_hashtags: HashSet<String>,
    muted_phrases: Vec<Vec<String>>,
    muted_threads: HashSet<String>,
}

impl Circle {
    pub fn of(session: &Session) -> Result<Self> {
        let edits = session.waiting_list_edits()?;
        let mutes = session.list_now(List::Mutes, &edits)?.whole();
        let follows = session.events.latest(kind::FOLLOWS, &session.author)?;
        let mut circle = Self {
            follows: follows.map(|list| people_in(&(&list).into())).unwrap_or_default(),
            muted: people_in(&mutes),
            muted_hashtags: mutes.values("t").map(hashtag::normalised).collect(),
            muted_phrases: mutes.values("word").map(words::split).filter(|phrase| !phrase.is_empty()).collect(),
            muted_threads: mutes.values("e").chain(mutes.values("a")).map(str::to_owned).collect(),
        };
        // Not through the list's tags, of which each edit would read thousands.
        for edit in edits.iter().filter(|edit| edit.list == List::Follows && edit.restored.is_none()) {
            for person in edit.entries().iter().filter_map(|key| PublicKey::from_hex(key).ok()) {
                if edit.listed {
                    circle.follows.insert(person)
                } else {
                    circle.follows.remove(&person)
                };
            }
        }
        // Some apps have people follow themselves.
        circle.follows.remove(&session.author);
        circle.muted.remove(&session.author);
        Ok(circle)
    }

    pub fn mutes_only_people(&self) -> bool {
        self.muted_threads.is_empty() && self.muted_phrases.is_empty() && self.muted_hashtags.is_empty()
    }

    pub fn mutes_hashtag(&self, normalised: &str) -> bool {
        self.muted_hashtags.contains(normalised)
    }

    /// Whether it opens a muted conversation, or stands in one.
    pub fn mutes_thread_of(&self, event: &Event, message: &Message) -> bool {
        let is_muted = |name: &str| self.muted_threads.contains(name);
        !self.muted_threads.is_empty()
            && (names(event).iter().any(|name| is_muted(name))
                || conversation::ancestry(message).root.iter().filter_map(Reference::post).any(is_muted))
    }

    pub fn mutes(&self, event: &Event, message: &Message) -> bool {
        let has_phrase = || {
            let own = words::of(message);
            self.muted_phrases.iter().any(|phrase| words::hold(&own, phrase))
        };
        self.muted.contains(&event.pubkey)
            || self.mutes_thread_of(event, message)
            || (!self.muted_phrases.is_empty() && has_phrase())
            || (!self.muted_hashtags.is_empty() && content::hashtags(message).iter().any(|t| self.mutes_hashtag(t)))
    }
}
