//! Reading. Every screen is drawn from the cache, and the relays only ever fill the cache.

mod counts;
mod gather;
mod listing;
mod live;
mod page;
mod pictures;
mod rooms;
mod search;
mod sync;
mod thread;

use nostr::Event;

pub use self::{
    listing::Listing,
    page::Page,
    search::{Criteria, PostType, SavedSearch},
    thread::Thread,
};
use crate::{
    Result,
    follows::Follows,
    media::Pictures,
    protocol::{Message, facet::Facet, kind, list::List, query::Query, review::review_kinds},
    session::Session,
    store::seconds,
    view::{Card, Viewer},
};

pub struct Feed<'a> {
    pub(crate) session: &'a Session,
    pub(crate) viewer: &'a Viewer,
    pub(crate) follows: &'a Follows,
    pub(crate) pictures: &'a Pictures,
}

impl Feed<'_> {
    /// The user's own posts and reviews, from the cache. Newest first.
    pub fn home(&self, limit: u32) -> Result<Vec<Card>> {
        let context = self.viewer.context()?;
        let own =
            context.cache.find(&[own_posts().by([context.user]).and([Facet::Shown])], i64::MAX, limit as usize)?;
        let card = |event: &Event| {
            context.card(event.id.to_hex(), seconds(event.created_at), &Message::from(event), Some(&context.user), true)
        };
        Ok(own.iter().map(|cached| card(&cached.event)).collect())
    }

    /// Asks the relays for the user's own lists and newest posts, or for those up to `until`. Fails only if none
    /// answers.
    pub async fn refresh(&self, until: Option<u32>) -> Result<()> {
        let queries = [
            Query { until, ..own_posts().limit(100) },
            Query::of_kinds([kind::DELETION]).limit(500),
            Query::of_kinds(List::ALL.map(List::kind)),
        ];
        self.session
            .ask(&self.session.all_links()?, &queries.map(|query| query.by([self.session.author])))
            .await
            .map(drop)
    }
}

fn own_posts() -> Query {
    Query::of_kinds([kind::NOTE, kind::PICTURE_POST].into_iter().chain(kind::VIDEO_POSTS).chain(review_kinds()))
}
