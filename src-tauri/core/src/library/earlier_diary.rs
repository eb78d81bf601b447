//! The diary of formats 2 and 3, which had one rating and one text a film, and how it becomes the library.

use serde::Deserialize;

use super::record::{Entry, Matching, Origin, Rating, Record, WorkStatus};
use crate::protocol::{
    day::Day,
    work::{Work, stored},
};

/// A rating that was given within this many days of a viewing is taken to be that viewing's.
const DAYS_TO_RATE: i64 = 7;

#[derive(Deserialize)]
pub struct EarlierRecord {
    #[serde(rename = "film", with = "stored")]
    work: Work,
    /// In half stars.
    rating: Option<Dated<u8>>,
    text: Option<Dated<String>>,
    /// Oldest first.
    viewings: Vec<Viewing>,
    wanted_at: Option<u32>,
    is_seen: bool,
    /// The title key of an imported row that the user has said is this work.
    imported_as: Option<String>,
}

#[derive(Deserialize)]
struct Dated<T> {
    value: T,
    /// When it was written or, where the export did not say, when the film was watched.
    on: Option<Day>,
}

#[derive(Deserialize)]
struct Viewing {
    on: Day,
    is_rewatch: bool,
}

impl From<EarlierRecord> for Record {
    fn from(EarlierRecord { work, rating, text, viewings, wanted_at, is_seen, imported_as }: EarlierRecord) -> Self {
        let migrated = || Entry { origin: Origin::Migrated, ..Entry::new() };
        let viewing = |viewing: &Viewing| Entry { day: Some(viewing.on), is_rewatch: viewing.is_rewatch, ..migrated() };
        let mut entries: Vec<Entry> = viewings.iter().map(viewing).collect();
        let last_viewing_by = |day: Option<Day>| viewings.iter().rposition(|viewing| Some(viewing.on) <= day);
        // The day of a viewing may be a private watch date, so it must not become a day of writing.
        let written = |day: Option<Day>| day.filter(|day| viewings.iter().all(|viewing| viewing.on != *day));

        if let Some(Dated { value, on: Some(on) }) = rating
            && let Some(index) = last_viewing_by(Some(on))
            && on.days_after(viewings[index].on) <= DAYS_TO_RATE
        {
            entries[index].half_stars = Some(value);
        }
        if let Some(Dated { value, on }) = text.filter(|text| !text.value.is_empty()) {
            let index = last_viewing_by(on).unwrap_or_else(|| {
                entries.push(migrated());
                entries.len() - 1
            });
            let entry = &mut entries[index];
            (entry.text, entry.written_on) = (value, written(on));
            let same_day = rating.as_ref().filter(|rating| rating.on == on);
            entry.half_stars = entry.half_stars.or(same_day.map(|rating| rating.value));
        }
        let mut record = Self {
            status: is_seen.then_some(WorkStatus::Done),
            wanted_at,
            rating: rating.map(|Dated { value, on }| Rating { half_stars: value, on: written(on), as_of: on }),
            entries,
            matching: if imported_as.is_some() { Matching::Settled } else { Matching::Unasked },
            is_migrated: true,
            ..Self::of(work)
        };
        imported_as.into_iter().for_each(|key| record.add_title(key));
        record.sort_entries();
        record
    }
}
