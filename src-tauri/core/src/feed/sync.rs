//! Brings a stretch of a listing from the relays into the cache.

use nostr::Event;

use super::{Feed, Listing};
use crate::{
    Result,
    protocol::{kind, query::Query, reference::post_reference},
    store::seconds,
};

pub(super) const FETCHED_AT_ONCE: u32 = 100;
/// No relay cuts its answers shorter, so a shorter one is all that it has.
const SHORTEST_CUT: usize = 10;

impl Feed<'_> {
    /// Asks for the newest, or for those up to `until`. Gives the `until` that goes on from there without a gap, if
    /// there may be more. Fails only if no relay answers.
    pub async fn fetch(&self, listing: &Listing, until: Option<u32>) -> Result<Option<u32>> {
        match listing {
            Listing::Thread { link } => self.find_thread(link).await?,
            Listing::Bookmarks => return self.find_bookmarks().await.map(|()| None),
            _ => {}
        }
        let plan = self.viewer.context()?.plan(listing)?;
        let bounded = |query: &Query| {
            Query { until: until.into_iter().chain(query.until).min(), ..query.clone() }.limit(FETCHED_AT_ONCE)
        };
        let queries: Vec<Query> = plan.remote.iter().map(bounded).collect();
        // A relay without NIP-50 may also find nothing, and its newest posts can still be searched here.
        let worded = queries.iter().filter(|query| query.search.is_some());
        let wordless: Vec<Query> = worded.map(|query| Query { search: None, ..query.clone() }).collect();
        let answers = match &plan.relay {
            Some(url) => self.session.ask(&[self.session.link(url)?], &queries).await?,
            None if wordless.is_empty() => self.session.ask_widely(&queries).await?,
            None => {
                let (searched, newest) =
                    tokio::join!(self.session.ask_widely(&queries), self.session.ask_widely(&wordless));
                [searched?, newest.unwrap_or_default()].concat()
            }
        };
        // A long answer may have been cut, so the next request goes on from the newest of their oldest events.
        let may_be_cut =
            |events: &&Vec<Event>| events.len() >= SHORTEST_CUT && events[0].kind.as_u16() != kind::DELETION;
        let oldest = |events: &Vec<Event>| events.iter().map(|event| seconds(event.created_at)).min();
        let Some(reached) = answers.iter().filter(may_be_cut).filter_map(oldest).max() else { return Ok(None) };
        let has_not_moved = until == Some(reached);
        Ok(if has_not_moved { reached.checked_sub(1) } else { Some(reached) })
    }

    async fn find_bookmarks(&self) -> Result<()> {
        let list = Query::of_kinds([kind::BOOKMARKS]).by([self.session.author]);
        self.session.ask(&self.session.all_links()?, &[list]).await?;
        let wanted: Vec<_> = self.viewer.context()?.bookmarks()?.values().map(|(_, post)| post.clone()).collect();
        self.session.find_posts(&wanted, self.session.preferences()?.load_media).await
    }

    /// The post, then each that it answers.
    async fn find_thread(&self, link: &str) -> Result<()> {
        let mut wanted = vec![post_reference(link)?];
        for _ in 0..10 {
            self.session.find_posts(&wanted, true).await?;
            let Some(post) = wanted.iter().find_map(|one| self.session.events.get(one.post()?).ok()?) else { break };
            wanted = crate::protocol::conversation::ancestry(&(&post).into()).parent;
        }
        Ok(())
    }
}
