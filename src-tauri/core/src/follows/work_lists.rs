//! Keeps the lists of works that the user's follows have published, so that no page has to ask for them by author.

use std::hash::{DefaultHasher, Hash, Hasher};

use super::Follows;
use crate::{
    Result,
    protocol::{kind, query::Query},
    session::Question,
    store::now,
};

const UPDATED: &str = "work lists of follows";
const FRESH_SECONDS: u32 = 3600;
const MOST_LISTS: usize = 10_000;

impl Follows {
    /// Does nothing if it was done lately for the same people and relays, also before a restart.
    pub async fn update_work_lists(&self) -> Result<()> {
        let (circle, mut hasher, started_at) = (self.circle()?, DefaultHasher::new(), now());
        let people: Vec<_> = circle.follows.difference(&circle.muted).copied().collect();
        (&people, self.session.all_relays()?).hash(&mut hasher);
        let is_current = |(asked, at): (u64, u32)| asked == hasher.finish() && started_at.abs_diff(at) < FRESH_SECONDS;
        if people.is_empty() || self.session.lookups.get(UPDATED).is_some_and(is_current) {
            return Ok(());
        }
        let lists = Question::lists_of_follows(Query::of_kinds([kind::WORK_LIST]).by(people));
        self.session.catch_up_widely(&Question { most: MOST_LISTS, ..lists }).await?;
        self.session.lookups.put([(UPDATED.to_owned(), (hasher.finish(), started_at))])
    }

    /// When the last update that got through began.
    pub fn work_lists_updated_at(&self) -> Option<u32> {
        self.session.lookups.get::<(u64, u32)>(UPDATED).map(|(_, at)| at)
    }
}
