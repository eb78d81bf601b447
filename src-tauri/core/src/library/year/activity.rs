//! What the user did with one work, in one year or ever.

use crate::{
    library::record::{Entry, Origin, Record, WorkStatus},
    protocol::day::Day,
};

pub struct Activity {
    /// The day of each, where it has one.
    pub viewings: Vec<Option<Day>>,
    pub episodes: Vec<Option<Day>>,
    pub rewatches: u32,
    pub reviews: u32,
    /// The viewings that reached the end.
    pub finished: u32,
}

impl Activity {
    /// Without a year, for all time.
    pub fn of(record: &Record, year: Option<u16>) -> Self {
        let counts = |day: Option<Day>| year.is_none_or(|year| day.is_some_and(|day| day.year() == year));
        let mut ever: Vec<(Option<Day>, bool)> = record
            .entries
            .iter()
            .filter(|entry| is_viewing(entry))
            .map(|entry| (entry.day, entry.is_rewatch))
            .collect();
        if ever.is_empty() && record.status() == Some(WorkStatus::Done) {
            ever.push((None, false));
        }
        // A viewing without a day is taken to be the earliest, whenever it was entered.
        ever.sort();
        let counted = || ever.iter().enumerate().filter(|(_, (day, _))| counts(*day));
        let is_abandoned = |index: usize| record.status() == Some(WorkStatus::Dropped) && index + 1 == ever.len();
        let written = record.entries.iter().filter(|entry| !entry.text.is_empty());
        Self {
            viewings: counted().map(|(_, (day, _))| *day).collect(),
            episodes: record.episodes.iter().map(|episode| episode.day).filter(|day| counts(*day)).collect(),
            rewatches: counted().filter(|(index, (_, is_rewatch))| *is_rewatch || *index > 0).count() as u32,
            reviews: written.filter(|entry| counts(entry.best_known_day())).count() as u32,
            finished: counted().filter(|(index, _)| !is_abandoned(*index)).count() as u32,
        }
    }
}

/// Not a work that is only wanted, liked or begun.
pub fn was_ever_seen(record: &Record) -> bool {
    record.status() == Some(WorkStatus::Done)
        || record.half_stars().is_some()
        || !record.entries.is_empty()
        || !record.episodes.is_empty()
}

/// A review without a day may be about a viewing that has an entry of its own.
fn is_viewing(entry: &Entry) -> bool {
    entry.day.is_some() || entry.is_rewatch || (entry.text.is_empty() && entry.origin != Origin::Review)
}
