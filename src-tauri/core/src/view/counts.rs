//! How many have answered, liked and reposted a post.

use nostr::Event;
use serde::Serialize;

use super::ViewContext;
use crate::{
    network::relay::{Precision, Tally},
    protocol::{facet::Facet, query::Query, reaction::Gesture, reference::names},
};

/// Past this many, counting is left to the relays.
pub const COUNTED_HERE: usize = 500;

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, specta::Type)]
#[non_exhaustive]
pub struct Counts {
    /// Replies to replies count too.
    pub replies: Tally,
    pub likes: Tally,
    pub reposts: Tally,
}

pub fn replies_to(post: &Event) -> Query {
    Query::with(names(post).into_iter().map(Facet::Under))
}

impl ViewContext<'_> {
    /// What the cache holds is a lower bound until the relays have been asked.
    pub fn counts(&self, post: &Event) -> Counts {
        let told = self.relay_counts.get(&post.id.to_hex());
        let tally = |query: Query, pick: fn(Counts) -> Tally| {
            let here = self.cache.count(&[query], COUNTED_HERE).unwrap_or_default();
            match told.map(pick) {
                Some(told) if told.count as usize >= here && told.count > 0 => told,
                told => {
                    Tally::new(here, here < COUNTED_HERE && told.is_some_and(|told| told.precision == Precision::Exact))
                }
            }
        };
        Counts {
            replies: tally(replies_to(post), |counts| counts.replies),
            likes: tally(Gesture::Like.query(post), |counts| counts.likes),
            reposts: tally(Gesture::Repost.query(post), |counts| counts.reposts),
        }
    }
}
