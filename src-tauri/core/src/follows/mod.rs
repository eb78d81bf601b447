//! Whom the user follows and mutes, whom those follow, and fetching who people are.

mod circle;
mod fetching;
mod graph;
mod updating;
mod work_lists;

use std::{
    collections::BTreeSet,
    sync::{Arc, Mutex},
};

use nostr::PublicKey;

use self::updating::Updates;
pub use self::{circle::Circle, graph::FollowGraph, updating::InBackground};
use crate::{
    Result,
    network::relay::without_stragglers,
    protocol::{
        kind,
        query::{Query, split_authors},
    },
    recent::Recent,
    session::Session,
    store::now,
};

const PERSON_FRESH_SECONDS: u32 = 3600;

pub struct Follows {
    session: Arc<Session>,
    graph: Mutex<Arc<FollowGraph>>,
    updates: Updates,
    /// When each person's description was last asked for.
    described_at: Recent<u32>,
}

impl Follows {
    pub fn new(session: Arc<Session>) -> Self {
        Self { session, graph: Mutex::default(), updates: Updates::default(), described_at: Recent::default() }
    }

    pub fn circle(&self) -> Result<Circle> {
        Circle::of(&self.session)
    }

    /// Of those who have not been asked about lately.
    pub async fn fetch_descriptions(&self, mut people: BTreeSet<PublicKey>) -> Result<()> {
        let met = &self.described_at;
        people.retain(|key| met.get(&key.to_hex()).is_none_or(|time| time + PERSON_FRESH_SECONDS < now()));
        if !people.is_empty() {
            let described =
                |keys: Vec<PublicKey>| split_authors(Query::of_kinds([kind::PROFILE, kind::MEDIA_SERVERS]).by(keys));
            let unknown =
                || people.iter().copied().filter(|key| self.session.events.latest(kind::PROFILE, key) == Ok(None));
            let on_own =
                self.session.ask(&self.session.read_links()?, &described(people.iter().copied().collect())).await;
            // An indexer may refuse a request for anything else that it does not collect.
            let (indexers, indexed) = (self.session.indexer_links()?, [Query::of_kinds([kind::PROFILE]).by(unknown())]);
            without_stragglers(&indexers, |link| self.session.ask(std::slice::from_ref(link), &indexed)).await;
            on_own?;
            // A stranger who appears on screen must not make Matinee connect to a relay of their choosing.
            let follows = self.circle()?.follows;
            self.session.ask_where_written(&described(unknown().filter(|key| follows.contains(key)).collect())).await?;
            people.iter().for_each(|key| met.put(&key.to_hex(), now()));
        }
        Ok(())
    }
}
