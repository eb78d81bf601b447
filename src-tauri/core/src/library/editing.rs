//! What the user does with one work. All of it is private.

use super::{
    EntryForm, Library, LibraryWork,
    entry_form::{checked_stars, checked_text},
    lines,
    record::{Entry, Origin, Rating, Record, WorkStatus},
};
use crate::{
    Code, Failure, Result,
    protocol::{day::Day, work::Work},
    store::{library::waiting, now},
};

impl Library<'_> {
    /// Adds an entry, and takes the work off the watchlist. Its stars become the rating, unless that is later.
    pub fn log(&self, work: &Work, form: &EntryForm) -> Result<LibraryWork> {
        let (entry, guide) = (new_entry(form)?, self.works.episode_guide(work));
        self.change(work, |record| {
            // Stars or words for a series that is being ticked off do not say that the rest has been seen.
            let is_midway =
                guide.is_some() && record.status == Some(WorkStatus::InProgress) && !record.episodes.is_empty();
            if !(is_midway && form.has_details()) {
                record.mark(WorkStatus::Done);
            }
            record.log(entry);
            Ok(())
        })
    }

    /// Marks episodes as watched, each by its season and number. The form makes an entry if it says more than a day.
    pub fn log_episodes(&self, series: &Work, episodes: &[(u16, u16)], form: &EntryForm) -> Result<LibraryWork> {
        let (entry, guide) = (new_entry(form)?, self.works.episode_guide(series));
        self.change(series, |record| {
            record.tick(episodes, entry.day, guide.as_ref());
            if form.has_details() {
                record.log(entry);
            }
            Ok(())
        })
    }

    /// A published review stays as it is until the entry is published again.
    pub fn edit_entry(&self, work: &Work, entry_id: &str, form: &EntryForm) -> Result<LibraryWork> {
        self.change(work, |record| {
            let index = record.index_of(entry_id)?;
            let before = record.entries.remove(index);
            let mut entry = form.applied_to(before.clone())?;
            if before.text.is_empty() && !entry.text.is_empty() {
                entry.written_on = Some(Day::of(now()));
            }
            // A day or a tag does not make a published review's words private ones.
            if entry != before && (entry.text != before.text || entry.origin != Origin::Review) {
                entry.mark_edited();
            }
            let is_last_rated = record.entries[index..].iter().all(|later| later.half_stars.is_none());
            if entry.half_stars != before.half_stars && is_last_rated && record.half_stars() == before.half_stars {
                record.rate(entry.half_stars, Some(Day::of(now())));
            }
            record.entries.insert(index, entry);
            record.sort_entries();
            Ok(())
        })
    }

    /// Refused for the entry of a published review, whose words would come back with it.
    pub fn delete_entry(&self, work: &Work, entry_id: &str) -> Result<()> {
        self.change(work, |record| {
            let index = record.index_of(entry_id)?;
            if record.published().is_some_and(|review| review.entry_id() == Some(entry_id)) {
                return Err(Failure::invalid("This entry is your published review. Delete the review first."));
            }
            record.remove_entry(index);
            Ok(())
        })
        .map(drop)
    }

    /// The current rating; 0 removes it. Rating a work for the first time marks it as seen.
    pub fn rate(&self, work: &Work, half_stars: u8) -> Result<LibraryWork> {
        let half_stars = checked_stars(half_stars)?;
        self.change(work, |record| {
            if half_stars.is_some() && record.status().is_none() {
                record.mark(WorkStatus::Done);
            }
            record.rate(half_stars, Some(Day::of(now())));
            Ok(())
        })
    }

    pub fn set_liked(&self, work: &Work, is_liked: bool) -> Result<()> {
        self.set(work, |record| record.is_liked = is_liked)
    }

    pub fn set_status(&self, work: &Work, status: Option<WorkStatus>) -> Result<()> {
        self.set(work, |record| match status {
            Some(status) => record.mark(status),
            None => (record.status, record.status_on, record.marks_before_tick) = (None, None, None),
        })
    }

    pub fn set_wanted(&self, work: &Work, wanted: bool) -> Result<()> {
        // One second ahead, or a review written in this same second would take it off the watchlist again.
        self.set(work, |record| record.wanted_at = wanted.then(|| now() + 1))
    }

    pub fn set_note(&self, work: &Work, note: &str) -> Result<()> {
        let note = checked_text(note)?;
        self.set(work, |record| record.note = note)
    }

    /// Forgets all that is private of it. A published review stays.
    pub fn forget(&self, work: &Work) -> Result<()> {
        let work = work.clone().checked()?;
        self.write(|db| {
            let mut line = self.line_or_new(db, &work)?;
            let blank = Record::of(line.body.work.clone());
            let forgotten = std::mem::replace(&mut line.body, blank);
            if let Some(review) = forgotten.published()
                && let Some(event) = waiting::own_event(db, &review.event)?
            {
                line.body.add_review(&event, review.half_stars);
            }
            lines::save(db, &line)
        })
    }

    pub(super) fn set(&self, work: &Work, edit: impl FnOnce(&mut Record)) -> Result<()> {
        let never_failing = |record: &mut Record| {
            edit(record);
            Ok(())
        };
        self.change(work, never_failing).map(drop)
    }

    fn change(&self, work: &Work, edit: impl FnOnce(&mut Record) -> Result<()>) -> Result<LibraryWork> {
        let work = work.clone().checked()?;
        self.write(|db| {
            let mut line = self.line_or_new(db, &work)?;
            edit(&mut line.body)?;
            lines::save(db, &line).map(|()| line.into())
        })
    }
}

fn new_entry(form: &EntryForm) -> Result<Entry> {
    form.applied_to(Entry { written_on: Some(Day::of(now())), ..Entry::new() })
}

impl Entry {
    fn rating(&self) -> Option<Rating> {
        Some(Rating { half_stars: self.half_stars?, on: self.written_on, as_of: self.best_known_day() })
    }
}

impl Record {
    pub(super) fn index_of(&self, entry_id: &str) -> Result<usize> {
        let gone = || Failure::new(Code::NotFound, "That entry is no longer in your library.");
        self.entries.iter().position(|entry| entry.id == entry_id).ok_or_else(gone)
    }

    pub(super) fn remove_entry(&mut self, index: usize) {
        let deleted = self.entries.remove(index);
        // A rating that only this entry gave goes with it.
        let gave_it = |rating: Rating| {
            Some(rating.half_stars) == deleted.half_stars && rating.as_of <= deleted.day.max(deleted.written_on)
        };
        if self.rating.is_some_and(gave_it) {
            self.rating = self.entries.iter().rev().find_map(Entry::rating);
        }
        self.unmark_if_bare();
    }

    pub(super) fn mark(&mut self, status: WorkStatus) {
        (self.status, self.status_on, self.wanted_at) = (Some(status), Some(Day::of(now())), None);
        self.marks_before_tick = None;
    }

    pub(super) fn unmark_if_bare(&mut self) {
        if self.is_bare() {
            (self.status, self.status_on) = (None, None);
        }
    }

    fn log(&mut self, entry: Entry) {
        let known_on = self.current_rating().and_then(|rating| rating.as_of);
        if let Some(rating) = entry.rating().filter(|rating| rating.as_of >= known_on) {
            self.rate(Some(rating.half_stars), rating.as_of);
        }
        self.add_entry(entry);
    }

    fn rate(&mut self, half_stars: Option<u8>, as_of: Option<Day>) {
        self.rating = half_stars.map(|half_stars| Rating { half_stars, on: Some(Day::of(now())), as_of });
        self.reviews.iter_mut().for_each(|review| review.rated_on = None);
    }
}
