//! Reading a listing from the cache, a page at a time.

use std::collections::HashSet;

use serde::Serialize;

use super::{Feed, Listing};
use crate::{
    Failure, Result,
    network::relay::Tally,
    store::{
        event_cache::{Cached, Position, last_position_at},
        now,
    },
    view::{Entry, ViewContext, cursor},
};

const MOST_ROWS: u32 = 500;
/// A page may come out short when this many times its length was muted or hidden.
const ROUNDS: usize = 8;
/// A post dated later than clocks differ would stay on top until then.
const CLOCK_SLACK_SECONDS: u32 = 15 * 60;
const ACTIVITY_SEEN: &str = "activity_seen";
const UNSEEN_COUNTED: u32 = 20;

#[derive(Debug, Clone, PartialEq, Eq, Serialize, specta::Type)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Page {
    /// Newest first.
    pub entries: Vec<Entry>,
    /// The cursor to go on from, if the cache holds more.
    pub next: Option<String>,
    /// The user follows nobody.
    pub is_newcomer: bool,
}

impl Feed<'_> {
    /// At once and offline. With a cursor, the rows older than it.
    pub fn page(&self, listing: &Listing, before: Option<&str>, limit: u32) -> Result<Page> {
        let context = self.viewer.context()?;
        let (queries, limit) = (context.plan(listing)?.local, limit.clamp(1, MOST_ROWS) as usize);
        let mut from = match before.map(|cursor| Position::from_str_radix(cursor, 16)).transpose() {
            Ok(before) => {
                before.map_or(last_position_at(now() + CLOCK_SLACK_SECONDS), |position| position.saturating_sub(1))
            }
            Err(_) => return Err(Failure::invalid("That is not a page’s cursor.")),
        };
        let mut page = Page { entries: Vec::new(), next: None, is_newcomer: context.circle.follows.is_empty() };
        let mut shown = HashSet::new();
        for _ in 0..ROUNDS {
            let rows = context.cache.find(&queries, from, limit)?;
            for row in &rows {
                // Several people may repost one post.
                let is_first = |entry: &Entry| *listing == Listing::Activity || shown.insert(entry.card.id.clone());
                page.entries.extend(context.row(listing, row).filter(is_first));
                (from, page.next) = (row.position - 1, Some(cursor(row.position)));
                if page.entries.len() == limit {
                    return Ok(page);
                }
            }
            if rows.len() < limit {
                return Ok(Page { next: None, ..page });
            }
        }
        Ok(page)
    }

    /// The rows with these keys as they are now; `None` for one that is deleted, muted or hidden.
    pub fn entries(&self, listing: &Listing, keys: &[String]) -> Result<Vec<Option<Entry>>> {
        let context = self.viewer.context()?;
        keys.iter().map(|key| Ok(context.cache.named(key)?.and_then(|row| context.row(listing, &row)))).collect()
    }

    /// The rows of Activity that have come since [`Self::mark_activity_seen`].
    pub fn unseen_activity(&self) -> Result<Tally> {
        let seen: String = self.session.db.setting(ACTIVITY_SEEN)?.unwrap_or_default();
        let entries = self.page(&Listing::Activity, None, UNSEEN_COUNTED)?.entries;
        let unseen = entries.iter().filter(|entry| entry.cursor > seen).count();
        Ok(Tally::new(unseen, unseen < UNSEEN_COUNTED as usize))
    }

    pub fn mark_activity_seen(&self) -> Result<()> {
        let Some(newest) = self.page(&Listing::Activity, None, 1)?.entries.pop() else { return Ok(()) };
        self.session.db.set_setting(ACTIVITY_SEEN, &newest.cursor)
    }
}

impl ViewContext<'_> {
    fn row(&self, listing: &Listing, row: &Cached) -> Option<Entry> {
        let entry = self.entry(row)?;
        // Some apps tag everyone in a thread when reacting to one of its posts.
        let is_of_another = entry.lead.is_some() && entry.key != entry.card.id && !entry.author.is_user;
        let is_news = row.event.pubkey != self.user && !is_of_another;
        let belongs = match listing {
            Listing::Activity => is_news,
            Listing::Bookmarks => entry.bookmark.is_some(),
            _ => true,
        };
        belongs.then_some(entry)
    }
}
