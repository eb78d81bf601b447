//! A series' seasons and episodes as hosts see them: what the catalogue lists, and what only the user knows of.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use serde::Serialize;

use super::{
    Library, lines,
    progress::{EpisodeView, Series, SeriesProgress},
    record::{Episode, Place, Record},
};
use crate::{
    Failure, Result,
    catalogue::{EpisodeGuide, SPECIALS},
    protocol::work::{Medium, Work},
};

#[derive(Debug, Clone, PartialEq, Eq, Serialize, specta::Type)]
#[non_exhaustive]
pub struct Seasons {
    pub progress: SeriesProgress,
    /// In order, with the specials last.
    pub seasons: Vec<Season>,
}

#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, specta::Type)]
#[non_exhaustive]
pub struct Season {
    /// 0 for the specials. Daily shows number theirs by year.
    pub number: u16,
    pub episodes: u32,
    pub watched: u32,
    /// Those that have aired, and are not watched.
    pub left: u32,
}

impl Library<'_> {
    /// From the cache.
    pub fn seasons(&self, series: &Work) -> Result<Seasons> {
        let (record, guide) = self.record_and_guide(series)?;
        let series = Series::new(&record, guide.as_ref());
        let mut seasons: BTreeMap<u16, Season> = BTreeMap::new();
        for episode in series.episodes(|_| true) {
            let season =
                seasons.entry(episode.season).or_insert(Season { number: episode.season, ..Season::default() });
            season.episodes += 1;
            season.watched += u32::from(episode.is_watched);
            season.left += u32::from(episode.has_aired && !episode.is_watched);
        }
        let specials = seasons.remove(&SPECIALS);
        Ok(Seasons { progress: series.progress(), seasons: seasons.into_values().chain(specials).collect() })
    }

    /// From the cache.
    pub fn episodes(&self, series: &Work, season: u16) -> Result<Vec<EpisodeView>> {
        let (record, guide) = self.record_and_guide(series)?;
        let mut summaries: HashMap<u16, String> =
            self.works.episode_summaries(&record.work, season).into_iter().collect();
        let mut episodes = Series::new(&record, guide.as_ref()).episodes(|other| other == season);
        episodes.iter_mut().for_each(|episode| episode.summary = summaries.remove(&episode.number));
        Ok(episodes)
    }

    /// The record is blank if the library lacks the series.
    pub(super) fn record_and_guide(&self, series: &Work) -> Result<(Record, Option<EpisodeGuide>)> {
        if series.medium != Medium::Series {
            return Err(Failure::invalid("Only a series has episodes."));
        }
        let series = series.clone().checked()?;
        let record = self.read(|db| lines::find_or_new(db, &series))?.body;
        let guide = self.works.episode_guide(&record.work);
        Ok((record, guide))
    }
}

impl Series<'_> {
    /// In each season, those that are not listed follow those that are.
    fn episodes(&self, is_wanted: impl Fn(u16) -> bool) -> Vec<EpisodeView> {
        let notes = self.record.episode_notes.iter().filter(|note| note.says_something());
        let own = self.record.episodes.iter().chain(notes.map(|note| &note.episode)).map(Episode::place);
        let mut unlisted: BTreeSet<Place> = own.filter(|(season, _)| is_wanted(*season)).collect();
        let mut episodes = Vec::new();
        for (episode, has_aired) in self.guide.into_iter().flat_map(EpisodeGuide::airings) {
            if is_wanted(episode.season) {
                unlisted.remove(&episode.place());
                episodes.push(self.listed(episode, has_aired));
            }
        }
        episodes.extend(unlisted.into_iter().map(|place| self.unlisted(place)));
        episodes
    }
}
