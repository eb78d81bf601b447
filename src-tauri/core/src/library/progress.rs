//! How far the user is in a series, and which episode comes next. Specials count for neither.

use serde::Serialize;

use super::record::{Episode, Place, Record, Tick, WorkStatus};
use crate::{
    catalogue::{EpisodeGuide, ListedEpisode, SPECIALS},
    protocol::day::Day,
};

#[derive(Debug, Clone, PartialEq, Eq, Serialize, specta::Type)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct EpisodeView {
    /// 0 for a special.
    pub season: u16,
    pub number: u16,
    /// False if only the user knows of it, or if it is a guess at the next.
    pub is_listed: bool,
    pub title: Option<String>,
    /// In this computer's time zone, where its time is known.
    pub airs_on: Option<String>,
    pub airs_at: Option<u32>,
    pub has_aired: bool,
    pub minutes: Option<u16>,
    /// Only in a season's list. It is a spoiler for one who has not watched the episode.
    pub summary: Option<String>,
    pub is_watched: bool,
    pub watched_on: Option<String>,
    /// 0 for none.
    pub half_stars: u8,
    /// Never published.
    pub note: String,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, specta::Type)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct SeriesProgress {
    /// A catalogue has listed episodes of it.
    pub is_listed: bool,
    pub has_ended: bool,
    pub aired: u32,
    /// Of those that have aired; or all that are ticked, if none are listed.
    pub watched: u32,
    pub next: Option<EpisodeView>,
}

/// What the user and the catalogue know of one series.
pub struct Series<'a> {
    pub record: &'a Record,
    pub guide: Option<&'a EpisodeGuide>,
}

impl<'a> Series<'a> {
    pub fn new(record: &'a Record, guide: Option<&'a EpisodeGuide>) -> Self {
        Self { record, guide: guide.filter(|guide| !guide.episodes.is_empty()) }
    }

    pub fn progress(&self) -> SeriesProgress {
        let watched = match self.guide {
            Some(_) => self.aired().filter(|episode| self.is_watched(episode)).count(),
            None => self.regular().count(),
        };
        SeriesProgress {
            is_listed: self.guide.is_some(),
            has_ended: self.has_ended(),
            aired: self.aired().count() as u32,
            watched: watched as u32,
            next: match self.guide {
                Some(_) => self.next().map(|next| self.listed(next, true)),
                None => self.guess_at_next().map(|place| self.unlisted(place)),
            },
        }
    }

    pub fn has_ended(&self) -> bool {
        self.guide.is_some_and(|guide| guide.has_ended)
    }

    /// Every episode that is known to have aired is ticked.
    pub fn is_caught_up(&self) -> bool {
        self.aired().all(|episode| self.is_watched(episode))
    }

    /// Nothing is left, and nothing will come.
    pub fn is_finished(&self) -> bool {
        let mut regular = self.guide.iter().flat_map(|guide| &guide.episodes).filter(|one| one.season != SPECIALS);
        self.has_ended() && self.aired().next().is_some() && regular.all(|episode| self.is_watched(episode))
    }

    /// The tick that was made last, unless an import has brought a later viewing.
    pub fn last_tick(&self) -> Option<Tick> {
        let last_day = self.regular().map(|episode| episode.day).max().flatten();
        self.record.last_tick.filter(|tick| Some(tick.day) >= last_day)
    }

    pub fn listed(&self, episode: &ListedEpisode, has_aired: bool) -> EpisodeView {
        EpisodeView {
            is_listed: true,
            title: episode.title.clone(),
            airs_on: episode.day().map(String::from),
            airs_at: episode.airs_at,
            has_aired,
            minutes: episode.minutes,
            ..self.unlisted(episode.place())
        }
    }

    pub fn unlisted(&self, place: Place) -> EpisodeView {
        let (watched, note) = (self.record.episode(place), self.record.episode_note(place));
        EpisodeView {
            season: place.0,
            number: place.1,
            is_listed: false,
            title: None,
            airs_on: None,
            airs_at: None,
            has_aired: true,
            minutes: None,
            summary: None,
            is_watched: watched.is_some(),
            watched_on: watched.and_then(|episode| episode.day).map(String::from),
            half_stars: watched.or(note.map(|note| &note.episode)).and_then(|own| own.half_stars).unwrap_or(0),
            note: note.map(|note| note.text.clone()).unwrap_or_default(),
        }
    }

    /// The first unwatched episode after the one watched last, or else the earliest that was skipped.
    fn next(&self) -> Option<&'a ListedEpisode> {
        let unwatched = || self.aired().filter(|episode| !self.is_watched(episode));
        if self.record.status() == Some(WorkStatus::Done) {
            let furthest = self.regular().last().map(Episode::place);
            let done_on = self.done_on();
            let is_new = |episode: &&ListedEpisode| match done_on {
                Some(_) => episode.day() > done_on,
                None => furthest.is_some(),
            };
            return unwatched().filter(is_new).find(|episode| Some(episode.place()) > furthest);
        }
        // Someone who joined a running series late is not sent back to its first season.
        let first_season = self.regular().next().filter(|_| !self.has_ended()).map(|episode| episode.season);
        let last = self.last_watched();
        let onward = unwatched().find(|episode| Some(episode.place()) > last);
        onward.or_else(|| unwatched().find(|episode| Some(episode.season) >= first_season))
    }

    /// With no list to go by, the next number in the same season.
    fn guess_at_next(&self) -> Option<Place> {
        let (season, last) = self.last_watched().unwrap_or((1, 0));
        let mut later = (last.checked_add(1)?..=u16::MAX).map(|number| (season, number));
        later
            .find(|place| self.record.episode(*place).is_none())
            .filter(|_| self.record.status() != Some(WorkStatus::Done))
    }

    fn last_watched(&self) -> Option<Place> {
        match self.last_tick() {
            Some(tick) if self.record.episode(tick.place).is_some() => Some(tick.place),
            // Where the last tick was taken back, the user is just before it.
            Some(tick) => self.regular().map(Episode::place).take_while(|place| *place < tick.place).last(),
            None => self.regular().max_by_key(|episode| episode.day).map(Episode::place),
        }
    }

    /// Rating or reviewing it later does not say that the episodes since have been seen.
    fn done_on(&self) -> Option<Day> {
        self.record.status_on.max(self.record.watched_on()).or(self.record.last_activity())
    }

    fn aired(&self) -> impl Iterator<Item = &'a ListedEpisode> + use<'a> {
        self.guide.into_iter().flat_map(EpisodeGuide::aired)
    }

    /// The watched episodes that are no specials, in order.
    fn regular(&self) -> impl Iterator<Item = &'a Episode> + use<'a> {
        self.record.episodes.iter().filter(|episode| episode.season != SPECIALS)
    }

    fn is_watched(&self, episode: &ListedEpisode) -> bool {
        self.record.episode(episode.place()).is_some()
    }
}
