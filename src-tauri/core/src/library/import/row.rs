//! What one row of any export says about one work.

use super::{
    FilePurpose,
    cells::{self, Progress},
    history::Loss,
};
use crate::{
    library::record::{Episode, WorkStatus},
    protocol::{
        day::Day,
        work::{Medium, Scheme, Work},
    },
};

#[derive(Clone)]
pub struct Row {
    pub work: Work,
    pub creators: Vec<String>,
    /// Only where the file has one. Otherwise a rating or an entry shows that the work is done.
    pub status: Option<WorkStatus>,
    pub is_seen: bool,
    /// Some of a series has been seen.
    pub is_begun: bool,
    pub is_wanted: bool,
    pub is_liked: bool,
    pub half_stars: Option<u8>,
    /// The stars are the service's rating of the work, and not only this entry's.
    pub is_current_rating: bool,
    /// When it was rated or written. It may be published.
    pub made_on: Option<Day>,
    /// When it was watched or read.
    pub watched_on: Option<Day>,
    /// When it was put on a list or a shelf.
    pub added_on: Option<Day>,
    pub text: String,
    pub is_spoiler: bool,
    pub is_rewatch: bool,
    pub tags: Vec<String>,
    /// What the service calls this entry.
    pub source: Option<String>,
    pub episodes: Vec<Episode>,
    pub note: String,
}

impl Row {
    pub fn of(work: Work) -> Self {
        Self {
            work,
            creators: Vec::new(),
            status: None,
            is_seen: false,
            is_begun: false,
            is_wanted: false,
            is_liked: false,
            half_stars: None,
            is_current_rating: false,
            made_on: None,
            watched_on: None,
            added_on: None,
            text: String::new(),
            is_spoiler: false,
            is_rewatch: false,
            tags: Vec::new(),
            source: None,
            episodes: Vec::new(),
            note: String::new(),
        }
    }

    /// A rating alone is none.
    pub fn is_entry(&self) -> bool {
        let has_marks = self.is_rewatch || !self.tags.is_empty() || self.source.is_some();
        self.watched_on.is_some() || !self.text.is_empty() || has_marks
    }

    pub fn shows_seen(&self) -> bool {
        self.is_seen || self.half_stars.is_some() || self.is_entry()
    }

    pub fn shows_begun(&self) -> bool {
        self.shows_seen() || self.is_begun || self.status.is_some() || !self.episodes.is_empty()
    }

    pub fn is_blank(&self) -> bool {
        let is_marked = self.is_wanted || self.is_liked;
        !self.shows_begun() && !is_marked && self.note.is_empty()
    }

    pub fn last_day(&self) -> Option<Day> {
        let episodes = self.episodes.iter().map(|episode| episode.day);
        episodes.chain([self.made_on, self.watched_on, self.added_on]).max().flatten()
    }

    pub fn set_purpose(&mut self, purpose: FilePurpose) {
        match purpose {
            FilePurpose::Watched => self.is_seen = true,
            FilePurpose::Watchlist => self.set_progress(Progress::Wanted),
            FilePurpose::Liked => self.is_liked = true,
            FilePurpose::List => {}
        }
    }

    /// Words and tags on a work that is only wanted are no review, so they become its note.
    pub fn set_progress(&mut self, progress: Progress) {
        match progress {
            Progress::Begun(status) => self.status = Some(status),
            Progress::Wanted => self.is_wanted = true,
        }
        if progress == Progress::Wanted && self.half_stars.is_none() && self.watched_on.is_none() {
            add_paragraph(&mut self.note, &std::mem::take(&mut self.text));
            add_paragraph(&mut self.note, &std::mem::take(&mut self.tags).join(", "));
        }
    }

    /// The row's stars and watch date are then the episode's, and not its series'.
    pub fn set_episode(&mut self, season: Option<u16>, number: Option<u16>) -> Result<(), Loss> {
        let (season, number) = season.zip(number).ok_or_else(unnumbered_episode)?;
        self.episodes.push(Episode { season, number, day: self.watched_on.take(), half_stars: self.half_stars.take() });
        self.source = None;
        Ok(())
    }
}

/// Unless it is there already.
pub fn add_paragraph(text: &mut String, paragraph: &str) {
    if !text.ends_with(paragraph) {
        text.push_str(if text.is_empty() { "" } else { "\n\n" });
        text.push_str(paragraph);
    }
}

/// From the id alone or a link. False if it is neither.
pub fn add_id(work: &mut Work, scheme: Scheme, text: &str) -> bool {
    // A spreadsheet takes a number's leading zeros away.
    let number = cells::integer::<u64>(text).filter(|number| *number > 0);
    let id = match (scheme, number) {
        (Scheme::Imdb, Some(number)) => format!("tt{number:07}"),
        (Scheme::Isbn, Some(number)) => format!("{number:010}"),
        (_, Some(number)) => number.to_string(),
        (_, None) => text.to_owned(),
    };
    let format = work.format();
    let parsed = || format.parse_id(&id).filter(|(found, _)| *found == scheme).map(|(_, id)| id);
    let id = if format.is_id(scheme, &id) { Some(id.clone()) } else { parsed() };
    work.fill_id(scheme, id.as_ref());
    id.is_some()
}

pub fn checked(work: Work) -> Result<Work, Loss> {
    let why = match work.medium {
        Medium::Book => "it has neither an ISBN nor a title",
        _ => "it has neither an IMDb id nor a title",
    };
    work.checked().map_err(|_| Loss::new("Rows that name no work", why))
}

pub fn unnumbered_episode() -> Loss {
    Loss::of_type("Episodes without their series, season and number", "it is an episode without a season and number")
}
