//! Fetches only what a relay has not given yet: what is newer than the last time, and what is older than the last page.

mod reading;

use std::{
    collections::HashMap,
    sync::{Arc, Mutex, Weak},
};

use futures_util::future::join_all;
use nostr::{JsonUtil, PublicKey};

use self::reading::Reading;
use super::Session;
use crate::{
    Result,
    network::relay::{RelayLink, any_success},
    protocol::{query::Query, relay_document::RelayDocument},
    store::now,
    sync::lock,
};

const ONE_PERSON: &str = "person";
const RECONCILIATION: u16 = 77;
const DOCUMENT_FRESH_SECONDS: u32 = 24 * 3600;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Depth {
    /// One short page a request, for a screen that must not wait. Each call gets a page further.
    Glance,
    Whole,
}

#[derive(Clone)]
pub struct Question {
    /// Tells apart questions that differ only in their authors.
    pub name: &'static str,
    pub query: Query,
    /// Going back stops after this many events.
    pub most: usize,
    /// How many of the newest known events are asked for again, so that those which reached the relay late, between
    /// them, are found. Where fewer are known, that is all of them.
    pub overlap: usize,
    pub depth: Depth,
}

#[derive(Debug, Clone, Copy, Default)]
pub struct Coverage {
    /// Every relay that answered has given all that it holds.
    pub is_whole: bool,
    /// A relay holds more than can be read.
    pub is_flooded: bool,
    /// This reading, and not only an earlier one, had to leave some out.
    pub has_new_gap: bool,
    pub has_silent_relay: bool,
}

type Turn = tokio::sync::Mutex<()>;

/// One reading of a question from a relay at a time.
#[derive(Default)]
pub(super) struct Readings(Mutex<HashMap<(String, String), Weak<Turn>>>);

impl Readings {
    fn turn(&self, relay: &str, question: &str) -> Arc<Turn> {
        let mut turns = lock(&self.0);
        turns.retain(|_, turn| turn.strong_count() > 0);
        let known = turns.entry((relay.to_owned(), question.to_owned())).or_default();
        let turn = known.upgrade().unwrap_or_default();
        *known = Arc::downgrade(&turn);
        turn
    }
}

impl Question {
    /// For one sort of list of the people whom the user follows. Whoever asks it shares what has been fetched.
    pub fn lists_of_follows(query: Query) -> Self {
        Self { name: "follows", query, most: usize::MAX, overlap: 0, depth: Depth::Whole }
    }

    /// For all that one person has written of some sort. What has been fetched is remembered for each person apart.
    pub fn of_person(person: PublicKey, query: Query, most: usize, overlap: usize) -> Self {
        Self { name: ONE_PERSON, query: query.by([person]), most, overlap, depth: Depth::Whole }
    }

    fn key(&self) -> String {
        let authors = self.query.authors.clone().filter(|_| self.name == ONE_PERSON);
        format!("{} {}", self.name, Query { authors, ..self.query.clone() }.filter().as_json())
    }
}

impl Session {
    /// Fails only if no relay answers.
    pub async fn catch_up(&self, links: &[RelayLink], question: &Question) -> Result<Coverage> {
        let (answers, silent) =
            any_success(links, join_all(links.iter().map(|link| self.catch_up_on(link, question))).await)?;
        Ok(Coverage {
            is_whole: answers.iter().all(|one| one.is_whole),
            is_flooded: answers.iter().any(|one| one.is_flooded),
            has_new_gap: answers.iter().any(|one| one.has_new_gap),
            has_silent_relay: !silent.is_empty(),
        })
    }

    /// As [`Self::catch_up`], on the other relays to which the question's authors write. Their silence is no failure.
    pub async fn catch_up_where_written(&self, question: &Question) -> Result<()> {
        self.find_lists_of(question.query.authors.iter().flatten().copied()).await?;
        let ask = async |(url, queries): (String, Vec<Query>)| -> Result<()> {
            for query in queries {
                self.catch_up_on(&self.quiet_link(&url)?, &Question { query, ..question.clone() }).await?;
            }
            Ok(())
        };
        join_all(self.routes(std::slice::from_ref(&question.query))?.into_iter().map(ask)).await;
        Ok(())
    }

    /// On the user's relays, and where the question's authors write. Fails only if none of the user's answers.
    pub async fn catch_up_widely(&self, question: &Question) -> Result<Coverage> {
        let links = self.read_links()?;
        let (own, theirs) = tokio::join!(self.catch_up(&links, question), self.catch_up_where_written(question));
        theirs.and(own)
    }

    pub async fn catch_up_on(&self, link: &RelayLink, question: &Question) -> Result<Coverage> {
        let key = question.key();
        let turn = self.relay_state.readings.turn(&link.url, &key);
        let _mine = match turn.try_lock() {
            Ok(mine) => mine,
            // The other reading fills the same cache.
            Err(_) if question.depth == Depth::Glance => return Ok(Coverage::default()),
            Err(_) => turn.lock().await,
        };
        let length_key = format!("longest answer {}", link.url);
        let longest = self.lookups.get(&length_key).filter(|_| self.lookups.is_fresh(&length_key)).unwrap_or(0);
        link.recall_answer(longest);
        let coverage = Reading::begin(self, link, question, key)?.run().await;
        if link.longest_answer() > longest {
            self.lookups.put([(length_key, link.longest_answer())])?;
        }
        coverage
    }

    /// Whether its document offers NIP-77. Asking a relay that lacks it would mean waiting for no answer.
    pub async fn reconciles(&self, url: &str) -> Result<bool> {
        let key = format!("reconciles {url}");
        let known =
            self.lookups.get::<(u32, bool)>(&key).filter(|(at, _)| now().abs_diff(*at) < DOCUMENT_FRESH_SECONDS);
        if let Some((_, offers)) = known {
            return Ok(offers);
        }
        let document = self.relay_document(url).await;
        let offers = document.is_ok_and(|json| RelayDocument::read(&json).nips.contains(&RECONCILIATION));
        self.lookups.put([(key, (now(), offers))]).map(|()| offers)
    }
}
