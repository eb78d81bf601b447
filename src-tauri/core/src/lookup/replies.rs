//! Relays match a tag whatever its marker, so their answers and counts take mentions for replies.

use futures_util::future::{join_all, try_join_all};
use nostr::Event;

use super::Filter;
use crate::{
    Result,
    network::relay::{Precision, RelayLink, Tally, read_pages},
    protocol::{Message, conversation::only_mentions, query::Query, reference::newest_versions},
    session::Session,
};

impl Filter {
    /// Leaves out the notes and comments that tag the posts of its `#e` and `#a` only to mention them.
    pub fn without_mentions(self) -> Self {
        Self { is_for_replies: true, ..self }
    }

    pub(crate) fn of_replies(query: Query) -> Self {
        Self { query, is_for_replies: true }
    }

    /// What the relay holds, and whether that is all.
    pub(super) async fn read(&self, link: &RelayLink, budget: usize) -> Result<(Vec<Event>, bool)> {
        let mut paged = read_pages(link, &self.query, budget).await?;
        // Mentions have taken places within the limit.
        if self.query.limit.is_some() && paged.events.iter().any(|event| self.leaves_out(event)) {
            paged = read_pages(link, &Query { limit: None, ..self.query.clone() }, budget).await?;
        }
        paged.events.retain(|event| !self.leaves_out(event));
        Ok((paged.events, paged.is_complete))
    }

    fn leaves_out(&self, event: &Event) -> bool {
        let is_target = |name: &str| {
            ["e", "a", "E", "A"].into_iter().filter_map(|tag| self.query.tags.get(tag)).any(|all| all.contains(name))
        };
        self.is_for_replies && only_mentions(&Message::from(event), is_target)
    }
}

/// As [`Session::count_within`]. Past the `budget`, mentions can no longer be told from replies.
pub(crate) async fn count_matches(session: &Session, filters: &[Filter], budget: usize) -> Result<(Tally, Vec<Event>)> {
    let queries: Vec<Query> = filters.iter().map(|filter| Query { limit: None, ..filter.query.clone() }).collect();
    let (tally, mut events) = session.count_within(&queries, budget).await?;
    if filters.iter().all(|filter| !filter.is_for_replies) || tally.count == 0 || tally.count as usize > budget {
        return Ok((tally, events));
    }
    if events.is_empty() && tally.precision == Precision::Exact {
        let links = session.links_for(&queries)?;
        let read = links.iter().map(|link| try_join_all(queries.iter().map(|query| read_pages(link, query, budget))));
        let readings = join_all(read).await.into_iter().flatten().flatten();
        events = newest_versions(readings.flat_map(|paged| paged.events).collect());
    }
    let is_wanted = |event: &Event| filters.iter().any(|one| one.query.matches(event) && !one.leaves_out(event));
    let mentions = events.iter().filter(|event| !is_wanted(event)).count();
    Ok((Tally { count: tally.count.saturating_sub(mentions as u32), ..tally }, events))
}
