//! Counts by NIP-45 where one relay's number is the whole answer, and otherwise by distinct ids.
//!
//! Filters and relays overlap, so their numbers are never added: the largest is a lower bound.

use futures_util::future::{join_all, try_join_all};
use nostr::Event;
use serde::Serialize;

use super::{RelayLink, any_success, paging::Paged, read_pages};
use crate::{
    Result,
    protocol::{query::Query, reference::newest_versions},
};

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, specta::Type)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Precision {
    #[default]
    Exact,
    AtLeast,
    About,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, specta::Type)]
#[non_exhaustive]
pub struct Tally {
    pub count: u32,
    pub precision: Precision,
}

impl Tally {
    pub(crate) fn new(count: usize, is_exact: bool) -> Self {
        let precision = if is_exact { Precision::Exact } else { Precision::AtLeast };
        Self { count: count.try_into().unwrap_or(u32::MAX), precision }
    }
}

pub async fn count(links: &[RelayLink], queries: &[Query], budget: usize) -> Result<(Tally, Vec<Event>)> {
    let queries: Vec<Query> = queries.iter().map(|query| Query { limit: None, ..query.clone() }).collect();
    // One filter a request: some relays count only the first of several.
    let ask = async |link: &RelayLink, query: &Query| match query.is_plain() {
        _ if query.matches_nothing() => Some((0, false)),
        true => link.count(query.filter()).await,
        false => None,
    };
    let told = join_all(links.iter().map(|link| join_all(queries.iter().map(|query| ask(link, query))))).await;
    let (largest, is_estimate) = told.iter().flatten().flatten().copied().max().unwrap_or_default();
    let as_told =
        |precision| Tally { count: largest, precision: if is_estimate { Precision::About } else { precision } };
    let not_known_empty = told.iter().flatten().filter(|answer| **answer != Some((0, false))).count();
    // Every count is zero, or just one is not, so there is no overlap to allow for.
    if !links.is_empty() && not_known_empty == usize::from(largest > 0) {
        return Ok((as_told(Precision::Exact), Vec::new()));
    }
    if largest as usize > budget {
        return Ok((as_told(Precision::AtLeast), Vec::new()));
    }

    let readings =
        join_all(links.iter().map(|link| try_join_all(queries.iter().map(|query| read_pages(link, query, budget)))))
            .await;
    let is_whole = readings.iter().zip(&told).all(|(readings, told)| {
        let agrees = |(paged, told): (&Paged, &Option<(u32, bool)>)| match told {
            Some((count, false)) => paged.events.len() >= *count as usize,
            _ => paged.is_complete,
        };
        readings.as_ref().is_ok_and(|readings| readings.iter().zip(told).all(agrees))
    });
    let readings = match any_success(links, readings) {
        Err(_) if largest > 0 => Vec::new(),
        answers => answers?.0,
    };
    let events = newest_versions(readings.into_iter().flatten().flat_map(|paged| paged.events).collect());
    let is_short = !is_whole && events.len() < largest as usize;
    Ok((if is_short { as_told(Precision::AtLeast) } else { Tally::new(events.len(), is_whole) }, events))
}
