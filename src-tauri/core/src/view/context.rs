//! The user's view of the cache at one moment: whom they follow and trust, and what they have asked not to see.

use std::{
    cell::{OnceCell, RefCell},
    collections::{BTreeSet, HashMap},
};

use nostr::{Event, PublicKey};

use super::{Counts, Person, bookmarks::Bookmarks};
use crate::{
    Result, account::Preferences, catalogue::Works, follows::Circle, media::Pictures, protocol::Message,
    recent::Recent, session::Session, store::event_cache::EventCache,
};

pub struct ViewContext<'a> {
    pub(super) session: &'a Session,
    pub(super) pictures: &'a Pictures,
    pub(super) works: &'a Works,
    pub(super) relay_counts: &'a Recent<Counts>,
    pub cache: &'a EventCache,
    pub user: PublicKey,
    pub circle: Circle,
    pub preferences: Preferences,
    /// Those whose labels and reports can cover a post.
    pub trusted: BTreeSet<PublicKey>,
    /// Likes and reposts that wait in the outbox, by slot. `None` is one that is being taken back.
    pub gestures: HashMap<String, Option<Message>>,
    pub(super) bookmarks: OnceCell<Result<Bookmarks>>,
    pub(super) people: RefCell<HashMap<PublicKey, Person>>,
}

impl ViewContext<'_> {
    pub fn is_stranger(&self, key: &PublicKey) -> bool {
        *key != self.user && !self.circle.follows.contains(key)
    }

    /// On its subject's own page, where a muted word in the subject's name hides nothing: the user went there.
    pub fn mutes_review(&self, review: &Event) -> bool {
        if review.pubkey == self.user || self.circle.mutes_only_people() {
            return self.circle.muted.contains(&review.pubkey);
        }
        let mut message = Message::from(review);
        message.tags.retain(|tag| tag.first().is_none_or(|name| !matches!(name.as_str(), "title" | "r" | "d")));
        self.circle.mutes(review, &message)
    }

    pub fn loads_media_of(&self, key: &PublicKey) -> bool {
        self.preferences.load_media && !(self.preferences.cover_strangers && self.is_stranger(key))
    }
}
