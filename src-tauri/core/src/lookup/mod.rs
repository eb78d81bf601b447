//! Asking relays exact questions: which events match, and how many.

mod inspect;
mod replies;

use futures_util::future::join_all;
use nostr::Event;
use serde_json::Value;

pub use self::inspect::inspect;
pub(crate) use self::replies::count_matches;
use crate::{
    Failure, Result,
    network::relay::{RelayLink, Tally, any_success, ask_all},
    protocol::{deletion::deletions_of, kind, query::Query, reference::newest_versions},
    session::Session,
};

/// How many events one filter may read from one relay.
const BUDGET: usize = 20_000;
const IDS_A_FILTER: usize = 200;

/// A NIP-01 filter, whose tag names may be of any length.
#[derive(Debug, Clone)]
pub struct Filter {
    query: Query,
    is_for_replies: bool,
}

impl Filter {
    pub fn from_json(json: &Value) -> Result<Self> {
        Query::from_json(json).map(|query| Self { query, is_for_replies: false })
    }
}

#[derive(Debug)]
#[non_exhaustive]
pub struct Found {
    /// Newest first.
    pub events: Vec<Value>,
    /// Why there may be more.
    pub problems: Vec<String>,
}

pub struct Lookup<'a> {
    pub(crate) session: &'a Session,
}

impl Lookup<'_> {
    /// What the user's relays, and for words their search relays, hold that matches any filter, each up to its own
    /// `limit`. Fails only if none answers.
    pub async fn query(&self, filters: &[Filter]) -> Result<Found> {
        let (mut events, mut problems) = (Vec::new(), Vec::new());
        for filter in filters {
            let links = self.session.links_for(std::slice::from_ref(&filter.query))?;
            let readings = join_all(links.iter().map(|link| filter.read(link, BUDGET))).await;
            let (readings, failures) = any_success(&links, readings)?;
            problems.extend(failures);
            if readings.iter().any(|(_, is_complete)| !is_complete) {
                problems.push("A relay holds more than could be read. Narrow the filter.".to_owned());
            }
            let mut found = self.current(&links, readings.into_iter().flat_map(|(events, _)| events).collect()).await?;
            self.session.keep_own_events(&found, None)?;
            found.truncate(filter.query.limit.map_or(usize::MAX, |limit| limit as usize));
            events.extend(found);
        }
        problems.sort();
        problems.dedup();
        let events = newest_versions(events).iter().map(serde_json::to_value).collect::<Result<_, _>>();
        Ok(Found { events: events.map_err(Failure::internal)?, problems })
    }

    /// The size of the filters' union over the user's relays. A `limit` has no effect.
    pub async fn count(&self, filters: &[Filter]) -> Result<Tally> {
        Ok(count_matches(self.session, filters, BUDGET).await?.0)
    }

    /// One relay may still serve what another has been asked to delete.
    async fn current(&self, links: &[RelayLink], events: Vec<Event>) -> Result<Vec<Event>> {
        let events = newest_versions(events);
        let requests: Vec<nostr::Filter> =
            events.chunks(IDS_A_FILTER).flat_map(deletions_of).map(|query| query.filter()).collect();
        self.session.cache_events(&ask_all(links, &requests).await.unwrap_or_default(), None)?;
        let is_current = |event: &Event| {
            event.kind.as_u16() == kind::DELETION || self.session.events.is_withdrawn(event) != Ok(true)
        };
        Ok(events.into_iter().filter(is_current).collect())
    }
}
