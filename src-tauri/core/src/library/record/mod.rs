//! What the library keeps of one work. This is a file format: a new field needs a default or a migration.

mod absorbing;
mod entry;
mod episodes;
mod pairing;
mod reviews;

use serde::{Deserialize, Serialize};

pub use self::{
    entry::{Entry, Origin, short_hash},
    episodes::{Episode, EpisodeNote, MarksBeforeTick, Place, Tick},
    reviews::PublishedReview,
};
use crate::protocol::{
    day::Day,
    work::{Medium, Work},
};

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Record {
    pub work: Work,
    /// A book's authors. They tell books of one title apart.
    pub creators: Vec<String>,
    /// As the user or an import set it. See [`Self::status`].
    pub status: Option<WorkStatus>,
    /// When the status was set, which is no viewing.
    pub status_on: Option<Day>,
    /// When it was put on the watchlist, or 0 if that is not known.
    pub wanted_at: Option<u32>,
    pub is_liked: bool,
    /// The private one. See [`Self::half_stars`].
    pub rating: Option<Rating>,
    /// The last day in the latest export that has given the rating. Services keep a rating's day when it is changed.
    pub rating_exported_on: Option<Day>,
    /// Words about it that are no review, and are never published.
    pub note: String,
    /// Oldest first.
    pub entries: Vec<Entry>,
    /// In order.
    pub episodes: Vec<Episode>,
    /// In order.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub episode_notes: Vec<EpisodeNote>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub last_tick: Option<Tick>,
    /// Until the status is set in another way.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub marks_before_tick: Option<MarksBeforeTick>,
    /// Every version that the user has not deleted.
    pub reviews: Vec<PublishedReview>,
    /// The id of the entry that the user wants published.
    pub chosen_entry: Option<String>,
    pub matching: Matching,
    /// The title keys of imported rows that have turned out to be this work, and the keys of ids that it has no room for.
    pub other_titles: Vec<String>,
    /// It comes from format 2 or 3, whose import took series for films and namesakes for one film.
    pub is_migrated: bool,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, specta::Type)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum WorkStatus {
    Done,
    InProgress,
    Dropped,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub struct Rating {
    pub half_stars: u8,
    /// When it was given. It may be published, so it never comes from a watch date.
    pub on: Option<Day>,
    /// The last day on which it is known to have held. Without one it is older than everything.
    pub as_of: Option<Day>,
}

/// How far a work that came without an id is from having one.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Matching {
    /// The user has not agreed to a catalogue being asked.
    #[default]
    Unasked,
    Waiting,
    NotFound,
    /// The catalogue has candidates, and the user must choose.
    Doubtful,
    /// The user has said that it is none of them.
    Settled,
}

impl Default for Record {
    fn default() -> Self {
        Self::of(Work::blank(Medium::Film))
    }
}

impl Record {
    /// With nothing recorded yet.
    pub fn of(work: Work) -> Self {
        Self {
            work,
            creators: Vec::new(),
            status: None,
            status_on: None,
            wanted_at: None,
            is_liked: false,
            rating: None,
            rating_exported_on: None,
            note: String::new(),
            entries: Vec::new(),
            episodes: Vec::new(),
            episode_notes: Vec::new(),
            last_tick: None,
            marks_before_tick: None,
            reviews: Vec::new(),
            chosen_entry: None,
            matching: Matching::default(),
            other_titles: Vec::new(),
            is_migrated: false,
        }
    }

    /// A work that has been reviewed has been seen.
    pub fn status(&self) -> Option<WorkStatus> {
        self.status.or((!self.reviews.is_empty()).then_some(WorkStatus::Done))
    }

    /// The current rating.
    pub fn half_stars(&self) -> Option<u8> {
        self.current_rating().map(|rating| rating.half_stars)
    }

    /// The later of the private and the published one. On one day the published one counts.
    pub fn current_rating(&self) -> Option<Rating> {
        let published = self.reviews.iter().filter_map(|review| Some((review.rating()?, review.created_at)));
        let published = published.max_by_key(|(rating, signed_at)| (rating.as_of, *signed_at));
        self.rating.into_iter().chain(published.map(|(rating, _)| rating)).max_by_key(|rating| rating.as_of)
    }

    /// The last day on which it was really watched or read.
    pub fn watched_on(&self) -> Option<Day> {
        let episodes = self.episodes.iter().map(|episode| episode.day);
        self.entries.iter().map(|entry| entry.day).chain(episodes).max().flatten()
    }

    /// When it was last rated or reviewed.
    pub fn reviewed_on(&self) -> Option<Day> {
        let written = self.entries.iter().filter(|entry| !entry.text.is_empty()).map(|entry| entry.written_on);
        written.chain(self.current_rating().map(|rating| rating.on)).max().flatten()
    }

    /// The last viewing, or else when it was rated or reviewed.
    pub fn seen_on(&self) -> Option<Day> {
        self.watched_on().or(self.reviewed_on())
    }

    /// The last day on which the user did anything with it but want it.
    pub fn last_activity(&self) -> Option<Day> {
        let entries = self.entries.iter().map(Entry::best_known_day);
        let others = [self.watched_on(), self.status_on, self.current_rating().and_then(|rating| rating.as_of)];
        entries.chain(others).max().flatten()
    }

    /// Of those with words.
    pub fn newest_text(&self) -> Option<&Entry> {
        let written = self.entries.iter().filter(|entry| !entry.text.is_empty());
        written.max_by_key(|entry| entry.written_on.or(entry.day))
    }

    /// Nothing but its status and the watchlist says anything of it.
    pub fn is_bare(&self) -> bool {
        self.rating.is_none() && !self.is_liked && self.entries.is_empty() && self.episodes.is_empty()
    }

    pub fn is_blank(&self) -> bool {
        let has_notes = !self.note.is_empty() || self.episode_notes.iter().any(EpisodeNote::says_something);
        self.is_bare() && self.status().is_none() && self.wanted_at.is_none() && !has_notes
    }

    /// Two on one day are two.
    pub fn add_entry(&mut self, entry: Entry) {
        self.entries.push(entry);
        self.sort_entries();
    }

    pub fn sort_entries(&mut self) {
        self.entries.sort_by_key(|entry| (entry.best_known_day(), entry.is_rewatch));
    }
}
