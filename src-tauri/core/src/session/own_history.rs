//! Fetches all that the user has ever signed from each of their relays: once, and after that what is new.
//!
//! How far a relay has been read is noted in the profile, beside the events, so that losing the cache repeats nothing.

use std::time::Duration;

use serde::{Deserialize, Serialize};
use tokio::time::sleep;

use super::Session;
use crate::{
    Result,
    network::relay::{PAGE, Pages, RelayLink},
    protocol::query::Query,
    store::now,
};

/// Asked for again each time, since an event may reach a relay some while after its date.
const OVERLAP_SECONDS: u32 = 24 * 3600;

/// It is stored, so a new field needs a default.
#[derive(Clone, Copy, Serialize, Deserialize)]
struct Progress {
    /// When the relay was last asked for what is new.
    checked_at: u32,
    /// The `until` of the older pages, while any are left.
    rest: Option<u32>,
}

impl Session {
    /// Waits for `pause` between pages. What has been read is saved after each, so a restart goes on from there.
    pub async fn fetch_own_history(&self, link: &RelayLink, pause: Duration) -> Result<()> {
        let (name, started_at) = (format!("own_history {}", link.url), now());
        let everything = Query::default().by([self.author]).limit(PAGE);
        let mut progress = Progress { checked_at: started_at, rest: Some(u32::MAX) };
        // A later time than now comes from a clock that was wrong.
        if let Some(earlier) = self.db.setting::<Progress>(&name)?.filter(|saved| saved.checked_at <= started_at) {
            let since = Some(earlier.checked_at.saturating_sub(OVERLAP_SECONDS));
            self.read_own_pages(link, Query { since, ..everything.clone() }, pause, |_| Ok(())).await?;
            progress.rest = earlier.rest;
            self.db.set_setting(&name, &progress)?;
        }
        let Some(until) = progress.rest else { return Ok(()) };
        let older = Query { until: (until != u32::MAX).then_some(until), ..everything };
        self.read_own_pages(link, older, pause, |rest| self.db.set_setting(&name, &Progress { rest, ..progress })).await
    }

    async fn read_own_pages(
        &self,
        link: &RelayLink,
        query: Query,
        pause: Duration,
        note_rest: impl Fn(Option<u32>) -> Result<()>,
    ) -> Result<()> {
        let mut pages = Pages::new(query);
        loop {
            let events = pages.next(link).await?;
            self.cache_events(&events, Some(&link.url))?;
            note_rest(pages.rest())?;
            if pages.rest().is_none() {
                return Ok(());
            }
            sleep(pause).await;
        }
    }
}
