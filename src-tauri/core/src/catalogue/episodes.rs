//! The episodes of a series, as a catalogue lists them.

use futures_util::future::BoxFuture;
use serde::{Deserialize, Serialize};

use super::{Extent, Urgency, Works};
use crate::{
    Result,
    protocol::{day::Day, work::Work},
    store::now,
};

/// The season that holds a series' specials.
pub const SPECIALS: u16 = 0;

/// It is cached, so a new field needs a default.
#[derive(Serialize, Deserialize)]
pub struct EpisodeGuide {
    pub asked_at: u32,
    pub has_ended: bool,
    /// By season and number, and each once. Specials are in order of airing.
    pub episodes: Vec<ListedEpisode>,
}

/// It is cached, so a new field needs a default.
#[derive(Serialize, Deserialize)]
pub struct ListedEpisode {
    pub season: u16,
    pub number: u16,
    pub title: Option<String>,
    /// Where it is first shown.
    pub air_date: Option<Day>,
    /// Only where the time of day is known.
    pub airs_at: Option<u32>,
    pub minutes: Option<u16>,
}

/// Of the series that the catalogue knows by an id.
pub trait EpisodeGuides: Sync {
    /// From the cache.
    fn guide(&self, series: &Work) -> Option<EpisodeGuide>;

    /// From the cache, by the episodes' numbers. They are kept apart, since they are most of a guide's bytes.
    fn summaries(&self, series: &Work, season: u16) -> Vec<(u16, String)>;

    /// Unless the cache is fresh. True if it has asked.
    fn fetch_guide<'a>(&'a self, series: &'a Work, urgency: Urgency) -> BoxFuture<'a, Result<bool>>;
}

impl ListedEpisode {
    pub fn place(&self) -> (u16, u16) {
        (self.season, self.number)
    }

    /// In this computer's time zone, where the time is known.
    pub fn day(&self) -> Option<Day> {
        self.airs_at.map(Day::of).or(self.air_date)
    }
}

impl EpisodeGuide {
    /// Each with whether it has aired. One without a date has, if a later one has or the series has ended.
    pub fn airings(&self) -> impl Iterator<Item = (&ListedEpisode, bool)> {
        let (now, today) = (now(), Day::of(now()));
        let by_its_date = move |episode: &ListedEpisode| {
            episode.airs_at.map(|time| time <= now).or(episode.air_date.map(|day| day <= today))
        };
        let last_aired = self.episodes.iter().rposition(|episode| by_its_date(episode) == Some(true));
        self.episodes.iter().enumerate().map(move |(index, episode)| {
            (episode, by_its_date(episode).unwrap_or(self.has_ended || Some(index) < last_aired))
        })
    }

    /// In order, and without the specials.
    pub fn aired(&self) -> impl Iterator<Item = &ListedEpisode> {
        self.airings().filter(|(episode, has_aired)| *has_aired && episode.season != SPECIALS).map(|(aired, _)| aired)
    }
}

impl Works {
    /// From the cache.
    pub(crate) fn episode_guide(&self, series: &Work) -> Option<EpisodeGuide> {
        self.guides(series)?.guide(&self.completed(series).work)
    }

    /// From the cache, by the episodes' numbers.
    pub(crate) fn episode_summaries(&self, series: &Work, season: u16) -> Vec<(u16, String)> {
        self.guides(series).map(|guides| guides.summaries(&self.completed(series).work, season)).unwrap_or_default()
    }

    /// In the background, unless the cache is fresh. True if it has new answers.
    pub(crate) async fn refresh_episodes(&self, series: &Work) -> Result<bool> {
        let Some(guides) = self.guides(series) else { return Ok(false) };
        if self.known(series).is_none() {
            self.look_up_with(std::slice::from_ref(series), Extent::Wall, Urgency::BACKGROUND).await?;
        }
        guides.fetch_guide(&self.completed(series).work, Urgency::BACKGROUND).await
    }

    fn guides(&self, series: &Work) -> Option<&dyn EpisodeGuides> {
        self.catalogues_of(series.medium).find_map(|catalogue| catalogue.episode_guides())
    }
}
