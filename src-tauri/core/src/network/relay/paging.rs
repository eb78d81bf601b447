//! Reads all of a relay's matches, page by page. A relay cuts each answer to a length that it does not tell.

use std::collections::HashSet;

use nostr::{Event, EventId};

use super::{RelayLink, querying::ROUND_LIMIT, weight};
use crate::{
    Result,
    protocol::query::{Query, split},
    store::seconds,
};

pub const PAGE: u32 = 500;
const MOST_BYTES: usize = 128_000_000;

pub struct Paged {
    pub events: Vec<Event>,
    /// Nothing that was asked for is left.
    pub is_complete: bool,
}

/// From the newest down.
pub struct Pages {
    asked: Query,
    seen: HashSet<EventId>,
    has_stepped_back: bool,
    is_over: bool,
    /// Some events could not be reached.
    pub has_gap: bool,
}

impl Pages {
    /// The query's limit is a page's length.
    pub fn new(asked: Query) -> Self {
        Self { is_over: asked.matches_nothing(), asked, seen: HashSet::new(), has_stepped_back: false, has_gap: false }
    }

    /// The `until` that goes on from here, unless nothing is left.
    pub fn rest(&self) -> Option<u32> {
        (!self.is_over).then(|| self.asked.until.unwrap_or(u32::MAX))
    }

    pub fn events_read(&self) -> usize {
        self.seen.len()
    }

    /// The events of the next page that no earlier one had.
    pub async fn next(&mut self, link: &RelayLink) -> Result<Vec<Event>> {
        let page = link.stored(&self.asked.filter()).await?;
        let (length, oldest) = (page.events.len(), page.events.iter().map(|event| seconds(event.created_at)).min());
        let new: Vec<Event> = page.events.into_iter().filter(|event| self.seen.insert(event.id)).collect();
        // Older events exist, so the last page was cut short, perhaps inside the second that was stepped over.
        self.has_gap |= self.has_stepped_back && length > 0;
        let Some(oldest) = oldest.filter(|_| !page.is_all) else {
            self.is_over = true;
            return Ok(new);
        };
        // A full page of one second's events: no filter can ask for the rest of that second.
        let looks_full = self.seen.len() > length || length.is_multiple_of(ROUND_LIMIT);
        self.has_gap |= new.is_empty() && looks_full;
        self.has_stepped_back = new.is_empty();
        self.asked.until = oldest.checked_sub(self.has_stepped_back.into());
        self.is_over = self.asked.until.is_none() || self.asked.matches_nothing();
        Ok(new)
    }
}

/// Stops at the query's limit, or after reading `budget` events, whether they matched or not. Both count anew for each
/// part of a query that is too long for one request.
pub async fn read_pages(link: &RelayLink, query: &Query, budget: usize) -> Result<Paged> {
    let mut whole = Paged { events: Vec::new(), is_complete: true };
    for part in split(query.clone()) {
        let paged = read_part(link, &part, budget).await?;
        whole.events.extend(paged.events);
        whole.is_complete &= paged.is_complete;
    }
    Ok(whole)
}

async fn read_part(link: &RelayLink, query: &Query, budget: usize) -> Result<Paged> {
    match read_pages_as(link, query, query.clone(), budget).await {
        // Without NIP-50 a relay refuses the words or finds nothing, and they can still be matched here.
        Err(_) if query.search.is_some() => {}
        Ok(paged) if query.search.is_some() && paged.events.is_empty() && paged.is_complete => {}
        outcome => return outcome,
    }
    read_pages_as(link, query, Query { search: None, ..query.clone() }, budget).await
}

async fn read_pages_as(link: &RelayLink, query: &Query, asked: Query, budget: usize) -> Result<Paged> {
    let wanted = query.limit.map_or(usize::MAX, |limit| limit as usize);
    let length = query.limit.filter(|limit| query.is_plain() && *limit < PAGE).unwrap_or(PAGE);
    // One more than the budget shows that there are more.
    let length = length.min(budget.saturating_add(1).try_into().unwrap_or(PAGE));
    let (mut pages, mut events, mut bytes) = (Pages::new(asked.limit(length)), Vec::new(), 0);
    while pages.rest().is_some() && events.len() < wanted {
        let page = match pages.next(link).await {
            Err(_) if pages.events_read() > 0 => return Ok(Paged { events, is_complete: false }),
            page => page?,
        };
        bytes += page.iter().map(weight).sum::<usize>();
        events.extend(page.into_iter().filter(|event| query.matches(event)));
        if pages.events_read() > budget || bytes > MOST_BYTES {
            return Ok(Paged { events, is_complete: false });
        }
    }
    Ok(Paged { events, is_complete: !pages.has_gap })
}
