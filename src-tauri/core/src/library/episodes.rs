//! Ticking a series' episodes, and writing about them. All of it is private.

use jiff::Timestamp;
use serde::Deserialize;

use super::{
    Library,
    entry_form::{checked_stars, checked_text, past_day},
    progress::Series,
    record::{Episode, EpisodeNote, MarksBeforeTick, Place, Record, Tick, WorkStatus},
};
use crate::{
    Result,
    catalogue::{EpisodeGuide, SPECIALS},
    protocol::{day::Day, work::Work},
    store::now,
};

/// Which episodes to tick. Several at once get no day, since they were hardly all watched today.
#[derive(Debug, Clone, PartialEq, Eq, Deserialize, specta::Type)]
#[serde(tag = "type", rename_all = "snake_case")]
#[non_exhaustive]
pub enum Ticking {
    /// Watched today.
    One { season: u16, number: u16 },
    /// All of it that has aired.
    Season { season: u16 },
    /// This one, and all before it that have aired, without the specials.
    UpTo { season: u16, number: u16 },
    /// Undoes unticking them: they have the days that they had.
    Again { episodes: Vec<(u16, u16)> },
}

#[derive(Debug, Clone, Default, PartialEq, Eq, Deserialize, specta::Type)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct EpisodeForm {
    pub is_watched: bool,
    /// When it was watched, such as `1995-05-24`.
    pub day: Option<String>,
    /// 0 for none.
    pub half_stars: u8,
    pub note: String,
}

impl Library<'_> {
    /// Gives the season and the number of each that was not ticked before.
    pub fn tick_episodes(&self, series: &Work, ticking: &Ticking) -> Result<Vec<(u16, u16)>> {
        let (_, guide) = self.record_and_guide(series)?;
        let mut places = ticking.places(guide.as_ref());
        self.set(series, |record| {
            places.retain(|place| record.episode(*place).is_none());
            let is_today = places.len() == 1 && !matches!(ticking, Ticking::Again { .. });
            record.tick(&places, is_today.then(|| Day::of(now())), guide.as_ref());
        })?;
        Ok(places)
    }

    /// Their notes and stars stay.
    pub fn untick_episodes(&self, series: &Work, episodes: &[(u16, u16)]) -> Result<()> {
        let (_, guide) = self.record_and_guide(series)?;
        self.set(series, |record| record.untick(episodes, guide.as_ref()))
    }

    /// The episode need not be one that a catalogue lists.
    pub fn edit_episode(&self, series: &Work, (season, number): (u16, u16), form: &EpisodeForm) -> Result<()> {
        let (_, guide) = self.record_and_guide(series)?;
        let (place, day) = ((season, number), form.day.as_deref().map(past_day).transpose()?);
        let episode = Episode { season, number, day, half_stars: checked_stars(form.half_stars)? };
        let note = EpisodeNote { episode, text: checked_text(&form.note)? };
        self.set(series, |record| {
            let was_watched = record.episode(place).is_some();
            if was_watched && !form.is_watched {
                record.untick(&[place], guide.as_ref());
            }
            record.replace_episode(note);
            match (was_watched, form.is_watched) {
                (true, true) => record.add_episode(episode),
                (false, true) => record.tick(&[place], day, guide.as_ref()),
                (_, false) => {}
            }
        })
    }
}

impl Ticking {
    fn places(&self, guide: Option<&EpisodeGuide>) -> Vec<Place> {
        let listed = || guide.into_iter().flat_map(EpisodeGuide::airings);
        let aired = listed().filter(|(_, has_aired)| *has_aired).map(|(episode, _)| episode.place());
        let mut places: Vec<Place> = match *self {
            Self::One { season, number } | Self::UpTo { season: season @ SPECIALS, number } => vec![(season, number)],
            Self::Season { season } => aired.filter(|place| place.0 == season).collect(),
            Self::UpTo { season, number } => {
                let before = aired.filter(|place| place.0 != SPECIALS && *place <= (season, number));
                // A season that is not listed is taken to count from 1.
                let is_listed = listed().any(|(episode, _)| episode.season == season);
                before.chain((1..=number).filter(|_| !is_listed).map(|earlier| (season, earlier))).collect()
            }
            Self::Again { ref episodes } => episodes.clone(),
        };
        places.sort_unstable();
        places.dedup();
        places
    }
}

impl Record {
    /// The series is then in progress, or done if it has ended and nothing is left.
    pub(super) fn tick(&mut self, places: &[Place], day: Option<Day>, guide: Option<&EpisodeGuide>) {
        let Some(&place) = places.first() else { return };
        let Self { status, status_on, wanted_at, .. } = *self;
        let before = MarksBeforeTick { place, watched: self.episodes.len(), status, status_on, wanted_at };
        places.iter().for_each(|place| self.add_episode(Episode { day, ..Episode::at(*place) }));
        let furthest = places.iter().copied().filter(|place| place.0 != SPECIALS).max();
        let (day, milliseconds) = (day.unwrap_or(Day::of(now())), Timestamp::now().as_millisecond());
        self.last_tick = self.last_tick.max(furthest.map(|place| Tick { day, milliseconds, place }));

        let series = Series::new(self, guide);
        let stays_done = self.status == Some(WorkStatus::Done) && (furthest.is_none() || series.is_caught_up());
        let reached = if series.is_finished() { WorkStatus::Done } else { WorkStatus::InProgress };
        if !stays_done {
            let earlier = self.marks_before_tick;
            self.mark(reached);
            self.marks_before_tick = if status == Some(reached) { earlier } else { Some(before) };
        }
    }

    /// The status is as it was before these ticks. A series that was watched to its end is in progress again.
    fn untick(&mut self, places: &[Place], guide: Option<&EpisodeGuide>) {
        let was_finished = self.status == Some(WorkStatus::Done) && Series::new(self, guide).is_finished();
        places.iter().for_each(|place| self.untick_episode(*place));
        let is_taken_back =
            |before: &MarksBeforeTick| self.episodes.len() <= before.watched && self.episode(before.place).is_none();
        if let Some(before) = self.marks_before_tick.filter(is_taken_back) {
            (self.status, self.status_on) = (before.status, before.status_on);
            (self.wanted_at, self.marks_before_tick) = (self.wanted_at.or(before.wanted_at), None);
        } else if was_finished && !Series::new(self, guide).is_finished() {
            self.mark(WorkStatus::InProgress);
        }
    }
}
