//! Reads all of a relay's matches, page by page. A relay cuts each answer to a length that it does not tell.

use std::collections::HashSet;

use nostr::Event;

use super::{RelayLink, weight};
use crate::{Result, protocol::query::Query, store::seconds};

const PAGE: u32 = 500;
/// Relays limit their pages to a multiple of this.
const ROUND_LIMIT: usize = 50;
const MOST_BYTES: usize = 128_000_000;

pub struct Paged {
    pub events: Vec<Event>,
    /// Nothing that was asked for is left.
    pub is_complete: bool,
}

/// Stops at the query's limit, or after reading `budget` events, whether they matched or not.
pub async fn read_pages(link: &RelayLink, query: &Query, budget: usize) -> Result<Paged> {
    match read_pages_as(link, query, query.clone(), budget).await {
        // Without NIP-50 a relay refuses the words or finds nothing, and they can still be matched here.
        Err(_) if query.search.is_some() => {}
        Ok(paged) if query.search.is_some() && paged.events.is_empty() && paged.is_complete => {}
        outcome => return outcome,
    }
    read_pages_as(link, query, Query { search: None, ..query.clone() }, budget).await
}

async fn read_pages_as(link: &RelayLink, query: &Query, mut asked: Query, budget: usize) -> Result<Paged> {
    let wanted = query.limit.map_or(usize::MAX, |limit| limit as usize);
    let mut paged = Paged { events: Vec::new(), is_complete: true };
    let (mut seen, mut bytes, mut longest_page) = (HashSet::new(), 0, 0);
    let mut has_stepped_back = false;
    asked.limit = query.limit.filter(|limit| query.is_plain() && *limit < PAGE).or(Some(PAGE));
    while !asked.matches_nothing() && paged.events.len() < wanted {
        let page = match link.fetch(vec![asked.filter()]).await {
            Err(_) if !seen.is_empty() => return Ok(Paged { is_complete: false, ..paged }),
            page => page?,
        };
        let Some(oldest) = page.iter().map(|event| seconds(event.created_at)).min() else { break };
        let (length, seen_before) = (page.len(), seen.len());
        bytes += page.iter().map(weight).sum::<usize>();
        paged.events.extend(page.into_iter().filter(|event| seen.insert(event.id) && query.matches(event)));

        // Older events exist, so the last page was cut short, perhaps inside the second that was stepped over.
        if has_stepped_back {
            paged.is_complete = false;
        }
        if seen.len() > budget || bytes > MOST_BYTES {
            return Ok(Paged { is_complete: false, ..paged });
        }
        let has_nothing_new = seen.len() == seen_before;
        if has_nothing_new && length < longest_page {
            break;
        }
        // A full page of one second's events: no filter can ask for the rest of that second.
        let looks_full = seen.len() > length || length.is_multiple_of(ROUND_LIMIT);
        if has_nothing_new && looks_full {
            paged.is_complete = false;
        }
        has_stepped_back = has_nothing_new;
        let Some(until) = oldest.checked_sub(has_stepped_back.into()) else { break };
        asked.until = Some(until);
        longest_page = longest_page.max(length);
    }
    Ok(paged)
}
