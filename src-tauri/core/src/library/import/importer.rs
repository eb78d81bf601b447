//! What a reader of one service's export must do, and what the user has told it.

use std::{
    collections::HashMap,
    panic::{RefUnwindSafe, UnwindSafe},
};

use serde::{Deserialize, Serialize};

pub use super::history::History;
use super::{ColumnMapping, FilePurpose, files::ExportFile};
use crate::{
    Result,
    protocol::work::{Medium, Work},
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
    /// What each title type is, by its name in lower case. `None` leaves its rows behind.
    pub media: HashMap<String, Option<Medium>>,
    /// Whether each is a film's, in an import that an earlier release kept.
    pub types: HashMap<String, bool>,
    /// What an ambiguous title means, by its key. `None` leaves it a title and a year.
    pub works: HashMap<String, Option<Work>>,
    pub purposes: ByFile<FilePurpose>,
    pub scales: ByFile<u16>,
    pub encodings: ByFile<String>,
    pub columns: HashMap<String, ColumnMapping>,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct ByFile<T> {
    named: HashMap<String, T>,
    /// For the files that do not show it by themselves.
    others: Option<T>,
}

impl<T> Default for ByFile<T> {
    fn default() -> Self {
        Self { named: HashMap::new(), others: None }
    }
}

impl<T: Clone> ByFile<T> {
    pub fn set(&mut self, file: Option<&str>, value: T) {
        match file {
            Some(file) => drop(self.named.insert(file.to_owned(), value)),
            None => self.others = Some(value),
        }
    }

    /// `shown` is what the file says beyond doubt. Only an answer for that very file overrules it.
    pub fn get(&self, file: &str, shown: Option<T>) -> Option<T> {
        self.named.get(file).cloned().or(shown).or_else(|| self.others.clone())
    }
}
