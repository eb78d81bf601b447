//! Publishes diary reviews through the outbox, one at a time, so that a large import stays within relays' rate limits.

use std::time::Duration;

use super::{Library, record::Record};
use crate::{
    Result, draft::check_publishable, outbox::DiaryReview, protocol::day::Day, session::Topic, store::diary as rows,
};

/// With a work's name beside each review, that is at most 60 events a minute.
const BETWEEN_REVIEWS: Duration = Duration::from_secs(2);

impl Library<'_> {
    /// Queues the private reviews of these diary works. Gives how many.
    pub fn publish(&self, ids: &[String]) -> Result<u32> {
        let wanted: std::collections::HashSet<&String> = ids.iter().collect();
        let queued = self.session.db.write(|db| {
            let mut queued = 0;
            for line in
                self.read_diary(db)?.lines.iter().filter(|line| wanted.contains(&line.id) && !line.is_published())
            {
                let Some(review) = review_of(&line.record) else { continue };
                let unfit = |why| {
                    crate::Failure::invalid(format!("Your review of {} cannot be published. {why}", review.work.name()))
                };
                check_publishable(&review.post()).map_err(unfit)?;
                rows::set_queued(db, Some(&line.id), true)?;
                queued += 1;
            }
            Ok(queued)
        })?;
        self.session.notify(Topic::Library);
        Ok(queued)
    }

    /// Those that have not entered the outbox stay private.
    pub fn stop_publishing(&self) -> Result<()> {
        self.session.db.write(|db| rows::set_queued(db, None, false))?;
        self.session.notify(Topic::Library);
        Ok(())
    }

    pub fn waiting_to_publish(&self) -> Result<u32> {
        self.session.db.read(rows::count_queued)
    }

    /// Moves the next one into the outbox, unless the one before is still there.
    fn advance(&self) -> Result<()> {
        let waiting = self.waiting_to_publish()?;
        if waiting > 0 {
            self.outbox.take_from_diary(|db| {
                let Some((id, record)) = rows::first_queued::<Record>(db)? else { return Ok(None) };
                rows::set_queued(db, Some(&id), false).map(|()| review_of(&record))
            })?;
            if self.waiting_to_publish()? != waiting {
                self.session.notify(Topic::Library);
            }
        }
        Ok(())
    }

    /// Runs until dropped.
    pub(crate) async fn keep_publishing(&self) {
        loop {
            if let Err(failure) = self.advance() {
                tracing::error!("publishing the diary: {failure}");
            }
            tokio::time::sleep(BETWEEN_REVIEWS).await;
        }
    }
}

pub(super) fn review_of(record: &Record) -> Option<DiaryReview> {
    (record.is_reviewed() && record.work.identifier().is_some()).then(|| DiaryReview {
        work: record.work.clone(),
        half_stars: record.rating.as_ref().map_or(0, |rating| rating.value),
        text: record.text.as_ref().map(|text| text.value.clone()).unwrap_or_default(),
        published_at: record.reviewed_on().map(Day::noon),
        is_spoiler: false,
        replaces: None,
    })
}
