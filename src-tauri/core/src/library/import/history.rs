//! What the readers give: the works and lists of every export, and an account of what they did not take.

use std::collections::HashMap;

use serde::{Deserialize, Serialize};

use super::{LeftBehind, Question, excerpt::excerpt, gathering::Gathering, work_index::WorkIndex};
use crate::{
    library::{record::Record, work_list::StoredList},
    protocol::{day::Day, person::one_line},
};

const FILES_NAMED: usize = 5;

#[derive(Default)]
pub struct History {
    /// One a work, in the order of their first rows.
    pub records: Vec<Record>,
    /// How many of the first records are from one of Matinee's own files, and so are known to be different works.
    pub told_apart: usize,
    pub lists: Vec<StoredList>,
    /// The user's own, signed.
    pub events: Vec<nostr::Event>,
    pub services: Vec<&'static str>,
    pub questions: Vec<Question>,
    pub settled: Vec<Question>,
    /// A sentence for each row that was left out, or that lost a cell.
    pub remarks: Vec<String>,
    pub left_behind: Vec<LeftBehind>,
    /// Rows that were left out.
    pub skipped: u32,
    /// Of the skipped: episodes, games and the like.
    pub not_films: u32,
    exports: Vec<Gathering>,
    /// Where each unknown title type's question is.
    type_questions: HashMap<String, usize>,
}

/// Why a row is left out, or loses a cell.
pub struct Loss {
    /// The heading that it is counted under.
    pub what: &'static str,
    /// The end of a sentence about the row.
    pub why: String,
    pub is_other_type: bool,
}

/// What is left behind before any importer sees it. It is kept with an unfinished import, and those files are not.
#[derive(Default, Clone, Serialize, Deserialize)]
#[serde(default)]
pub struct Unread {
    pub left_behind: Vec<LeftBehind>,
    pub rows: u32,
}

impl Loss {
    pub fn new(what: &'static str, why: impl Into<String>) -> Self {
        Self { what, why: why.into(), is_other_type: false }
    }

    pub fn of_type(what: &'static str, why: impl Into<String>) -> Self {
        Self { is_other_type: true, ..Self::new(what, why) }
    }

    /// `expected` is such as "a year".
    pub fn of_cell(what: &'static str, cell: &str, expected: &str) -> Self {
        Self::new(what, format!("“{}” is not {expected}, and is left out", one_line(cell, 40)))
    }
}

impl Unread {
    pub fn add(&mut self, what: &str, count: usize) {
        self.left_behind.push(LeftBehind { what: what.to_owned(), count: count as u32 });
    }

    pub fn add_files(&mut self, names: &[String]) {
        let named: Vec<String> = names.iter().take(FILES_NAMED).map(|name| excerpt(name)).collect();
        let more = if names.len() > FILES_NAMED { " and others" } else { "" };
        self.add(&format!("Files that were not read: {}{more}", named.join(", ")), names.len());
    }
}

impl History {
    pub fn recognised(&mut self, service: &'static str) {
        if !self.services.contains(&service) {
            self.services.push(service);
        }
    }

    pub fn add_export(&mut self, export: Gathering) {
        self.exports.push(export);
    }

    pub fn leave(&mut self, what: &str, count: u32) {
        match self.left_behind.iter_mut().find(|known| known.what == what) {
            Some(known) => known.count = known.count.saturating_add(count),
            None if count > 0 => self.left_behind.push(LeftBehind { what: what.to_owned(), count }),
            None => {}
        }
    }

    /// `place` is the file and the line.
    pub fn skip_row(&mut self, place: &str, title: &str, loss: Loss) {
        self.skipped += 1;
        self.not_films += u32::from(loss.is_other_type);
        self.lose_cell(place, title, Loss { why: format!("skipped, since {}", loss.why), ..loss });
    }

    pub fn lose_cell(&mut self, place: &str, title: &str, loss: Loss) {
        self.leave(loss.what, 1);
        self.remark(place, title, &loss.why);
    }

    pub fn remark(&mut self, place: &str, title: &str, words: &str) {
        self.remarks.push(format!("{place}, “{}”: {words}.", excerpt(title)));
    }

    /// Once for each row of that type.
    pub fn ask_about_type(&mut self, name: &str, title: &str) {
        let index = *self.type_questions.entry(name.to_owned()).or_insert(self.questions.len());
        match self.questions.get_mut(index) {
            Some(Question::Type { rows, .. }) => *rows += 1,
            _ => self.questions.push(Question::Type { name: name.to_owned(), rows: 1, example: excerpt(title) }),
        }
    }

    /// Joins the exports, oldest first, so that a later one updates an earlier.
    pub fn finish(&mut self, unread: &Unread) {
        unread.left_behind.iter().for_each(|left| self.leave(&left.what, left.count));
        self.skipped += unread.rows;
        let mut exports = std::mem::take(&mut self.exports);
        exports.sort_by_key(Gathering::last_day);
        let mut index = WorkIndex::default();
        for (place, record) in self.records.iter().enumerate() {
            index.add(record, place);
        }
        for export in exports {
            let exported_on = export.last_day();
            let (records, lists) = export.finish();
            records.into_iter().for_each(|record| self.join(record, exported_on, &mut index));
            let earlier = self.lists.len();
            for list in lists {
                let is_same = |known: &&mut StoredList| {
                    known.source == list.source && (list.source.is_some() || known.name == list.name)
                };
                match self.lists[..earlier].iter_mut().find(is_same) {
                    Some(known) => *known = list,
                    None => self.lists.push(list),
                }
            }
        }
    }

    fn join(&mut self, record: Record, exported_on: Option<Day>, index: &mut WorkIndex) {
        let place = index.find(&record.work, &record.creators, &self.records).unwrap_or(self.records.len());
        match self.records.get_mut(place) {
            Some(known) => known.absorb(&record, exported_on),
            None => self.records.push(record),
        }
        index.add(&self.records[place], place);
    }
}
