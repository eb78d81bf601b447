//! Reads all of a relay's matches, page by page. A relay cuts each answer to a length that it does not tell.

use std::collections::HashSet;

use nostr::Event;

use super::{RelayLink, weight};
use crate::{Result, protocol::query::Query, store::seconds};

const PAGE: u32 = 500;
const MOST_BYTES: usize = 128_000_000;

pub struct Walk {
    pub events: Vec<Event>,
    /// Nothing that was asked for is left.
    pub is_complete: bool,
}

/// Stops at the query's limit, or after reading `budget` events, whether they matched or not.
pub async fn walk(link: &RelayLink, query: &Query, budget: usize) -> Result<Walk> {
    match walk_as(link, query, query.clone(), budget).await {
        // Without NIP-50 a relay refuses the words or finds nothing, and they can still be matched here.
        Err(_) if query.search.is_some() => {}
        Ok(walk) if query.search.is_some() && walk.events.is_empty() && walk.is_complete => {}
        walked => return walked,
    }
    walk_as(link, query, Query { search: None, ..query.clone() }, budget).await
}

async fn walk_as(link: &RelayLink, query: &Query, mut asked: Query, budget: usize) -> Result<Walk> {
    let wanted = query.limit.map_or(usize::MAX, |limit| limit as usize);
    let mut walk = Walk { events: Vec::new(), is_complete: true };
    let (mut seen, mut longest, mut has_skipped) = (HashSet::new(), 0, false);
    let mut bytes = 0;
    asked.limit = query.limit.filter(|limit| query.is_plain() && *limit < PAGE).or(Some(PAGE));
    while !asked.matches_nothing() && walk.events.len() < wanted {
        let page = match link.fetch(vec![asked.filter()]).await {
            Err(_) if !seen.is_empty() => return Ok(Walk { is_complete: false, ..walk }),
            page => page?,
        };
        let Some(oldest) = page.iter().map(|event| seconds(event.created_at)).min() else { break };
        let (length, before) = (page.len(), seen.len());
        bytes += page.iter().map(weight).sum::<usize>();
        walk.events.extend(page.into_iter().filter(|event| seen.insert(event.id) && query.matches(event)));
        let is_stuck = seen.len() == before;
        // The page before this one left these out, so it was cut, perhaps inside its one second.
        walk.is_complete &= !has_skipped;
        if seen.len() > budget || bytes > MOST_BYTES {
            return Ok(Walk { is_complete: false, ..walk });
        }
        if is_stuck && length < longest {
            break;
        }
        // One second fills the page, and no filter reaches past a cut inside it. Relays cut at round numbers.
        walk.is_complete &= !(is_stuck && (seen.len() > length || length.is_multiple_of(50)));
        let Some(until) = oldest.checked_sub(is_stuck.into()) else { break };
        (asked.until, longest, has_skipped) = (Some(until), longest.max(length), is_stuck);
    }
    Ok(walk)
}
