//! NIP-25 reactions and NIP-18 reposts.

use nostr::{Event, JsonUtil};
use serde::Deserialize;

use super::{
    Message, address,
    conversation::Cited,
    facet::Facet,
    kind,
    query::Query,
    reference::{Reference, lasting_name, names},
};

const LIKE: &str = "+";
/// Of a post's newest, for the emoji under it. Each row of a feed reads so many.
pub const REACTIONS_READ: usize = 50;
/// A larger copy would take the repost past what relays accept.
const LARGEST_COPY_BYTES: usize = 30_000;

pub fn like(post: &Cited) -> Message {
    react(post, LIKE)
}

/// `sign` is an emoji, or a custom one's `:code:`.
pub fn react(post: &Cited, sign: &str) -> Message {
    pointing_at(post, Message::new(kind::REACTION, sign))
}

/// What a reaction says. An empty one is a like.
pub fn sign_of(reaction: &Message) -> &str {
    Some(reaction.content.trim()).filter(|sign| !sign.is_empty()).unwrap_or(LIKE)
}

pub fn repost(post: &Cited) -> Message {
    let repost_kind = if post.event.kind.as_u16() == kind::NOTE { kind::REPOST } else { kind::GENERIC_REPOST };
    // NIP-70: a protected event is not copied.
    let copy = Some(post.event.as_json()).filter(|json| json.len() <= LARGEST_COPY_BYTES && !post.event.is_protected());
    pointing_at(post, Message::new(repost_kind, copy.unwrap_or_default()))
}

fn pointing_at(post: &Cited, mut message: Message) -> Message {
    message.tag(&["e", &post.event.id.to_hex(), post.hint()]);
    address(&post.event).inspect(|address| message.tag(&["a", address, post.hint()]));
    message.tag(&["p", &post.event.pubkey.to_hex()]);
    message.tag(&["k", &post.event.kind.as_u16().to_string()]);
    message
}

/// What a reaction or a repost is of: its address, then its id. Some apps copy a thread's tags before these.
pub fn target(message: &Message) -> Vec<Reference> {
    let own = |name| message.tags_named(name).filter(move |tag| name == "e" || tag.get(2).is_none_or(|m| m != "root"));
    let is_of_plain_event = message.value("k").and_then(|k| k.parse::<u16>().ok()).is_some_and(|k| k < 10_000);
    let names = ["a", "e"].into_iter().filter(|name| *name == "e" || !is_of_plain_event);
    names.filter_map(|name| Reference::in_tag(own(name).last()?)).collect()
}

/// The post that a repost carries, if its author really signed it.
pub fn copy_in(repost: &Event) -> Option<Event> {
    matches!(repost.kind.as_u16(), kind::REPOST | kind::GENERIC_REPOST).then_some(())?;
    Event::from_json(&repost.content).ok().filter(|copy| copy.verify().is_ok())
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Deserialize, specta::Type)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Gesture {
    Like,
    Repost,
}

impl Gesture {
    /// Matches these gestures at the post, whoever made them.
    pub(crate) fn query(self, post: &Event) -> Query {
        Query::with(names(post).into_iter().map(if self == Self::Like { Facet::LikeOf } else { Facet::RepostOf }))
    }

    /// In the outbox, a gesture and its withdrawal share this, so that the later replaces the earlier.
    pub(crate) fn slot(self, post: &Event) -> String {
        format!("{}:{}", if self == Self::Like { "like" } else { "repost" }, lasting_name(post))
    }
}
