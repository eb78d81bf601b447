//! A year of the diary in numbers.

use std::collections::{BTreeMap, BTreeSet};

use serde::Serialize;

use super::{Library, record::Record};
use crate::{
    Result,
    protocol::{
        day::Day,
        work::{Film, Medium, Work},
    },
};

const BEST_SHOWN: usize = 6;

#[derive(Debug, Clone, Default, PartialEq, Serialize, specta::Type)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Year {
    pub year: u16,
    /// Those in which anything was seen, newest first.
    pub years: Vec<u16>,
    pub films: u32,
    pub viewings: u32,
    pub rewatches: u32,
    pub reviews: u32,
    /// In stars, of the films that have any.
    pub mean: Option<f64>,
    /// Viewings.
    pub by_month: [u32; 12],
    /// Films, from half a star to five.
    pub by_stars: [u32; 10],
    /// Films, by the decade of their release, with none left out between the first and the last.
    pub by_decade: Vec<(u16, u32)>,
    /// With their half stars.
    pub best_works: Vec<(Work, u8)>,
    /// The same, for programs that know only films.
    #[specta(skip)]
    pub best: Vec<(Film, u8)>,
}

/// A film that was rated and never logged counts on the day of its rating.
fn days(record: &Record) -> Vec<(Day, bool)> {
    let logged: Vec<_> = record.viewings.iter().map(|viewing| (viewing.on, viewing.is_rewatch)).collect();
    if logged.is_empty() { record.reviewed_on().map(|day| (day, false)).into_iter().collect() } else { logged }
}

impl Library<'_> {
    /// By default, the last in which anything was seen.
    pub fn year(&self, medium: Medium, year: Option<u16>) -> Result<Year> {
        let records: Vec<Record> = self.open_diary()?.lines_of(medium).map(|line| line.current()).collect();
        let years: BTreeSet<u16> = records.iter().flat_map(days).map(|(day, _)| day.year()).collect();
        let year = year.or(years.last().copied()).unwrap_or_default();
        let mut numbers = Year { year, years: years.into_iter().rev().collect(), ..Year::default() };
        let mut decades = BTreeMap::<u16, u32>::new();
        for record in records {
            let in_year: Vec<_> = days(&record).into_iter().filter(|(day, _)| day.year() == year).collect();
            if in_year.is_empty() {
                continue;
            }
            for (day, is_rewatch) in in_year {
                numbers.by_month[usize::from(day.month()) - 1] += 1;
                numbers.viewings += 1;
                numbers.rewatches += u32::from(is_rewatch);
            }
            numbers.films += 1;
            numbers.reviews += u32::from(record.text.is_some());
            record.work.year.inspect(|released| *decades.entry(released / 10 * 10).or_default() += 1);
            if let Some(rating) = record.rating {
                numbers.by_stars[usize::from(rating.value) - 1] += 1;
                numbers.best_works.push((record.work, rating.value));
            }
        }
        let rated = &mut numbers.best_works;
        numbers.mean = (!rated.is_empty())
            .then(|| rated.iter().map(|(_, halves)| f64::from(*halves)).sum::<f64>() / 2.0 / rated.len() as f64);
        rated.sort_by_key(|(_, halves)| std::cmp::Reverse(*halves));
        rated.truncate(BEST_SHOWN);
        numbers.best = rated.iter().map(|(work, halves)| (Film::from(work), *halves)).collect();
        if let Some((first, last)) = decades.keys().next().zip(decades.keys().next_back()) {
            numbers.by_decade = (*first..=*last)
                .step_by(10)
                .map(|decade| (decade, decades.get(&decade).copied().unwrap_or(0)))
                .collect();
        }
        Ok(numbers)
    }
}
