//! What an import would do, or has done.

use serde::Serialize;

use super::{Import, LeftBehind, Question};
use crate::{
    Result,
    library::{Ambiguity, Library},
    protocol::work::{Film, Medium},
};

pub const LISTED: usize = 200;

/// Every work is one of new, changed and unchanged. Lists hold their first 200.
#[derive(Debug, Clone, Default, Serialize, specta::Type)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct ImportPreview {
    pub questions: Vec<Question>,
    pub found: ImportContents,
    pub new: u32,
    pub changed: u32,
    pub unchanged: u32,
    /// Lists that are new or changed.
    pub changed_lists: u32,
    /// Films that go in by title and year alone: not found, not looked up yet, or ambiguous.
    pub unmatched: u32,
    pub ambiguous: u32,
    pub skipped: u32,
    pub not_films: u32,
    pub left_behind: Vec<LeftBehind>,
    /// Of the films that came without an id: all, and those not looked up yet.
    pub to_match: u32,
    pub left_to_match: u32,
    /// Until the catalogue may be asked about those that are left.
    pub wait_seconds: u32,
    pub ambiguities: Vec<Ambiguity>,
    pub new_films: Vec<Film>,
    pub changed_films: Vec<Film>,
    pub unmatched_films: Vec<Film>,
    pub remarks: Vec<String>,
}

/// What the files hold, whatever the library has already.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, specta::Type)]
#[non_exhaustive]
pub struct ImportContents {
    pub films: u32,
    pub series: u32,
    pub books: u32,
    pub episodes: u32,
    /// Entries with a day.
    pub viewings: u32,
    /// Entries with words.
    pub reviews: u32,
    /// Entries with tags.
    pub tagged: u32,
    pub ratings: u32,
    pub likes: u32,
    pub wanted: u32,
    pub lists: u32,
}

impl Library<'_> {
    /// All of a preview that does not depend on what the library holds.
    pub(super) fn preview_of_files(&self, import: &Import) -> Result<ImportPreview> {
        let history = &import.history;
        let mut found = ImportContents { lists: history.lists.len() as u32, ..ImportContents::default() };
        let mut to_match = 0;
        for record in &history.records {
            *match record.work.medium {
                Medium::Film => &mut found.films,
                Medium::Series => &mut found.series,
                Medium::Book => &mut found.books,
            } += 1;
            to_match += u32::from(record.work.medium == Medium::Film && !record.work.has_id());
            found.episodes += record.episodes.len() as u32;
            found.ratings += u32::from(record.rating.is_some());
            found.likes += u32::from(record.is_liked);
            found.wanted += u32::from(record.wanted_at.is_some());
            for entry in &record.entries {
                found.viewings += u32::from(entry.day.is_some());
                found.reviews += u32::from(!entry.text.is_empty());
                found.tagged += u32::from(!entry.tags.is_empty());
            }
        }
        Ok(ImportPreview {
            questions: history.questions.clone(),
            found,
            skipped: history.skipped,
            not_films: history.not_films,
            left_behind: history.left_behind.clone(),
            to_match,
            left_to_match: self.unasked(Medium::Film, import)?.len() as u32,
            wait_seconds: self.works.import_wait(),
            remarks: history.remarks.iter().take(LISTED).cloned().collect(),
            ..ImportPreview::default()
        })
    }
}
