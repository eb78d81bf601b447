//! What a reader of one service's export must do, and what every such reader gives.

use std::{
    collections::HashMap,
    panic::{RefUnwindSafe, UnwindSafe},
};

use serde::{Deserialize, Serialize};

use super::files::ExportFile;
use crate::{
    Result,
    library::{Question, record::Record, work_list::StoredList},
    protocol::work::Work,
};

/// One serves a whole import, since the files of an export make sense only together. Its bounds are those
/// that `Import` was released with.
pub trait Importer: Send + Sync + UnwindSafe + RefUnwindSafe {
    /// Keeps the file if it recognises it. Fails for one that it recognises and cannot read.
    fn take(&mut self, file: &ExportFile) -> Result<bool>;

    /// Adds what the files that it kept hold. It runs again whenever the user settles a question.
    fn read(&self, choices: &Choices, history: &mut History);
}

/// How the user has settled the questions. It is kept with an unfinished import.
#[derive(Default, Clone, Serialize, Deserialize)]
#[serde(default)]
pub struct Choices {
    pub day_first: Option<bool>,
    /// Whether each title type is a film's, by its name in lower case.
    pub types: HashMap<String, bool>,
    /// What an ambiguous title means, by its key. `None` leaves it a title and a year.
    pub works: HashMap<String, Option<Work>>,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, specta::Type)]
#[non_exhaustive]
pub struct LeftBehind {
    pub what: String,
    pub count: u32,
}

#[derive(Default)]
pub struct History {
    /// One a work, in the order of their first rows.
    pub records: Vec<Record>,
    pub lists: Vec<StoredList>,
    pub events: Vec<nostr::Event>,
    pub left_behind: Vec<LeftBehind>,
    pub questions: Vec<Question>,
    /// A sentence for each row that was left out, or that lost a cell.
    pub remarks: Vec<String>,
    pub skipped: u32,
    /// Of the skipped: series, episodes and the like.
    pub not_films: u32,
    /// Of each record, by its work's best key.
    indexes: HashMap<String, usize>,
}

impl History {
    /// The work must have an id or a title. A rating that `is_current` replaces earlier ones, whatever their days.
    pub fn add(&mut self, mut record: Record, is_current: bool) {
        let (key, records) = (record.work.keys().swap_remove(0), &mut self.records);
        let index = *self.indexes.entry(key).or_insert(records.len());
        let Some(known) = records.get_mut(index) else { return records.push(record) };
        if let Some(rating) = record.rating.as_mut().filter(|_| is_current) {
            rating.as_of = rating.as_of.max(known.last_activity());
        }
        known.absorb(&record, None);
    }
}
