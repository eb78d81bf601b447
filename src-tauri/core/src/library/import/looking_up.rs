//! Asks the catalogue about the titles that came without an id, a batch at a time.

use std::time::Duration;

use tokio::time::sleep;

use crate::{
    Result,
    catalogue::{Reason, Unanswered},
    library::{Import, Library},
    protocol::work::Medium,
};

/// A caller that cannot be paused is not held for longer, or more often, over one batch.
const LONGEST_WAIT_SECONDS: u32 = 15 * 60;
const MOST_WAITS: usize = 10;

impl Library<'_> {
    /// The titles of the films that have not been looked up, in batches of one request each.
    pub fn title_batches(&self, import: &Import) -> Result<Vec<Vec<String>>> {
        let at_once = self.works.titles(Medium::Film).map_or(1, |titles| titles.at_once());
        let titles = self.unasked(Medium::Film, import)?;
        Ok(titles.chunks(at_once).map(|batch| batch.iter().map(|title| (*title).to_owned()).collect()).collect())
    }

    /// One batch. What the catalogue says is cached, so stopping, even for good, loses nothing.
    pub(crate) fn titles_to_match(&self, medium: Medium, import: &Import) -> Result<Vec<String>> {
        let at_once = self.works.titles(medium).map_or(0, |titles| titles.at_once());
        Ok(self.unasked(medium, import)?.into_iter().take(at_once).map(str::to_owned).collect())
    }

    pub(crate) async fn match_titles(&self, medium: Medium, titles: &[String]) -> Result<()> {
        let mut waits = 0;
        loop {
            match self.works.fetch_for_import(medium, titles).await {
                Err(Unanswered { reason: Reason::Wait(seconds @ ..=LONGEST_WAIT_SECONDS), .. })
                    if waits < MOST_WAITS =>
                {
                    waits += 1;
                    sleep(Duration::from_secs(seconds.into())).await;
                }
                outcome => return Ok(outcome?),
            }
        }
    }

    pub(crate) async fn try_match_titles(&self, medium: Medium, titles: &[String]) -> Result<Option<u32>> {
        match self.works.fetch_for_import(medium, titles).await {
            Err(Unanswered { reason: Reason::Wait(seconds), .. }) => Ok(Some(seconds)),
            outcome => Ok(outcome.map(|()| None)?),
        }
    }

    pub(super) fn unasked<'a>(&self, medium: Medium, import: &'a Import) -> Result<Vec<&'a str>> {
        let Some(titles) = self.works.titles(medium) else {
            return Ok(Vec::new());
        };
        let works = import.history.records.iter().map(|record| &record.work);
        let without_ids = works.filter(|work| work.medium == medium && !work.has_id());
        titles.unasked(medium, &without_ids.filter_map(|work| work.title.as_deref()).collect::<Vec<_>>())
    }
}
