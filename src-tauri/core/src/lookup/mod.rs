//! Asking relays exact questions: which events match, and how many.

mod count;
mod inspect;
mod walk;

use std::collections::HashSet;

use futures_util::future::join_all;
use nostr::{Event, EventId, PublicKey};
use serde_json::Value;

pub(crate) use self::walk::walk;
pub use self::{
    count::{Precision, Tally},
    inspect::inspect,
};
use crate::{
    Code, Failure, Result,
    network::relay::RelayLink,
    profile::Profile,
    protocol::{
        kind,
        query::Query,
        reference::{Reference, Referent, lasting_name},
        server_address::short_name,
    },
};

/// How many events one filter may read from one relay.
const BUDGET: usize = 20_000;
const IDS_A_FILTER: usize = 200;

/// A NIP-01 filter, whose tag names may be of any length.
#[derive(Debug, Clone)]
pub struct Filter(Query);

impl Filter {
    pub fn from_json(json: &Value) -> Result<Self> {
        Query::from_json(json).map(Self)
    }
}

/// An npub, an nprofile or hex, to hex.
pub fn parse_public_key(typed: &str) -> Result<String> {
    public_key(typed).map(|key| key.to_hex())
}

pub(crate) fn public_key(typed: &str) -> Result<PublicKey> {
    let key = match Reference::parse(typed) {
        Some(Reference { to: Referent::Person(key), .. }) => Some(key),
        _ => PublicKey::from_hex(typed.trim()).ok(),
    };
    key.ok_or_else(|| Failure::invalid(format!("“{typed}” is not a public key. Give an npub, or 64 hex digits.")))
}

/// A note, an nevent or hex, to hex; an naddr, to its address.
pub fn parse_post_name(typed: &str) -> Result<String> {
    post_reference(typed).map(|reference| reference.post().unwrap_or_default().to_owned())
}

pub(crate) fn post_reference(typed: &str) -> Result<Reference> {
    let bare = EventId::from_hex(typed.trim()).map_or_else(|_| typed.to_owned(), |id| id.to_hex());
    let reference =
        Reference::parse(typed).filter(|found| found.post().is_some()).or_else(|| Reference::in_tag(&[bare]));
    reference
        .ok_or_else(|| Failure::invalid(format!("“{typed}” does not name a post. Give its link, or 64 hex digits.")))
}

#[derive(Debug)]
#[non_exhaustive]
pub struct Found {
    /// Newest first.
    pub events: Vec<Value>,
    /// Why there may be more.
    pub problems: Vec<String>,
}

pub(crate) struct Collected {
    pub is_complete: bool,
    pub is_whole_where_answered: bool,
}

pub struct Lookup<'a>(pub(crate) &'a Profile);

impl Lookup<'_> {
    /// What the user's relays hold that matches any filter, each up to its own `limit`. Fails only if none answers.
    pub async fn query(&self, filters: &[Filter]) -> Result<Found> {
        let links = self.links()?;
        let (mut events, mut problems) = (Vec::new(), Vec::new());
        for Filter(query) in filters {
            let walks = join_all(links.iter().map(|link| walk::walk(link, query, BUDGET))).await;
            let (walks, failures) = any_answer(&links, walks)?;
            problems.extend(failures);
            if walks.iter().any(|walk| !walk.is_complete) {
                problems.push("A relay holds more than could be read. Narrow the filter.".to_owned());
            }
            let mut found = self.current(&links, walks.into_iter().flat_map(|walk| walk.events).collect()).await?;
            found.truncate(query.limit.map_or(usize::MAX, |limit| limit as usize));
            events.extend(found);
        }
        problems.sort();
        problems.dedup();
        let events = newest_versions(events).iter().map(serde_json::to_value).collect::<Result<_, _>>();
        Ok(Found { events: events.map_err(Failure::internal)?, problems })
    }

    /// The size of the filters' union over the user's relays. A `limit` has no effect.
    pub async fn count(&self, filters: &[Filter]) -> Result<Tally> {
        let queries: Vec<Query> = filters.iter().map(|filter| filter.0.clone()).collect();
        Ok(count::count(&self.links()?, &queries, BUDGET).await?.0)
    }

    /// As [`Self::count`], reading less, and with the events that were read.
    pub(crate) async fn count_within(&self, queries: &[Query], budget: usize) -> Result<(Tally, Vec<Event>)> {
        count::count(&self.links()?, queries, budget).await
    }

    /// Caches all that the relays hold for the queries, up to `budget` events a query and relay. Fails only if none
    /// answers.
    pub(crate) async fn collect(&self, links: &[RelayLink], queries: &[Query], budget: usize) -> Result<Collected> {
        let one = async |link: &RelayLink, query: &Query| {
            let walk = walk(link, query, budget).await?;
            // In parts, since other writes wait for each.
            for part in walk.events.chunks(500).rev() {
                self.0.feed().remember(part, Some(&link.url))?;
                tokio::task::yield_now().await;
            }
            Ok::<_, Failure>(walk.is_complete)
        };
        let relay = async |link: &RelayLink| {
            let answers = join_all(queries.iter().map(|query| one(link, query))).await;
            match answers.iter().find_map(|answer| answer.clone().err()) {
                Some(failure) if answers.iter().all(Result::is_err) => Err(failure),
                _ => Ok(answers.iter().all(|answer| *answer == Ok(true))),
            }
        };
        let (answers, silent) = any_answer(links, join_all(links.iter().map(relay)).await)?;
        Ok(Collected {
            is_whole_where_answered: !answers.contains(&false),
            is_complete: silent.is_empty() && !answers.contains(&false),
        })
    }

    pub(crate) fn links(&self) -> Result<Vec<RelayLink>> {
        self.0.0.relays.keep_only(&self.0.all_relays()?);
        Ok(self.0.relays_to(crate::Role::Read)?.iter().map(|url| self.0.relays().own_link(url)).collect())
    }

    /// For the user's own events, which are also on the relays that they only post to.
    pub(crate) fn all_links(&self) -> Result<Vec<RelayLink>> {
        Ok(self.0.all_relays()?.iter().map(|url| self.0.relays().own_link(url)).collect())
    }

    /// One relay may still serve what another has been asked to delete.
    async fn current(&self, links: &[RelayLink], events: Vec<Event>) -> Result<Vec<Event>> {
        let events = newest_versions(events);
        let requests: Vec<nostr::Filter> =
            events.chunks(IDS_A_FILTER).flat_map(deletions_of).map(|query| query.filter()).collect();
        self.0.feed().remember(&crate::network::relay::ask_all(links, &requests).await.unwrap_or_default(), None)?;
        let is_current =
            |event: &Event| event.kind.as_u16() == kind::DELETION || self.0.0.events.is_withdrawn(event) != Ok(true);
        Ok(events.into_iter().filter(is_current).collect())
    }
}

pub(crate) fn deletions_of(events: &[Event]) -> Vec<Query> {
    let deletions = || Query::of_kinds([kind::DELETION]);
    let by_id = deletions().tag("e", events.iter().map(|event| event.id.to_hex()));
    let by_address = deletions().tag("a", events.iter().filter_map(crate::protocol::address));
    [by_id, by_address].into_iter().filter(|query| !query.matches_nothing()).collect()
}

/// Newest first, then by id, with one version of each.
fn newest_versions(mut events: Vec<Event>) -> Vec<Event> {
    events.sort_by_key(|event| (std::cmp::Reverse(event.created_at), event.id));
    let mut seen = HashSet::new();
    events.retain(|event| seen.insert(lasting_name(event)));
    events
}

/// The answers, and a sentence for each relay that gave none. Fails if no relay answered.
pub(crate) fn any_answer<T>(links: &[RelayLink], results: Vec<Result<T>>) -> Result<(Vec<T>, Vec<String>)> {
    let (mut answers, mut failures) = (Vec::new(), Vec::new());
    for (link, result) in links.iter().zip(results) {
        match result {
            Ok(answer) => answers.push(answer),
            Err(why) => failures.push(format!("{}: {}.", short_name(&link.url), why.message.trim_end_matches('.'))),
        }
    }
    match (answers.is_empty(), failures.is_empty()) {
        (true, true) => Err(Failure::new(Code::Network, "No relay is set.")),
        (true, false) => Err(Failure::new(Code::Network, failures.join(" "))),
        (false, _) => Ok((answers, failures)),
    }
}
