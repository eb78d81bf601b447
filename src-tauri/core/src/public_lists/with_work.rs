//! The lists on which the people whom the user follows have put one work.

use super::PublicLists;
use crate::{
    Result,
    protocol::{
        deletion::deletions_of,
        facet::Facet,
        kind,
        query::Query,
        work::{Editions, Work},
        work_list::spellings,
    },
    session::Depth,
    store::event_cache::{Cached, Position},
    view::{Entry, ViewContext},
};

const MOST_LISTS: usize = 500;
/// Of anyone's, in one request. Those that a flood pushes out come with the next update of the follows' lists.
const NEWEST_ASKED: u32 = 30;
const SPELLINGS_ASKED: usize = 500;
/// A list reaches relays some time after its date.
const SLACK_SECONDS: u32 = 3600;

impl PublicLists<'_> {
    /// From the cache, the last changed first. A book is found in any edition that the catalogue has told of.
    pub fn with_work(&self, work: &Work) -> Result<Vec<Entry>> {
        let context = self.library.viewer.context()?;
        let lists = cached_with(&context, &self.editions(work)?)?;
        Ok(lists.iter().filter_map(|cached| context.quoted_entry(cached)).collect())
    }

    /// In three requests at most, however many people the user follows: the app fetches their lists in the background,
    /// which leaves what has changed since, and what has been withdrawn. Fails only if no relay answers.
    pub async fn fetch_with_work(&self, work: &Work) -> Result<()> {
        let (follows, editions) = (self.library.follows, self.editions(work)?);
        if follows.circle()?.follows.is_empty() {
            return Ok(());
        }
        if follows.screen_depth() == Depth::Whole {
            follows.update_work_lists().await?;
        }
        let since = follows.work_lists_updated_at().map(|time| time.saturating_sub(SLACK_SECONDS));
        let naming =
            Query::of_kinds([kind::WORK_LIST]).tag("i", spellings(&editions).into_iter().take(SPELLINGS_ASKED));
        let newer = [Query { since, ..naming }.limit(NEWEST_ASKED)];
        self.session.ask(&self.session.read_links()?, &newer).await?;
        let known = cached_with(&self.library.viewer.context()?, &editions)?;
        let lists: Vec<_> = known.into_iter().map(|cached| cached.event).collect();
        let by_authors = |query: Query| query.by(lists.iter().map(|list| list.pubkey));
        let deletions: Vec<Query> = deletions_of(&lists).into_iter().map(by_authors).collect();
        if deletions.is_empty() { Ok(()) } else { self.session.ask_widely(&deletions).await.map(drop) }
    }

    fn editions(&self, work: &Work) -> Result<Editions> {
        Ok(self.library.viewer.editions(&self.library.works.completed(&work.clone().checked()?).work))
    }
}

fn cached_with(context: &ViewContext, editions: &Editions) -> Result<Vec<Cached>> {
    let names = spellings(editions).into_iter().chain(editions.work.title_key());
    let people = context.circle.follows.difference(&context.circle.muted).copied();
    context.cache.find(&[Query::with(names.map(Facet::ListOf)).by(people)], Position::MAX, MOST_LISTS)
}
