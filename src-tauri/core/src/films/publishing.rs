//! Publishes diary reviews through the outbox, one at a time, so that a large import stays within relays' rate limits.

use std::time::Duration;

use super::{Films, record::Record};
use crate::{
    Result, compose::check_publishable, outbox::DiaryReview, profile::Profile, protocol::day::Day, store::diary as rows,
};

/// With a film's name beside each review, that is at most 60 events a minute.
const BETWEEN_REVIEWS: Duration = Duration::from_secs(2);

impl Films<'_> {
    /// Queues the private reviews of these diary films. Gives how many.
    pub fn publish(&self, ids: &[String]) -> Result<u32> {
        let wanted: std::collections::HashSet<&String> = ids.iter().collect();
        let queued = self.0.0.db.write(|db| {
            let mut queued = 0;
            for line in
                self.read_diary(db)?.lines.iter().filter(|line| wanted.contains(&line.id) && !line.is_published())
            {
                let Some(review) = review_of(&line.record) else { continue };
                let unfit = |why| {
                    crate::Failure::invalid(format!("Your review of {} cannot be published. {why}", review.film.name()))
                };
                check_publishable(&review.post()).map_err(unfit)?;
                rows::set_queued(db, Some(&line.id), true)?;
                queued += 1;
            }
            Ok(queued)
        })?;
        self.0.feed().announce();
        Ok(queued)
    }

    /// Those that have not entered the outbox stay private.
    pub fn stop_publishing(&self) -> Result<()> {
        self.0.0.db.write(|db| rows::set_queued(db, None, false))?;
        self.0.feed().announce();
        Ok(())
    }

    pub fn waiting_to_publish(&self) -> Result<u32> {
        self.0.0.db.read(rows::count_queued)
    }

    /// Moves the next one into the outbox, unless the one before is still there.
    fn advance(&self) -> Result<()> {
        if self.waiting_to_publish()? > 0 {
            self.0.outbox().take_from_diary(|db| {
                let Some((id, record)) = rows::first_queued::<Record>(db)? else { return Ok(None) };
                rows::set_queued(db, Some(&id), false).map(|()| review_of(&record))
            })?;
        }
        Ok(())
    }
}

pub(super) fn review_of(record: &Record) -> Option<DiaryReview> {
    (record.is_judged() && record.film.identifier().is_some()).then(|| DiaryReview {
        film: record.film.clone(),
        half_stars: record.rating.as_ref().map_or(0, |rating| rating.value),
        text: record.text.as_ref().map(|text| text.value.clone()).unwrap_or_default(),
        published_at: record.judged_on().map(Day::noon),
    })
}

/// Runs until dropped.
pub async fn keep_publishing(profile: Profile) {
    loop {
        if let Err(failure) = profile.films().advance() {
            tracing::error!("publishing the diary: {failure}");
        }
        tokio::time::sleep(BETWEEN_REVIEWS).await;
    }
}
