//! Publishes the library's reviews through the outbox, one at a time, so that a large import stays within relays' rate
//! limits.

use std::{collections::BTreeSet, time::Duration};

use rusqlite::Connection;

use super::{
    Library, LibraryFilter,
    lines::{self, Line},
    record::Record,
};
use crate::{
    Failure, Result,
    draft::check_publishable,
    outbox::DiaryReview,
    protocol::{deletion::Target, reference::split_address, review::Subject, work::Work},
    session::Topic,
    store::{
        library::{self as rows, Selection, Sort},
        now,
    },
};

/// With a work's name beside each review, that is at most 60 events a minute.
const BETWEEN_REVIEWS: Duration = Duration::from_secs(2);

impl Library<'_> {
    /// Queues the private reviews of these works, by their ids in the library. Gives how many: a review that could not
    /// name its work stays private.
    pub fn publish(&self, ids: &[String]) -> Result<u32> {
        self.write(|db| {
            let lines = ids.iter().filter_map(|id| rows::get(db, id).transpose());
            queue_all(db, &lines.collect::<Result<Vec<Line>>>()?)
        })
    }

    /// As [`Self::publish`], for every work that passes the filter.
    pub fn publish_filtered(&self, filter: &LibraryFilter) -> Result<u32> {
        let selection = Selection { unpublished: true, ..filter.selection() };
        self.write(|db| queue_all(db, &rows::select(db, &selection, Sort::LastSeen, (0, u32::MAX))?))
    }

    /// Makes the entry the work's public review, in place of any that is published.
    pub fn publish_entry(&self, work: &Work, entry_id: &str) -> Result<()> {
        self.session.may_publish()?;
        self.write(|db| {
            let mut line = self.line_or_new(db, &work.clone().checked()?)?;
            line.body.index_of(entry_id)?;
            line.body.chosen_entry = Some(entry_id.to_owned());
            if line.body.proposal().is_none() {
                return Err(Failure::invalid("Give it stars or words first."));
            }
            why_unnameable(db, &line)?.map_or(Ok(()), |why| Err(Failure::invalid(why)))?;
            lines::save(db, &line)?;
            queue_all(db, &[line]).map(drop)
        })
    }

    /// Those that have not entered the outbox stay private.
    pub fn stop_publishing(&self) -> Result<()> {
        self.write(|db| rows::empty_queue(db))
    }

    pub fn waiting_to_publish(&self) -> Result<u32> {
        self.read(rows::count_queued)
    }

    /// Moves the next one into the outbox, unless the one before is still there.
    fn advance(&self) -> Result<()> {
        let waiting = self.waiting_to_publish()?;
        if waiting > 0 {
            self.outbox.take_from_diary(|db| {
                let Some(mut line) = rows::first_queued::<Record>(db)? else { return Ok(None) };
                line.is_queued = false;
                let Some(review) = review_of(&line.body) else { return lines::save(db, &line).map(|()| None) };
                let address = Subject::Work(review.work.clone()).address(&self.session.author);
                if review.replaces.iter().any(|old| old.address.as_ref() != Some(&address)) {
                    line.body.make_other_words_private();
                }
                lines::save(db, &line)?;
                let editions = self.viewer.editions(&review.work);
                Ok(Some(DiaryReview { isbns: editions.isbns, ..review }))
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

/// What the record has to publish, unless that is published already.
pub(super) fn review_of(record: &Record) -> Option<DiaryReview> {
    let proposal = record.unpublished().filter(|_| record.work.identifier().is_some())?;
    // Another app may have written it, in another kind or of another edition.
    let published = record.published().and_then(|review| Some((review, split_address(review.address.as_ref()?)?)));
    let (mut work, mut replaces) = (record.work.clone(), Vec::new());
    if let Some((review, (kind, _, identifier))) = published {
        work = work.in_edition(identifier);
        replaces.push(Target { id: review.event.clone(), kind, address: review.address.clone() });
    }
    Some(DiaryReview {
        work,
        half_stars: proposal.half_stars.unwrap_or(0),
        text: proposal.text.to_owned(),
        published_at: proposal.written_on.map(|day| day.noon().min(now())),
        is_spoiler: proposal.entry.is_some_and(|entry| entry.is_spoiler),
        replaces,
        isbns: BTreeSet::new(),
    })
}

fn queue_all(db: &Connection, lines: &[Line]) -> Result<u32> {
    let mut queued = 0;
    for line in lines {
        let Some(review) = review_of(&line.body) else { continue };
        if why_unnameable(db, line)?.is_none() {
            let unfit =
                |why| Failure::invalid(format!("Your review of {} cannot be published. {why}", review.work.name()));
            check_publishable(&review.post()).map_err(unfit)?;
            rows::add_to_queue(db, &line.id)?;
            queued += 1;
        }
    }
    Ok(queued)
}

/// Two reviews that name their works alike have one address, so the second would replace the first.
fn why_unnameable(db: &Connection, line: &Line) -> Result<Option<String>> {
    let (work, noun) = (&line.body.work, line.body.work.medium.name());
    let shares_its_name = |other: &Line| other.id != line.id && !other.body.work.has_id();
    Ok(if work.identifier().is_none() {
        Some(format!("A review names its {noun} by an id, or by title and year, and this {noun} has no year."))
    } else if !work.has_id() && lines::titled_like(db, work)?.iter().any(shares_its_name) {
        Some(format!("Another {noun} in your library has this title and year. Match them to their ids first."))
    } else {
        None
    })
}
