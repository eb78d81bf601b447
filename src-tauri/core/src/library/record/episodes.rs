//! A series' watched episodes, and what the user has written of them.

use serde::{Deserialize, Serialize};

use super::{Record, WorkStatus, absorbing::add_paragraph};
use crate::protocol::day::Day;

/// A season and a number.
pub type Place = (u16, u16);

/// One that has been watched.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub struct Episode {
    pub season: u16,
    pub number: u16,
    pub day: Option<Day>,
    pub half_stars: Option<u8>,
}

/// What stays of an episode whether it is ticked or not.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct EpisodeNote {
    /// It has a day and stars only while the episode is not ticked.
    #[serde(flatten)]
    pub episode: Episode,
    /// Never published.
    pub text: String,
}

/// The episode that was ticked last. Days alone cannot order an evening's episodes.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Tick {
    pub day: Day,
    /// Since 1970.
    pub milliseconds: i64,
    pub place: Place,
}

/// The marks that a tick replaced, since taking the tick back must not lose them.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub struct MarksBeforeTick {
    pub place: Place,
    /// How many episodes were ticked.
    pub watched: usize,
    pub status: Option<WorkStatus>,
    pub status_on: Option<Day>,
    pub wanted_at: Option<u32>,
}

impl Episode {
    /// With no day and no stars.
    pub fn at((season, number): Place) -> Self {
        Self { season, number, day: None, half_stars: None }
    }

    pub fn place(&self) -> Place {
        (self.season, self.number)
    }

    fn update(&mut self, new: Self) {
        (self.day, self.half_stars) = (self.day.max(new.day), new.half_stars.or(self.half_stars));
    }
}

impl EpisodeNote {
    /// It has words or stars, and not just the day of a tick that was taken back.
    pub fn says_something(&self) -> bool {
        !self.text.is_empty() || self.episode.half_stars.is_some()
    }
}

impl Record {
    /// If it has been watched.
    pub fn episode(&self, place: Place) -> Option<&Episode> {
        self.find_episode(place).ok().map(|index| &self.episodes[index])
    }

    pub fn episode_note(&self, place: Place) -> Option<&EpisodeNote> {
        self.find_note(place).ok().map(|index| &self.episode_notes[index])
    }

    /// Each is there once, with its last viewing and its last stars. One that was unticked gets its own back.
    pub fn add_episode(&mut self, episode: Episode) {
        let place = episode.place();
        match self.find_episode(place) {
            Ok(index) => self.episodes[index].update(episode),
            Err(index) => {
                let EpisodeNote { episode: mut before, text } = self.take_note(place);
                before.update(episode);
                self.episodes.insert(index, before);
                self.put_note(EpisodeNote { episode: Episode::at(place), text });
            }
        }
    }

    /// Its note, its stars and its day are kept.
    pub fn untick_episode(&mut self, place: Place) {
        if let Ok(index) = self.find_episode(place) {
            let note = EpisodeNote { episode: self.episodes.remove(index), ..self.take_note(place) };
            self.put_note(note);
        }
    }

    /// In place of all that was known of the episode, which is then not ticked.
    pub fn replace_episode(&mut self, note: EpisodeNote) {
        self.untick_episode(note.episode.place());
        self.take_note(note.episode.place());
        self.put_note(note);
    }

    /// Other words for the same episode become a further paragraph.
    pub fn add_episode_note(&mut self, new: &EpisodeNote) {
        let place = new.episode.place();
        let mut note = self.take_note(place);
        add_paragraph(&mut note.text, &new.text);
        match self.find_episode(place) {
            Ok(index) => self.episodes[index].half_stars = self.episodes[index].half_stars.or(new.episode.half_stars),
            Err(_) => note.episode.update(new.episode),
        }
        self.put_note(note);
    }

    fn take_note(&mut self, place: Place) -> EpisodeNote {
        let taken = self.find_note(place).map(|index| self.episode_notes.remove(index));
        taken.unwrap_or(EpisodeNote { episode: Episode::at(place), text: String::new() })
    }

    fn put_note(&mut self, note: EpisodeNote) {
        if note.says_something() || note.episode.day.is_some() {
            let (Ok(index) | Err(index)) = self.find_note(note.episode.place());
            self.episode_notes.insert(index, note);
        }
    }

    fn find_episode(&self, place: Place) -> Result<usize, usize> {
        self.episodes.binary_search_by_key(&place, Episode::place)
    }

    fn find_note(&self, place: Place) -> Result<usize, usize> {
        self.episode_notes.binary_search_by_key(&place, |note| note.episode.place())
    }
}
