//! The user's network: themselves, whom they follow, and whom those follow.

use std::{
    collections::{BTreeSet, HashMap},
    hash::{DefaultHasher, Hash, Hasher},
    sync::Arc,
};

use nostr::PublicKey;

use super::{Circle, Follows};
use crate::{
    Result,
    protocol::query::{Query, split_authors},
    store::event_cache::{FollowLists, Number},
    sync::lock,
};

/// Beside 1 for the user and whom they follow.
const FURTHER_WEIGHT: f64 = 0.25;

#[derive(Clone, Default)]
pub struct FollowGraph {
    /// The user too.
    pub near: BTreeSet<PublicKey>,
    muted: BTreeSet<PublicKey>,
    numbering: i64,
    numbers: HashMap<PublicKey, Number>,
    /// By number: how many of the near ones follow that person.
    followers: Vec<u32>,
    /// Those that are counted in `followers`, each with its version.
    lists: HashMap<PublicKey, (i64, Arc<[Number]>)>,
}

impl Follows {
    /// From the cache. It reads only the lists that have changed since the last call.
    pub fn graph(&self, circle: &Circle) -> Result<Arc<FollowGraph>> {
        let near: BTreeSet<PublicKey> =
            circle.follows.difference(&circle.muted).copied().chain([self.session.author]).collect();
        self.session.events.follow_lists(|stored| {
            let (numbering, mut versions) = (stored.numbering()?, stored.versions()?);
            versions.retain(|author, _| near.contains(author));
            let mut graph = lock(&self.graph);
            if graph.numbering != numbering {
                *graph = Arc::new(FollowGraph { numbering, ..FollowGraph::default() });
            }
            if graph.near != near || graph.muted != circle.muted || !graph.counts(&versions) {
                let graph = Arc::make_mut(&mut graph);
                (graph.near, graph.muted) = (near.clone(), circle.muted.clone());
                graph.update(&stored, &versions)?;
            }
            Ok(graph.clone())
        })
    }
}

impl FollowGraph {
    /// `None` outside the network.
    pub fn weight(&self, key: &PublicKey) -> Option<f64> {
        let is_further = || self.numbers.get(key).is_some_and(|number| self.is_further(key, *number));
        if self.near.contains(key) { Some(1.0) } else { is_further().then_some(FURTHER_WEIGHT) }
    }

    pub fn everyone(&self) -> impl Iterator<Item = PublicKey> {
        self.near.iter().copied().chain(self.further().map(|(key, _)| key))
    }

    /// For each of the near ones' lists: the positions of those of these people who are on it, and are further.
    pub fn further_among(&self, people: &[PublicKey]) -> impl Iterator<Item = Vec<usize>> {
        let mut positions: Vec<Option<usize>> = vec![None; self.followers.len()];
        for (position, key) in people.iter().enumerate() {
            if let Some(number) = self.numbers.get(key).filter(|number| self.is_further(key, **number)) {
                positions[*number as usize] = Some(position);
            }
        }
        let lists = self.near.iter().filter_map(|key| self.lists.get(key));
        lists.map(move |(_, list)| list.iter().filter_map(|number| positions[*number as usize]).collect())
    }

    /// The `most` further ones with the most followers among the near.
    pub fn best_known(&self, most: usize) -> Vec<PublicKey> {
        let mut further: Vec<(PublicKey, u32)> = self.further().collect();
        further.sort_unstable_by_key(|(key, followers)| (std::cmp::Reverse(*followers), *key));
        further.into_iter().take(most).map(|(key, _)| key).collect()
    }

    /// The queries, by the near ones, in requests of a size that relays take.
    pub fn by_near(&self, queries: &[Query]) -> Vec<Query> {
        queries.iter().flat_map(|query| split_authors(query.clone().by(self.near.iter().copied()))).collect()
    }

    /// Changes when anyone joins or leaves the network.
    pub fn fingerprint(&self) -> u64 {
        let digest = |key: PublicKey| {
            let mut hasher = DefaultHasher::new();
            key.hash(&mut hasher);
            hasher.finish()
        };
        self.everyone().map(digest).fold(0, u64::wrapping_add)
    }

    fn further(&self) -> impl Iterator<Item = (PublicKey, u32)> {
        let further = self.numbers.iter().filter(|(key, number)| self.is_further(key, **number));
        further.map(|(key, number)| (*key, self.followers[*number as usize]))
    }

    fn is_further(&self, key: &PublicKey, number: Number) -> bool {
        self.followers[number as usize] > 0 && !self.near.contains(key) && !self.muted.contains(key)
    }

    fn counts(&self, versions: &HashMap<PublicKey, i64>) -> bool {
        let is_counted = |(author, version)| self.lists.get(author).map(|(counted, _)| counted) == Some(version);
        self.lists.len() == versions.len() && versions.iter().all(is_counted)
    }

    fn update(&mut self, stored: &FollowLists, versions: &HashMap<PublicKey, i64>) -> Result<()> {
        for (key, number) in stored.keys_after(self.followers.len().saturating_sub(1) as Number)? {
            self.numbers.insert(key, number);
            self.followers.resize(number as usize + 1, 0);
        }
        for (_, (_, people)) in self.lists.extract_if(|author, (version, _)| versions.get(author) != Some(version)) {
            people.iter().for_each(|number| self.followers[*number as usize] -= 1);
        }
        for (author, version) in versions {
            if !self.lists.contains_key(author) {
                let mut people = stored.people(*version)?;
                // A damaged file may name a number that stands for nobody.
                people.retain(|number| (*number as usize) < self.followers.len());
                people.iter().for_each(|number| self.followers[*number as usize] += 1);
                self.lists.insert(*author, (*version, people.into()));
            }
        }
        Ok(())
    }
}
