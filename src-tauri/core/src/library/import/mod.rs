//! Reads other services' exports, with a file for each format. Reading is offline, and needs no profile.

pub(super) mod cells;
mod dates;
mod files;
mod importer;
mod letterboxd_imdb;
mod looking_up;
mod matinee;
mod merging;
mod merging_migrated;
mod preview;
mod table;
mod unfinished;

use std::{
    fmt,
    path::{Path, PathBuf},
};

use serde::Serialize;

use self::{
    files::ExportFile,
    importer::{Choices, History, Importer},
    letterboxd_imdb::LetterboxdImdb,
};
pub use self::{
    importer::LeftBehind,
    preview::{ImportContents, ImportPreview},
};
use crate::{
    Failure, Result,
    protocol::work::{Film, Scheme, Work},
    store::new_id,
};

/// What the files leave open.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, specta::Type)]
#[serde(tag = "type", rename_all = "snake_case")]
#[non_exhaustive]
pub enum Question {
    /// Nothing is imported until [`Import::set_day_first`].
    Dates { file: String, line: u32, example: String },
    /// Its rows are skipped until [`Import::set_type`].
    Type { name: String, rows: u32, example: String },
}

impl Question {
    pub fn blocks_import(&self) -> bool {
        matches!(self, Self::Dates { .. })
    }
}

impl fmt::Display for Question {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Dates { file, line, example } => {
                write!(
                    formatter,
                    "“{file}”, line {line}: the date {example} is ambiguous, and no other shows whether the day or the month comes first."
                )
            }
            Self::Type { name, example, .. } => write!(formatter, "Is “{name}”, the type of “{example}”, a film?"),
        }
    }
}

#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct ImportedFilm {
    pub title: Option<String>,
    pub year: Option<u16>,
    pub imdb: Option<String>,
    pub stars: Option<f64>,
    pub text: Option<String>,
    /// The last viewing, or else when it was rated.
    pub date: Option<String>,
}

pub struct Import {
    id: String,
    name: String,
    /// Those that an importer has taken.
    files: Vec<ExportFile>,
    importers: Vec<Box<dyn Importer>>,
    choices: Choices,
    history: History,
}

/// A file goes to the first that recognises it.
fn importers() -> Vec<Box<dyn Importer>> {
    vec![Box::<matinee::Matinee>::default(), Box::<LetterboxdImdb>::default()]
}

impl Import {
    /// Whether something dropped is for [`Self::read`], and not a picture or a folder of them.
    pub fn is_for(path: &Path) -> bool {
        files::looks_like_export(path)
    }

    /// Zips, folders and CSV files. Blocks.
    pub fn read(paths: &[PathBuf]) -> Result<Self> {
        let name = paths.first().and_then(|path| path.file_name()).unwrap_or_default();
        let mut import = Self::named(name.to_string_lossy().into_owned());
        for path in paths {
            let mut is_recognised = false;
            for file in files::read(path)? {
                is_recognised |= import.offer(file)?;
            }
            if !is_recognised {
                return Err(Failure::invalid(format!(
                    "“{}” is not a Letterboxd or IMDb export: it has no table with a film’s name and year, or IMDb id, and a rating or a review.",
                    path.file_name().unwrap_or(path.as_os_str()).display()
                )));
            }
        }
        import.read_again();
        Ok(import)
    }

    /// Of the first file or folder that it was read from.
    pub fn name(&self) -> &str {
        &self.name
    }

    pub fn questions(&self) -> &[Question] {
        &self.history.questions
    }

    /// A sentence for each row that was skipped, or that lost a cell.
    pub fn remarks(&self) -> &[String] {
        &self.history.remarks
    }

    /// Those with a rating or a review, as the files give them.
    pub fn films(&self) -> Vec<ImportedFilm> {
        let judged =
            self.history.records.iter().filter(|record| record.rating.is_some() || record.newest_text().is_some());
        judged
            .map(|record| ImportedFilm {
                title: record.work.title.clone(),
                year: record.work.year,
                imdb: record.work.id(Scheme::Imdb).map(str::to_owned),
                stars: record.half_stars().map(|halves| f64::from(halves) / 2.0),
                text: record.newest_text().map(|entry| entry.text.clone()),
                date: record.seen_on().map(String::from),
            })
            .collect()
    }

    pub fn set_day_first(&mut self, day_first: bool) {
        self.choices.day_first = Some(day_first);
        self.read_again();
    }

    pub fn set_type(&mut self, name: &str, is_film: bool) {
        self.choices.types.insert(name.trim().to_lowercase(), is_film);
        self.read_again();
    }

    /// Settles an [`Ambiguity`](crate::Ambiguity). With no work, the row keeps its title and year alone.
    pub fn choose_work(&mut self, key: &str, work: Option<Work>) -> Result<()> {
        self.choices.works.insert(key.to_owned(), work.map(Work::checked).transpose()?);
        Ok(())
    }

    /// As [`Self::choose_work`].
    pub fn choose(&mut self, key: &str, film: Option<Film>) -> Result<()> {
        self.choose_work(key, film.map(Work::from))
    }

    fn named(name: String) -> Self {
        let (choices, history) = Default::default();
        Self { id: new_id(), name, files: Vec::new(), importers: importers(), choices, history }
    }

    fn offer(&mut self, file: ExportFile) -> Result<bool> {
        for importer in &mut self.importers {
            if importer.take(&file)? {
                self.files.push(file);
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn read_again(&mut self) {
        self.history = History::default();
        for importer in &self.importers {
            importer.read(&self.choices, &mut self.history);
        }
    }
}
