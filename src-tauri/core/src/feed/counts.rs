//! How many have answered, liked and reposted a post.

use futures_util::future::{join_all, try_join_all};
use nostr::Event;
use serde::Serialize;

use super::{Feed, Lens};
use crate::{
    Result,
    lookup::{Precision, Tally, walk},
    network::relay::RelayLink,
    protocol::{address, facet::Facet, kind, query::Query, reference::names},
    respond::Gesture,
};

/// Past this many, counting is left to the relays.
const COUNTED_HERE: usize = 500;
const REPLIES: [u16; 2] = [kind::NOTE, kind::COMMENT];
const REPOSTS: [u16; 2] = [kind::REPOST, kind::GENERIC_REPOST];

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, specta::Type)]
#[non_exhaustive]
pub struct Counts {
    /// Replies to replies count too.
    pub replies: Tally,
    pub likes: Tally,
    pub reposts: Tally,
}

pub(super) fn replies_to(post: &Event) -> Query {
    Query::with(names(post).into_iter().map(Facet::Under))
}

/// What to ask relays for, to find the events of these kinds that point at the posts.
pub(super) fn pointing_at(posts: &[Event], kinds: &[u16]) -> Vec<Query> {
    let ids = || posts.iter().map(|post| post.id.to_hex());
    let of_kinds = || Query::of_kinds(kinds.iter().copied());
    let mut queries = vec![of_kinds().tag("e", ids()), of_kinds().tag("a", posts.iter().filter_map(address))];
    if kinds.contains(&kind::COMMENT) {
        let plain = posts.iter().filter(|post| address(post).is_none() && post.kind.as_u16() != kind::NOTE);
        queries.push(Query::of_kinds([kind::COMMENT]).tag("E", plain.map(|post| post.id.to_hex())));
        queries.push(Query::of_kinds([kind::COMMENT]).tag("A", posts.iter().filter_map(address)));
    }
    queries.retain(|query| !query.matches_nothing());
    queries
}

impl Lens<'_> {
    /// What the cache holds is a lower bound until the relays have been asked.
    pub(super) fn counts(&self, post: &Event) -> Counts {
        let told = self.profile.0.reading.counts.get(&post.id.to_hex());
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

impl Feed<'_> {
    /// Reads the answers to all the posts together, and counts post by post only where they are too many for that.
    pub(super) async fn gather_counts(&self, links: &[RelayLink], posts: &[Event]) -> Result<()> {
        let queries = pointing_at(posts, &[&REPLIES[..], &REPOSTS, &[kind::REACTION]].concat());
        let read = async |link: &RelayLink| -> Result<bool> {
            let walks = try_join_all(queries.iter().map(|query| walk(link, query, COUNTED_HERE - 1))).await?;
            walks.iter().try_for_each(|walk| self.remember(&walk.events, Some(&link.url)))?;
            Ok(walks.iter().all(|walk| walk.is_complete))
        };
        let answers = join_all(links.iter().map(read)).await;
        let cached = Tally::new(0, !links.is_empty() && answers.iter().all(Result::is_ok));
        for post in posts {
            let mut counts = Counts { replies: cached, likes: cached, reposts: cached };
            if answers.contains(&Ok(false)) {
                let (replies, likes, reposts) = tokio::try_join!(
                    self.count_on(post, &REPLIES),
                    self.count_on(post, &[kind::REACTION]),
                    self.count_on(post, &REPOSTS)
                )?;
                counts = Counts { replies, likes, reposts };
                self.announce();
            }
            self.0.0.reading.counts.put(&post.id.to_hex(), counts);
        }
        self.announce();
        Ok(())
    }

    async fn count_on(&self, post: &Event, kinds: &[u16]) -> Result<Tally> {
        let (tally, events) =
            self.0.lookup().count_within(&pointing_at(std::slice::from_ref(post), kinds), COUNTED_HERE).await?;
        self.remember(&events, None)?;
        Ok(tally)
    }
}
