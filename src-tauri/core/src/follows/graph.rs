//! The user's network: themselves, whom they follow, and whom those follow.

use std::{
    collections::{BTreeSet, HashMap},
    sync::{Arc, Mutex},
};

use nostr::PublicKey;

use super::{Circle, Follows};
use crate::{
    Result,
    protocol::{
        kind,
        list::people_in,
        query::{Query, split_authors},
    },
    store::{event_cache::Position, now},
    sync::lock,
};

/// Beside 1 for the user and whom they follow.
const FURTHER_WEIGHT: f64 = 0.25;
const LISTS_FRESH_SECONDS: u32 = 3600;
/// Follow lists are large, and relays cut their answers.
const LISTS_AT_ONCE: usize = 50;

#[derive(Default)]
pub struct FollowGraph {
    /// The user too.
    pub near: BTreeSet<PublicKey>,
    /// Each with how many of the near ones follow them.
    further: HashMap<PublicKey, u32>,
}

#[derive(PartialEq)]
struct Basis {
    near: BTreeSet<PublicKey>,
    muted: BTreeSet<PublicKey>,
    lists: Vec<Position>,
}

/// Reading hundreds of follow lists takes too long to do for every page.
#[derive(Default)]
pub struct GraphCache {
    built: Mutex<Option<(Basis, Arc<FollowGraph>)>>,
    /// Whose lists were last fetched, and when.
    fetched: tokio::sync::Mutex<(BTreeSet<PublicKey>, u32)>,
}

impl Follows {
    /// From the cache.
    pub fn graph(&self, circle: &Circle) -> Result<Arc<FollowGraph>> {
        let (events, user) = (&self.session.events, self.session.author);
        let follows = circle.follows.difference(&circle.muted).copied();
        let lists = [Query::of_kinds([kind::FOLLOWS]).by(follows.clone())];
        let near = follows.chain([user]).collect();
        let basis = Basis { near, muted: circle.muted.clone(), lists: events.positions(&lists, usize::MAX)? };
        let mut built = lock(&self.memo.built);
        if let Some((_, graph)) = built.as_ref().filter(|(earlier, _)| *earlier == basis) {
            return Ok(graph.clone());
        }
        let mut graph = FollowGraph { near: basis.near.clone(), further: HashMap::new() };
        for person in basis.near.iter().filter(|person| **person != user) {
            let followed =
                events.latest(kind::FOLLOWS, person)?.map(|list| people_in(&(&list).into())).unwrap_or_default();
            for key in followed.into_iter().filter(|key| !basis.near.contains(key) && !basis.muted.contains(key)) {
                *graph.further.entry(key).or_default() += 1;
            }
        }
        Ok(built.insert((basis, Arc::new(graph))).1.clone())
    }

    /// Brings the user's lists, and the follow lists of whom they follow, up to date. Fails only if no relay answers.
    pub async fn fetch_graph(&self) -> Result<Arc<FollowGraph>> {
        let links = self.session.all_links()?;
        self.session.ask(&links, &[Query::of_kinds([kind::FOLLOWS, kind::MUTES]).by([self.session.author])]).await?;
        let mut fetched = self.memo.fetched.lock().await;
        if fetched.1 + LISTS_FRESH_SECONDS < now() {
            *fetched = (BTreeSet::new(), now());
        }
        let due: Vec<PublicKey> = self.circle()?.follows.difference(&fetched.0).copied().collect();
        let lists = due.chunks(LISTS_AT_ONCE).map(|some| Query::of_kinds([kind::FOLLOWS]).by(some.iter().copied()));
        if self.session.ask_for_all(&links, &lists.collect::<Vec<_>>(), usize::MAX).await?.is_whole_where_answered {
            fetched.0.extend(due);
        }
        self.graph(&self.circle()?)
    }
}

impl FollowGraph {
    /// `None` outside the network.
    pub fn weight(&self, key: &PublicKey) -> Option<f64> {
        if self.near.contains(key) { Some(1.0) } else { self.further.contains_key(key).then_some(FURTHER_WEIGHT) }
    }

    pub fn everyone(&self) -> impl Iterator<Item = PublicKey> {
        self.near.iter().chain(self.further.keys()).copied()
    }

    /// The queries, by the near ones, in requests of a size that relays take.
    pub fn by_near(&self, queries: &[Query]) -> Vec<Query> {
        queries.iter().flat_map(|query| split_authors(query.clone().by(self.near.iter().copied()))).collect()
    }

    /// As [`Self::by_near`], for the `most` further ones with the most followers among the near.
    pub fn by_further(&self, queries: &[Query], most: usize) -> Vec<Query> {
        let mut further: Vec<(&PublicKey, &u32)> = self.further.iter().collect();
        further.sort_unstable_by_key(|(key, followers)| (std::cmp::Reverse(**followers), **key));
        let keys = further.into_iter().take(most).map(|(key, _)| *key);
        queries.iter().flat_map(|query| split_authors(query.clone().by(keys.clone()))).collect()
    }
}
