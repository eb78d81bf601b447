//! Every use of the library first takes in what has reached the profile by other ways.

use nostr::Event;
use rusqlite::{Connection, Transaction};

use super::{
    Library,
    earlier_diary::EarlierRecord,
    keys,
    lines::{self, Line},
    list_publishing::take_in_lists,
    record::Record,
};
use crate::{
    Result,
    catalogue::Works,
    protocol::{
        review::{Review, Subject},
        stars::Stars,
        work::Work,
    },
    session::Topic,
    store::library::{self as rows, waiting},
};

impl Library<'_> {
    /// Converts the records of earlier formats, and files the user's reviews and lists that have come or gone.
    pub(crate) fn bring_up_to_date(&self) -> Result<()> {
        if self.session.db.read(waiting::is_any)? {
            self.session.db.write(|db| take_in(db, self.works))
        } else {
            Ok(())
        }
    }

    pub(super) fn read<T>(&self, work: impl FnOnce(&Connection) -> Result<T>) -> Result<T> {
        self.bring_up_to_date()?;
        self.session.db.read_snapshot(work)
    }

    pub(super) fn write<T>(&self, work: impl FnOnce(&Transaction) -> Result<T>) -> Result<T> {
        self.bring_up_to_date()?;
        let value = self.session.db.write(work)?;
        self.session.notify(Topic::Library);
        Ok(value)
    }
}

fn take_in(db: &Connection, works: &Works) -> Result<()> {
    for row in waiting::take_diary::<EarlierRecord>(db)? {
        lines::save(db, &Line { id: row.id, body: row.body.into(), is_queued: row.is_queued })?;
    }
    for line in waiting::take_outdated::<Record>(db)? {
        lines::save(db, &line)?;
    }
    // The user has not deleted their words, which stay as private ones.
    for review in waiting::take_superseded(db)? {
        file_review(db, works, &review)?;
        for mut line in rows::under::<Record>(db, &keys::review(&review.id.to_hex()))? {
            line.body.make_words_private();
            lines::save(db, &line)?;
        }
    }
    let mut changed = waiting::take_changed_events(db)?;
    // Reviews before their labels and in the order of writing; what has gone comes last, after what replaces it.
    changed.sort_by_key(|(_, event)| match event {
        Some(event) => (u8::from(!event.kind.is_addressable()), event.created_at.as_secs()),
        None => (2, 0),
    });
    for (id, event) in &changed {
        match event {
            Some(event) => file_review(db, works, event)?,
            None => {
                for mut line in rows::under::<Record>(db, &keys::review(id))? {
                    line.body.remove_review(id);
                    lines::save(db, &line)?;
                }
            }
        }
    }
    take_in_lists(db, changed.iter().filter_map(|(_, event)| event.as_ref()))
}

fn file_review(db: &Connection, works: &Works, event: &Event) -> Result<()> {
    let Some(Review { subject: Subject::Work(work), stars, .. }) = Review::read(&event.into()) else { return Ok(()) };
    // The library may hold another edition, which only the catalogue's id ties to this one.
    let work = if work.format().has_editions() { work.filled_from(&works.completed(&work).work) } else { work };
    let mut line = line_for_review(db, &work, &event.content)?;
    line.body.add_review(event, stars.map(Stars::halves));
    lines::save(db, &line)
}

/// Among namesakes, a review that has no id is of the one that has its words.
fn line_for_review(db: &Connection, work: &Work, text: &str) -> Result<Line> {
    let has_the_words = |line: &Line| line.body.entries.iter().any(|entry| entry.text == text);
    let by_words = if work.has_id() || text.is_empty() { None } else { lines::by_title(db, work, has_the_words)? };
    by_words.map_or_else(|| lines::find_or_new(db, work), Ok)
}
