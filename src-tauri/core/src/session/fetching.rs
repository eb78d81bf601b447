//! Brings events from relays into the cache, which is all that screens read.

use std::collections::BTreeSet;

use futures_util::future::join_all;
use nostr::Event;

use super::{Session, Topic};
use crate::{
    Failure, Result,
    network::relay::{RelayLink, Tally, any_success, count, read_pages, without_pausing},
    protocol::{
        kind,
        query::{Query, split},
        shard,
    },
};

impl Session {
    pub fn cache_events(&self, events: &[Event], relay: Option<&str>) -> Result<()> {
        if events.is_empty() {
            return Ok(());
        }
        if events.iter().any(shard::is_shard) {
            let others: Vec<Event> = events.iter().filter(|event| !shard::is_shard(event)).cloned().collect();
            return self.cache_events(&others, relay);
        }
        self.keep_own_lists(events)?;
        self.keep_own_events(events, relay)?;
        let is_others_list = |event: &Event| event.kind.as_u16() == kind::FOLLOWS && event.pubkey != self.author;
        let lists: Vec<&Event> = events.iter().filter(|event| is_others_list(event)).collect();
        if !lists.is_empty() {
            if self.events.insert_follow_lists(&lists)? {
                self.notify(Topic::Follows);
            }
            let others: Vec<Event> = events.iter().filter(|event| !is_others_list(event)).cloned().collect();
            return self.cache_events(&others, relay);
        }
        let changed = self.events.insert(events, relay)?;
        let topics = changed.into_iter().flat_map(|(kind, author)| Topic::of_kind(kind, author == self.author));
        self.notify_all(&topics.copied().collect::<Vec<_>>());
        Ok(())
    }

    /// Each answer is cached as it comes, so that a slow relay holds up nothing. Fails only if no relay answers.
    pub async fn ask(&self, links: &[RelayLink], queries: &[Query]) -> Result<Vec<Vec<Event>>> {
        let ask_one = async |link: &RelayLink, query: &Query| -> Result<Vec<Event>> {
            let events = match link.fetch(vec![query.filter()]).await {
                // Its newest can still be searched here.
                Err(_) if query.search.is_some() => {
                    link.fetch(vec![Query { search: None, ..query.clone() }.filter()]).await?
                }
                events => events?,
            };
            self.cache_events(&events, Some(&link.url)).map(|()| events)
        };
        let parts: Vec<Query> = queries.iter().cloned().flat_map(split).collect();
        let ask_relay = async |link: &RelayLink| {
            let asked = parts.iter().filter(|query| !query.matches_nothing());
            let answers = join_all(asked.map(|query| ask_one(link, query))).await;
            let all_failed = answers.iter().all(Result::is_err);
            answers.into_iter().filter(|answer| answer.is_ok() || all_failed).collect::<Result<Vec<_>>>()
        };
        Ok(any_success(links, without_pausing(links, ask_relay).await)?.0.concat())
    }

    /// Asks the user's relays, their search relays for any words, and also those to which the queries' authors write.
    pub async fn ask_widely(&self, queries: &[Query]) -> Result<Vec<Vec<Event>>> {
        let links = self.links_for(queries)?;
        let (own, theirs) = tokio::join!(self.ask(&links, queries), self.ask_where_written(queries));
        match (own, theirs?) {
            (Err(why), theirs) if theirs.is_empty() => Err(why),
            (own, theirs) => Ok([own.unwrap_or_default(), theirs].concat()),
        }
    }

    /// Only other relays than the user's. Their silence is no failure.
    pub async fn ask_where_written(&self, queries: &[Query]) -> Result<Vec<Vec<Event>>> {
        let authors: BTreeSet<_> = queries.iter().flat_map(|query| query.authors.iter().flatten()).copied().collect();
        self.find_lists_of(authors).await?;
        let ask = async |(url, queries): (String, Vec<Query>)| self.ask(&[self.quiet_link(&url)?], &queries).await;
        Ok(join_all(self.routes(queries)?.into_iter().map(ask)).await.into_iter().flatten().flatten().collect())
    }

    /// Caches all that the relays hold for the queries, up to `budget` events a query and relay. True if those that
    /// answered gave it all. Fails only if none answers.
    pub async fn ask_for_all(&self, links: &[RelayLink], queries: &[Query], budget: usize) -> Result<bool> {
        let one = async |link: &RelayLink, query: &Query| {
            let paged = read_pages(link, query, budget).await?;
            // In parts, since other writes wait for each.
            for part in paged.events.chunks(500).rev() {
                self.cache_events(part, Some(&link.url))?;
                tokio::task::yield_now().await;
            }
            Ok::<_, Failure>(paged.is_complete)
        };
        let relay = async |link: &RelayLink| {
            let answers = join_all(queries.iter().map(|query| one(link, query))).await;
            match answers.iter().find_map(|answer| answer.clone().err()) {
                Some(failure) if answers.iter().all(Result::is_err) => Err(failure),
                _ => Ok(answers.iter().all(|answer| *answer == Ok(true))),
            }
        };
        let (answers, _) = any_success(links, join_all(links.iter().map(relay)).await)?;
        Ok(!answers.contains(&false))
    }

    /// How many match on the user's relays, reading up to `budget` events to find out, and the events that were read.
    pub async fn count_within(&self, queries: &[Query], budget: usize) -> Result<(Tally, Vec<Event>)> {
        count(&self.links_for(queries)?, queries, budget).await
    }
}
