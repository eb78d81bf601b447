//! A work of the library as hosts see it.

use serde::Serialize;

use super::{
    lines::Line,
    record::{Entry, WorkStatus},
};
use crate::protocol::work::Work;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, specta::Type)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Standing {
    Private,
    /// Waiting its turn to be published.
    Queued,
    Published,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, specta::Type)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct LibraryWork {
    pub id: String,
    pub work: Work,
    pub name: String,
    /// A book's authors.
    pub creators: Vec<String>,
    pub status: Option<WorkStatus>,
    pub is_wanted: bool,
    pub is_liked: bool,
    /// The current rating, or 0 for none.
    pub half_stars: u8,
    /// Never published.
    pub note: String,
    /// Oldest first.
    pub entries: Vec<LibraryEntry>,
    /// The season and the number of each that has been watched, in order.
    pub episodes: Vec<(u16, u16)>,
    /// The last day on which it was really watched or read.
    pub watched_on: Option<String>,
    /// A review of it is published.
    pub is_published: bool,
    /// Of what publishing would send, if there is anything. It is `Private` where that differs from what is published.
    pub standing: Option<Standing>,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, specta::Type)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct LibraryEntry {
    pub id: String,
    /// When it was watched or read.
    pub day: Option<String>,
    pub written_on: Option<String>,
    /// 0 for none.
    pub half_stars: u8,
    pub text: String,
    pub is_spoiler: bool,
    pub is_rewatch: bool,
    pub tags: Vec<String>,
    /// The published review is this entry's.
    pub is_public: bool,
    /// It is what publishing the work would send, and it has not been sent as it is.
    pub is_next_to_publish: bool,
}

pub fn standing(line: &Line) -> Option<Standing> {
    let record = &line.body;
    match record.unpublished() {
        Some(_) if line.is_queued => Some(Standing::Queued),
        Some(_) => Some(Standing::Private),
        None => record.published().map(|_| Standing::Published),
    }
}

impl From<Line> for LibraryWork {
    fn from(line: Line) -> Self {
        let (standing, record) = (standing(&line), &line.body);
        let public = record.published().and_then(|review| review.entry_id());
        let next = record.unpublished().filter(|_| standing.is_some()).and_then(|proposal| proposal.entry);
        let entry = |entry: &Entry| LibraryEntry {
            id: entry.id.clone(),
            day: entry.day.map(String::from),
            written_on: entry.written_on.map(String::from),
            half_stars: entry.half_stars.unwrap_or(0),
            text: entry.text.clone(),
            is_spoiler: entry.is_spoiler,
            is_rewatch: entry.is_rewatch,
            tags: entry.tags.clone(),
            is_public: public == Some(&entry.id),
            is_next_to_publish: next.is_some_and(|next| next.id == entry.id),
        };
        Self {
            name: record.work.name(),
            status: record.status(),
            is_wanted: record.wanted_at.is_some(),
            is_liked: record.is_liked,
            half_stars: record.half_stars().unwrap_or(0),
            entries: record.entries.iter().map(entry).collect(),
            episodes: record.episodes.iter().map(|episode| (episode.season, episode.number)).collect(),
            watched_on: record.watched_on().map(String::from),
            is_published: record.published().is_some(),
            standing,
            id: line.id,
            work: line.body.work,
            creators: line.body.creators,
            note: line.body.note,
        }
    }
}
