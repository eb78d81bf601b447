//! A year of the diary in numbers.

use std::collections::{BTreeMap, BTreeSet};

use serde::Serialize;

use super::{
    Library, keys,
    record::{Entry, Record},
};
use crate::{
    Result,
    protocol::work::{Film, Medium, Work},
    store::library as rows,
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

impl Library<'_> {
    /// By default, the last in which anything was seen. A work that was rated and never logged counts in the year of its
    /// rating, and as no viewing.
    pub fn year(&self, medium: Medium, year: Option<u16>) -> Result<Year> {
        let (years, year, lines) = self.read(|db| {
            let mut years = BTreeSet::new();
            for start in [keys::watched_in(medium, ""), keys::rated_in(medium, "")] {
                years.extend(rows::keys_starting(db, &start)?.iter().filter_map(|(year, _)| year.parse::<u16>().ok()));
            }
            let year = year.or(years.last().copied()).unwrap_or_default();
            let mut lines = rows::under::<Record>(db, &keys::watched_in(medium, year))?;
            lines.extend(rows::under(db, &keys::rated_in(medium, year))?);
            Ok((years, year, lines))
        })?;
        let mut numbers = Year { year, years: years.into_iter().rev().collect(), ..Year::default() };
        let mut decades = BTreeMap::<u16, u32>::new();
        for record in lines.into_iter().map(|line| line.body) {
            let viewings = record.entries.iter().filter_map(|entry| Some((entry.day?, entry.is_rewatch)));
            for (index, (day, is_rewatch)) in viewings.enumerate().filter(|(_, (day, _))| day.year() == year) {
                numbers.by_month[usize::from(day.month()) - 1] += 1;
                numbers.viewings += 1;
                numbers.rewatches += u32::from(is_rewatch || index > 0);
            }
            numbers.films += 1;
            let is_of_year = |entry: &&Entry| entry.best_known_day().is_some_and(|day| day.year() == year);
            let of_year = record.entries.iter().filter(is_of_year);
            numbers.reviews += of_year.filter(|entry| !entry.text.is_empty()).count() as u32;
            record.work.year.inspect(|released| *decades.entry(released / 10 * 10).or_default() += 1);
            if let Some(half_stars) = record.half_stars() {
                numbers.by_stars[usize::from(half_stars) - 1] += 1;
                numbers.best_works.push((record.work, half_stars));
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
