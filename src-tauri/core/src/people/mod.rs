//! Other people: who they are, and following and muting them.

mod locate;
mod muting;
mod own;
mod truncated_lists;
mod whom_to_follow;

use nostr::PublicKey;
use serde::Serialize;

pub use self::{
    locate::Destination,
    muting::{Mute, Mutes},
    own::OwnDescription,
    truncated_lists::TruncatedList,
    whom_to_follow::{FollowPack, Reviewer, WhomToFollow},
};
use crate::{
    Failure, Result,
    follows::Follows,
    media::Uploads,
    network::relay::Tally,
    outbox::Outbox,
    protocol::{
        kind,
        list::{List, ListEdit},
        query::Query,
        reference::public_key,
    },
    session::Session,
    view::{Block, Person, Viewer},
};

/// Follow lists are large, so few are read to count them.
const FOLLOWERS_READ: usize = 50;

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

pub struct People<'a> {
    pub(crate) session: &'a Session,
    pub(crate) viewer: &'a Viewer,
    pub(crate) follows: &'a Follows,
    pub(crate) uploads: &'a Uploads,
    pub(crate) outbox: &'a Outbox,
}

impl People<'_> {
    /// From the cache.
    pub fn page(&self, key: &str) -> Result<PersonPage> {
        let (key, context) = (public_key(key)?, self.viewer.context()?);
        let follows = self.session.events.follow_count(&key)?;
        let following = if key == self.session.author { Some(context.circle.follows.len()) } else { follows };
        Ok(PersonPage {
            person: context.person(&key),
            npub: crate::protocol::reference::npub(&key),
            about: context.about(&key),
            is_muted: context.circle.muted.contains(&key),
            following: following.map(|count| count as u32),
        })
    }

    /// Brings their description and lists up to date, and counts their followers.
    pub async fn followers(&self, key: &str) -> Result<Tally> {
        let key = public_key(key)?;
        let known = self.session.events.follow_list_ids(&[key].into())?;
        let since = known.first().map(|(time, _)| time.saturating_add(1));
        let own = [
            Query::of_kinds([kind::PROFILE, kind::MEDIA_SERVERS]),
            Query { since, ..Query::of_kinds([kind::FOLLOWS]) },
        ];
        let (indexers, indexed) = (self.session.indexer_links()?, [Query::of_kinds([kind::PROFILE]).by([key])]);
        let own = own.map(|query| query.by([key]));
        tokio::join!(self.session.ask_widely(&own), self.session.ask(&indexers, &indexed)).0?;
        let lists = [Query::of_kinds([kind::FOLLOWS]).tag("p", [key.to_hex()])];
        Ok(self.session.count_within(&lists, FOLLOWERS_READ).await?.0)
    }

    /// Among those seen so far, with the people whom the user follows first.
    pub fn named(&self, words: &str) -> Result<Vec<Person>> {
        let context = self.viewer.context()?;
        Ok(context.keys_named(words)?.iter().map(|key| context.person(key)).collect())
    }

    pub fn muted(&self) -> Result<Vec<Person>> {
        let context = self.viewer.context()?;
        Ok(context.circle.muted.iter().map(|key| context.person(key)).collect())
    }

    /// Queues the change, which counts at once. Gives the outbox item's id.
    pub fn set_followed(&self, key: &str, followed: bool) -> Result<String> {
        self.edit(List::Follows, key, followed)
    }

    pub fn set_muted(&self, key: &str, muted: bool) -> Result<String> {
        self.edit(List::Mutes, key, muted)
    }

    /// In one edit, which `name` tells from others.
    pub(crate) fn set_all_followed(&self, name: &str, people: &[PublicKey], followed: bool) -> Result<String> {
        let several = people.iter().map(PublicKey::to_hex).collect();
        self.outbox.edit_list(ListEdit { several, ..ListEdit::new(List::Follows, name.to_owned(), followed) })
    }

    fn edit(&self, list: List, key: &str, listed: bool) -> Result<String> {
        let person = public_key(key)?;
        // Any 64 digits look like a key; half of all mistyped ones can be told from one.
        if listed && person.xonly().is_err() {
            return Err(Failure::invalid("Nobody can have that public key. Copy it again, whole."));
        }
        self.outbox.edit_list(ListEdit::new(list, person.to_hex(), listed))
    }
}
