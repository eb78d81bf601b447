//! A year of the diary in numbers, or all of it.

mod activity;
mod facts;

use std::{
    cmp::Reverse,
    collections::{BTreeMap, BTreeSet},
    panic, thread,
};

use rusqlite::Connection;
use serde::Serialize;

pub use self::facts::{Length, Ranked, Ranking, YearFacts};
use self::{activity::Activity, facts::FactCounter};
use super::{Library, keys, lines::Line};
use crate::{
    Result,
    catalogue::{Details, Works},
    protocol::work::{Film, Medium, Work},
    store::library as rows,
};

const BEST_WORKS: usize = 12;
const BEST_FILMS: usize = 6;
/// As many as the cache keeps readers open for.
const MOST_THREADS: usize = 3;
const FEWEST_A_THREAD: usize = 250;

#[derive(Debug, Clone, Default, PartialEq, Serialize, specta::Type)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Year {
    /// 0 for all time.
    pub year: u16,
    /// Those in which anything was seen, newest first.
    pub years: Vec<u16>,
    /// Works of any medium, each once.
    pub films: u32,
    pub viewings: u32,
    pub rewatches: u32,
    pub episodes: u32,
    pub reviews: u32,
    /// In stars, of the works that have any.
    pub mean: Option<f64>,
    /// Viewings.
    #[specta(skip)]
    pub by_month: [u32; 12],
    /// A year's twelve months, or for all time every year from the first to the last. What has no day is in none.
    pub timeline: Vec<Period>,
    /// Works, from half a star to five.
    pub by_stars: [u32; 10],
    /// Works, by the decade of their release, with none left out between the first and the last.
    pub by_decade: Vec<(u16, u32)>,
    /// With their half stars. Among equals the liked come first, and then those seen most often.
    pub best_works: Vec<(Work, u8)>,
    /// The first of those, for programs that know only films.
    #[specta(skip)]
    pub best: Vec<(Film, u8)>,
    pub facts: YearFacts,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, specta::Type)]
#[non_exhaustive]
pub struct Period {
    /// A month from 1 to 12, or a year.
    pub number: u16,
    pub viewings: u32,
    pub episodes: u32,
}

impl Library<'_> {
    /// By default, the last in which anything was seen. A work that was rated and never logged counts in the year of its
    /// rating, and as no viewing. Asks no catalogue.
    pub fn year(&self, medium: Medium, year: Option<u16>) -> Result<Year> {
        let (years, year, lines) = self.read(|db| {
            let years = years(db, medium)?;
            let year = year.or(years.first().copied()).unwrap_or_default();
            let mut lines = rows::under(db, &keys::watched_in(medium, year))?;
            lines.extend(rows::under(db, &keys::rated_in(medium, year))?);
            Ok((years, year, lines))
        })?;
        Ok(Year { years, ..self.count_up(medium, Some(year), lines)? })
    }

    /// As [`Self::year`], with what has no day. A work that is done and was never logged counts as one viewing.
    pub fn all_time(&self, medium: Medium) -> Result<Year> {
        let (years, mut lines) = self.read(|db| Ok((years(db, medium)?, rows::all(db, Some(medium.name()))?)))?;
        lines.retain(|line| activity::was_ever_seen(&line.body));
        Ok(Year { years, ..self.count_up(medium, None, lines)? })
    }

    /// Without a year, for all time.
    fn count_up(&self, medium: Medium, year: Option<u16>, lines: Vec<Line>) -> Result<Year> {
        let mut numbers = Year { year: year.unwrap_or_default(), films: lines.len() as u32, ..Year::default() };
        let (mut viewings, mut episodes, mut decades) = (Counts::default(), Counts::default(), Counts::default());
        let (mut facts, mut rated) = (FactCounter::default(), Vec::new());
        let details = details_of(self.works, &lines)?;
        for (record, details) in lines.into_iter().map(|line| line.body).zip(details) {
            let activity = Activity::of(&record, year);
            numbers.viewings += activity.viewings.len() as u32;
            numbers.episodes += activity.episodes.len() as u32;
            numbers.rewatches += activity.rewatches;
            numbers.reviews += activity.reviews;
            for (counts, days) in [(&mut viewings, &activity.viewings), (&mut episodes, &activity.episodes)] {
                for day in days.iter().flatten() {
                    counts.add(if year.is_some() { day.month().into() } else { day.year() });
                }
            }
            record.work.year.or(details.work.year).inspect(|released| decades.add(released / 10 * 10));
            facts.add(&record, &activity, &details);
            if let Some(half_stars) = record.half_stars() {
                numbers.by_stars[usize::from(half_stars) - 1] += 1;
                let rank = (half_stars, record.is_liked, activity.viewings.len() + activity.episodes.len());
                rated.push((rank, Work { title: record.work.title.or(details.work.title), ..record.work }));
            }
        }

        let active = || viewings.0.keys().chain(episodes.0.keys()).copied();
        let span = if year.is_some() { Some((1, 12)) } else { active().min().zip(active().max()) };
        let period = |number| Period { number, viewings: viewings.at(number), episodes: episodes.at(number) };
        numbers.timeline = span.into_iter().flat_map(|(first, last)| first..=last).map(period).collect();
        numbers.by_month = std::array::from_fn(|index| viewings.at(index as u16 + 1));
        if let Some((first, last)) = decades.0.keys().next().zip(decades.0.keys().next_back()) {
            numbers.by_decade = (*first..=*last).step_by(10).map(|decade| (decade, decades.at(decade))).collect();
        }

        let halves: f64 = rated.iter().map(|((halves, ..), _)| f64::from(*halves)).sum();
        numbers.mean = (!rated.is_empty()).then(|| halves / 2.0 / rated.len() as f64);
        rated.sort_by_key(|(rank, _)| Reverse(*rank));
        numbers.best_works = rated.into_iter().take(BEST_WORKS).map(|((halves, ..), work)| (work, halves)).collect();
        numbers.best =
            numbers.best_works.iter().take(BEST_FILMS).map(|(work, halves)| (Film::from(work), *halves)).collect();
        let has_catalogues = self.session.are_catalogues_on()? && self.works.may_ask_about(medium)?;
        Ok(Year { facts: facts.finish(has_catalogues), ..numbers })
    }
}

/// In the same order. Reading them from the cache is most of a count's cost, so threads share it.
fn details_of(works: &Works, lines: &[Line]) -> Result<Vec<Details>> {
    let threads = thread::available_parallelism().map_or(1, usize::from).min(MOST_THREADS);
    let read = |share: &[Line]| share.iter().map(|line| works.details(&line.body.work)).collect::<Vec<_>>();
    thread::scope(|scope| {
        let shares = lines.chunks(lines.len().div_ceil(threads).max(FEWEST_A_THREAD));
        let readers: Vec<_> = shares.map(|share| scope.spawn(move || read(share))).collect();
        readers.into_iter().flat_map(|reader| reader.join().unwrap_or_else(|why| panic::resume_unwind(why))).collect()
    })
}

/// By month, year or decade.
#[derive(Default)]
struct Counts(BTreeMap<u16, u32>);

impl Counts {
    fn add(&mut self, key: u16) {
        *self.0.entry(key).or_default() += 1;
    }

    fn at(&self, key: u16) -> u32 {
        self.0.get(&key).copied().unwrap_or(0)
    }
}

/// Newest first.
fn years(db: &Connection, medium: Medium) -> Result<Vec<u16>> {
    let mut years = BTreeSet::new();
    for start in [keys::watched_in(medium, ""), keys::rated_in(medium, "")] {
        years.extend(rows::keys_starting(db, &start)?.iter().filter_map(|(year, _)| year.parse::<u16>().ok()));
    }
    Ok(years.into_iter().rev().collect())
}
