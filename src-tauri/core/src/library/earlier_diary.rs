//! The diary of formats 2 and 3, which had one rating and one text a film, and how it becomes the library.

use std::ops::RangeInclusive;

use serde::Deserialize;

use super::record::{Entry, Matching, Origin, Rating, Record, WorkStatus};
use crate::protocol::{
    day::Day,
    work::{Work, stored},
};

/// Stars or words of this many days after a viewing are taken to be that viewing's.
const DAYS_TO_WRITE: RangeInclusive<i64> = 0..=7;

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
        let viewing_just_before = |day: Option<Day>| {
            viewings
                .iter()
                .rposition(|viewing| day.is_some_and(|day| DAYS_TO_WRITE.contains(&day.days_after(viewing.on))))
        };
        // The day of a viewing may be a private watch date, so it must not become a day of writing.
        let written = |day: Option<Day>| day.filter(|day| viewings.iter().all(|viewing| viewing.on != *day));

        if let Some(Dated { value, on }) = rating
            && let Some(index) = viewing_just_before(on)
        {
            entries[index].half_stars = Some(value);
        }
        if let Some(Dated { value, on }) = text.filter(|text| !text.value.is_empty()) {
            let only_viewing = matches!(&viewings[..], [only] if Some(only.on) <= on).then_some(0);
            let index = viewing_just_before(on).or(only_viewing).unwrap_or_else(|| {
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_import_moves_words_that_were_given_to_the_wrong_viewing() {
        let stored = r#"{
            "film": { "title": "Sunrise", "year": 1927 }, "is_seen": true,
            "text": { "value": "The tram.", "on": "2021-08-09" },
            "viewings": [{ "on": "2021-08-01", "is_rewatch": false }, { "on": "2021-08-05", "is_rewatch": true }]
        }"#;
        let mut record = Record::from(serde_json::from_str::<EarlierRecord>(stored).unwrap());
        let said =
            |record: &Record| record.entries.iter().map(|entry| (entry.day, entry.text.clone())).collect::<Vec<_>>();
        assert_eq!(said(&record)[1].1, "The tram.");

        let entry = |day, text: &str| Entry { day: Day::new(2021, 8, day), text: text.into(), ..Entry::new() };
        let export = Record { entries: vec![entry(1, "The tram."), entry(5, "")], ..Record::of(record.work.clone()) };
        record.absorb(&export, None);
        assert_eq!(said(&record), said(&export));
    }
}
