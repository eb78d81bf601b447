//! Looks for the user's own lists: on indexers and their relays, then on the relays that their list of relays names.

use std::time::Duration;

use futures_util::future::{join_all, try_join_all};
use nostr::Event;
use rusqlite::Connection;
use serde::{Deserialize, Serialize};
use tokio::time::timeout;

use crate::{
    Code, Failure, Result,
    network::relay::RelayLink,
    protocol::{
        list::{List, ListSearch, silences},
        query::Query,
    },
    session::{Session, Topic},
    store::{now, settings},
};

const LAST_LOOK: &str = "last_look_for_lists";
const FRESH_SECONDS: u32 = 24 * 3600;
const FRESH_WITHOUT_INDEXERS_SECONDS: u32 = 3600;
/// A relay that the list names may hold a newer list, which names others again.
const MOST_ROUNDS: usize = 4;
/// What indexers collect besides lists of relays.
const ALSO_INDEXED: [List; 2] = [List::Description, List::Follows];
const AFTER_NO_ANSWER: Duration = Duration::from_secs(60);
const BETWEEN_LOOKS_AT_THE_CLOCK: Duration = Duration::from_secs(600);

type Answer = (String, Result<Vec<Event>>);

/// It is stored, so a new field needs a default.
#[derive(Serialize, Deserialize)]
struct Look {
    fresh_until: u32,
    /// The relays and indexers that Settings had when it began.
    servers: Vec<String>,
}

impl Session {
    /// Caches every version that it is given of these lists, and of the list of relays.
    pub async fn search_lists(
        &self,
        lists: &[List],
        indexers: &[RelayLink],
        link_to: impl Fn(&str) -> RelayLink,
    ) -> Result<ListSearch> {
        let query = Query::of_kinds(lists.iter().chain([&List::Relays]).map(|list| list.kind())).by([self.author]);
        let mut search = ListSearch::default();
        for round in 0..MOST_ROUNDS {
            let unasked = self.all_relays()?.into_iter().filter(|url| !search.relays.contains_key(url));
            let links: Vec<RelayLink> = unasked.map(|url| link_to(&url)).collect();
            let indexers = if round == 0 { indexers } else { &[] };
            let (own, indexed) = tokio::try_join!(
                try_join_all(links.iter().map(|link| self.ask_for_own(link, query.filter()))),
                try_join_all(indexers.iter().map(|link| self.ask_indexer(link, lists))),
            )?;
            search.relays.extend(own);
            search.indexers.extend(indexed);
        }
        self.note_silences(&search)?;
        Ok(search)
    }

    /// Fails only if nobody answers.
    pub async fn find_lists(&self) -> Result<()> {
        let servers = self.servers_to_ask()?;
        let search = self.search_lists(&List::ALL, &self.indexer_links()?, |url| self.own_link(url)).await?;
        if search.answering().next().is_none() {
            let why = silences(search.relays.iter().chain(&search.indexers));
            return Err(Failure::new(Code::Network, if why.is_empty() { "No relay is set." } else { &why }));
        }
        let fresh = if search.are_indexers_silent() { FRESH_WITHOUT_INDEXERS_SECONDS } else { FRESH_SECONDS };
        self.db.set_setting(LAST_LOOK, &Look { fresh_until: now() + fresh, servers })
    }

    /// Once a day, and when a relay or an indexer has been added. Whatever needs them next will say if none answers.
    pub async fn find_lists_if_due(&self) -> Result<()> {
        let is_due = match self.db.setting::<Look>(LAST_LOOK)? {
            // A time beyond the longest freshness comes from a clock that was wrong.
            Some(look) if (now()..=now() + FRESH_SECONDS).contains(&look.fresh_until) => {
                self.servers_to_ask()?.iter().any(|url| !look.servers.contains(url))
            }
            Some(_) => true,
            None => !self.has_new_key()?,
        };
        match if is_due { self.find_lists().await } else { Ok(()) } {
            Err(failure) if failure.code == Code::Network => Ok(()),
            other => other,
        }
    }

    /// The lists are known, and need not be looked for today.
    pub fn postpone_finding_lists(&self, db: &Connection) -> Result<()> {
        settings::set(db, LAST_LOOK, &Look { fresh_until: now() + FRESH_SECONDS, servers: self.servers_to_ask()? })
    }

    /// Runs until dropped.
    pub(super) async fn keep_finding_lists(&self) {
        let (mut changes, mut has_looked) = (self.listen(), false);
        loop {
            // Once at the start, however fresh they are.
            let servers = self.servers_to_ask();
            let look = if has_looked { self.find_lists_if_due().await } else { self.find_lists().await };
            has_looked |= look.is_ok();
            let has_other_servers = async {
                while self.servers_to_ask() == servers {
                    changes.next(&[Topic::Relays]).await;
                }
            };
            let _ =
                timeout(if has_looked { BETWEEN_LOOKS_AT_THE_CLOCK } else { AFTER_NO_ANSWER }, has_other_servers).await;
        }
    }

    fn servers_to_ask(&self) -> Result<Vec<String>> {
        self.settings().map(|settings| [settings.relays, settings.indexers].concat())
    }

    /// A request a list, since an indexer may refuse a whole request for one kind that it does not collect.
    async fn ask_indexer(&self, link: &RelayLink, lists: &[List]) -> Result<Answer> {
        let newer = async |list: List| {
            let (mut filter, known) = (Query::of_kinds([list.kind()]).by([self.author]).filter(), self.own_list(list)?);
            filter.since = known.map(|version| version.created_at + 1);
            self.ask_for_own(link, filter).await
        };
        let others = ALSO_INDEXED.into_iter().filter(|list| lists.contains(list));
        tokio::join!(newer(List::Relays), join_all(others.map(&newer))).0
    }

    /// An error is the profile's. The relay's own is in the answer.
    async fn ask_for_own(&self, link: &RelayLink, filter: nostr::Filter) -> Result<Answer> {
        let answer = link.fetch(vec![filter]).await;
        self.cache_events(answer.as_deref().unwrap_or_default(), None)?;
        Ok((link.url.clone(), answer))
    }
}
