//! Reading. Every screen is drawn from the cache, and the relays only ever fill the cache.

mod blocks;
mod card;
mod counts;
mod downloads;
mod entry;
mod gather;
mod lens;
mod listing;
mod moderation;
mod page;
mod pictures;
mod recent;
mod rooms;
mod search;
mod sync;
#[cfg(test)]
mod tests;
mod thread;

use std::sync::{Arc, atomic::AtomicU64};

use nostr::Event;

pub use self::{
    blocks::{Block, Span},
    card::{Card, ReviewView, SubjectView},
    counts::Counts,
    entry::{Entry, Labelling, Lead},
    listing::Listing,
    moderation::{LabelView, Veil},
    page::Page,
    pictures::PictureView,
    rooms::RoomView,
    search::{Criteria, PostType, SavedSearch},
    thread::Thread,
};
pub(crate) use self::{lens::Lens, listing::split_authors, pictures::MEDIA_CACHE_BYTES};
use self::{pictures::Origin, recent::Recent};
use crate::{
    Code, Failure, Result,
    lookup::post_reference,
    profile::Profile,
    protocol::{Message, conversation::Cited, facet::Facet, kind, list::List, query::Query},
    store::seconds,
};

const OWN_POSTS: [u16; 4] = [kind::NOTE, kind::PICTURE_POST, kind::FILM_REVIEW, kind::RELAY_REVIEW];

/// What reading keeps in memory.
#[derive(Default)]
pub(crate) struct Reading {
    /// By ticket.
    origins: Recent<Arc<Origin>>,
    /// What the relays said, by post. A count of 0 means that the cache has all they gave.
    counts: Recent<Counts>,
    /// When each person's description was last asked for.
    people_met: Recent<u32>,
    pub relay_lists_asked: Recent<u32>,
    turns: downloads::Turns,
    bytes_since_trim: AtomicU64,
}

pub struct Feed<'a>(pub(crate) &'a Profile);

impl Feed<'_> {
    /// The user's own posts and reviews, from the cache. Newest first.
    pub fn home(&self, limit: u32) -> Result<Vec<Card>> {
        let lens = Lens::new(self.0)?;
        let own = lens.cache.find(
            &[Query::of_kinds(OWN_POSTS).by([lens.user]).and([Facet::Shown])],
            i64::MAX,
            limit as usize,
        )?;
        let card = |event: &Event| {
            lens.card(event.id.to_hex(), seconds(event.created_at), &Message::from(event), Some(&lens.user), true)
        };
        Ok(own.iter().map(|cached| card(&cached.event)).collect())
    }

    /// Asks the relays for the user's own lists and newest posts, or for those up to `until`. Fails only if none answers.
    pub async fn refresh(&self, until: Option<u32>) -> Result<()> {
        let queries = [
            Query { until, ..Query::of_kinds(OWN_POSTS).limit(100) },
            Query::of_kinds([kind::DELETION]).limit(500),
            Query::of_kinds(List::ALL.map(List::kind)),
        ];
        self.ask(&self.0.lookup().all_links()?, &queries.map(|query| query.by([self.0.0.author]))).await.map(drop)
    }

    pub(crate) fn remember(&self, events: &[Event], relay: Option<&str>) -> Result<()> {
        self.0.keep_own_lists(events)?;
        if !events.is_empty() && self.0.0.events.add(events, relay)? {
            self.announce();
        }
        Ok(())
    }

    pub(crate) fn announce(&self) {
        self.0.0.changes.send_modify(|changes| changes.feed = changes.feed.wrapping_add(1));
    }

    /// By its link, id or address.
    pub(crate) fn cited(&self, name: &str) -> Result<Cited> {
        let cached = self.0.0.events.named(post_reference(name)?.post().unwrap_or_default())?.ok_or_else(gone)?;
        Ok(Cited { event: cached.event, relay: cached.relay })
    }

    pub(crate) fn own_event(&self, card_id: &str) -> Result<Event> {
        self.0.0.events.get(card_id)?.filter(|event| event.pubkey == self.0.0.author).ok_or_else(gone)
    }
}

fn gone() -> Failure {
    Failure::new(Code::NotFound, "That post has been changed or deleted since it was shown.")
}
