//! Asks relays how many have answered, liked and reposted a post.

use std::collections::BTreeSet;

use futures_util::future::try_join_all;
use nostr::{Event, PublicKey};

use super::{Feed, listing::LABELS};
use crate::{
    Result,
    lookup::{Filter, count_matches},
    network::relay::{RelayLink, Tally, read_pages, without_pausing},
    protocol::{address, kind, query::Query},
    session::Topic,
    view::{COUNTED_HERE, Counts},
};

const REPLIES: [u16; 2] = [kind::NOTE, kind::COMMENT];
const REPOSTS: [u16; 2] = [kind::REPOST, kind::GENERIC_REPOST];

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

impl Feed<'_> {
    /// Reads all that points at the posts together, and counts post by post only where it is too much for that. False
    /// if some of it may be missing.
    pub(super) async fn gather_responses(
        &self,
        links: &[RelayLink],
        posts: &[Event],
        trusted: &BTreeSet<PublicKey>,
    ) -> Result<bool> {
        let queries = pointing_at(posts, &[&REPLIES[..], &REPOSTS, &[kind::REACTION], &LABELS].concat());
        let answers = self.read_keeping_labels_of(trusted, links, &queries, COUNTED_HERE - 1).await;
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
                self.session.notify(Topic::Feed);
            }
            self.viewer.counts.put(&post.id.to_hex(), counts);
        }
        self.session.notify(Topic::Feed);
        Ok(!answers.contains(&Ok(false)))
    }

    /// Asks for everyone's labels too, which spares sending whom the user trusts. True for a relay that gave all.
    pub(super) async fn read_keeping_labels_of(
        &self,
        trusted: &BTreeSet<PublicKey>,
        links: &[RelayLink],
        queries: &[Query],
        budget: usize,
    ) -> Vec<Result<bool>> {
        let read = async |link: &RelayLink| -> Result<bool> {
            let mut is_complete = true;
            for mut paged in try_join_all(queries.iter().map(|query| read_pages(link, query, budget))).await? {
                paged.events.retain(|event| !LABELS.contains(&event.kind.as_u16()) || trusted.contains(&event.pubkey));
                self.session.cache_events(&paged.events, Some(&link.url))?;
                is_complete &= paged.is_complete;
            }
            Ok(is_complete)
        };
        without_pausing(links, read).await
    }

    async fn count_on(&self, post: &Event, kinds: &[u16]) -> Result<Tally> {
        let queries = pointing_at(std::slice::from_ref(post), kinds);
        let (tally, events) = if kinds == REPLIES {
            let filters: Vec<Filter> = queries.into_iter().map(Filter::of_replies).collect();
            count_matches(self.session, &filters, COUNTED_HERE).await?
        } else {
            self.session.count_within(&queries, COUNTED_HERE).await?
        };
        self.session.cache_events(&events, None)?;
        Ok(tally)
    }
}
