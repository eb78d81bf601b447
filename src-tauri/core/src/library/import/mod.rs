//! Reads other services' exports, with a file for each format. Reading is offline, and needs no profile.

mod answering;
pub(super) mod cells;
mod dates;
mod encodings;
mod excerpt;
mod file_names;
mod files;
mod formats;
mod gathering;
mod history;
mod importer;
mod json;
mod looking_up;
mod matinee;
mod merging;
mod merging_migrated;
mod preview;
mod questions;
mod row;
mod scales;
mod tables;
mod title_types;
mod unfinished;
mod work_index;

use std::path::{Path, PathBuf};

use serde::Serialize;

use self::{
    files::ExportFile,
    formats::{SimklBackup, TraktBackup, letterboxd},
    history::{History, Unread},
    importer::{Choices, Importer},
    tables::Tables,
};
pub use self::{
    preview::{ImportContents, ImportPreview},
    questions::{ColumnMapping, ColumnRole, EncodingSample, FilePurpose, ImportAnswer, LeftBehind, Question},
};
use crate::{
    Failure, Result,
    protocol::work::{Film, Medium, Scheme, Work},
    store::new_id,
};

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
    unread: Unread,
    importers: Vec<Box<dyn Importer>>,
    /// Takes any table, and asks what its columns hold.
    unknown_sheets: Tables,
    choices: Choices,
    history: History,
}

#[derive(Clone, Copy, PartialEq)]
enum Offer {
    KnownFormats,
    AlsoAsSheet,
}

/// A file goes to the first that recognises it.
fn importers() -> Vec<Box<dyn Importer>> {
    vec![
        Box::<matinee::Matinee>::default(),
        Box::<TraktBackup>::default(),
        Box::<SimklBackup>::default(),
        Box::<Tables>::default(),
    ]
}

impl Import {
    /// Whether something dropped is for [`Self::read`], and not a picture or a folder of them.
    pub fn is_for(path: &Path) -> bool {
        files::looks_like_export(path)
    }

    /// Zips, folders, and CSV and JSON files. Blocks.
    pub fn read(paths: &[PathBuf]) -> Result<Self> {
        let name = paths.first().and_then(|path| path.file_name()).unwrap_or_default();
        let mut import = Self::named(name.to_string_lossy().into_owned());
        let mut unread_names = Vec::new();
        for (path, found) in paths.iter().zip(files::read(paths)?) {
            let count = found.files.len();
            let files = found.files.into_iter().filter_map(|file| letterboxd::sift(file, &mut import.unread));
            let files = files.collect();
            let mut others = import.offer_all(files, Offer::KnownFormats)?;
            // Beside an export, a stray table is not worth a question.
            if others.len() == count {
                others = import.offer_all(others, Offer::AlsoAsSheet)?;
            }
            if others.len() == count {
                others.iter().try_for_each(json::check)?;
                return Err(no_export(path));
            }
            unread_names.extend(others.into_iter().map(|file| file.name).chain(found.other_names));
        }
        if let (Some(path), []) = (paths.first(), &import.files[..]) {
            return Err(no_export(path));
        }
        import.unread.add_files(&unread_names);
        import.read_again();
        Ok(import)
    }

    pub(super) fn of_own_export(json: String) -> Result<Self> {
        let mut import = Self::named(matinee::SERVICE.to_owned());
        import.offer(&ExportFile { name: import.name.clone(), bytes: json.into_bytes() }, Offer::KnownFormats)?;
        import.read_again();
        Ok(import)
    }

    /// Of the first file or folder that it was read from.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Whose exports were recognised, such as "Letterboxd". A home-made sheet is nobody's.
    pub fn services(&self) -> &[&'static str] {
        &self.history.services
    }

    /// A sentence for each row that was skipped, or that lost a cell.
    pub fn remarks(&self) -> &[String] {
        &self.history.remarks
    }

    pub fn left_behind(&self) -> &[LeftBehind] {
        &self.history.left_behind
    }

    /// Those with a rating or a review, as the files give them.
    pub fn films(&self) -> Vec<ImportedFilm> {
        let films = self.history.records.iter().filter(|record| record.work.medium == Medium::Film);
        films
            .map(|record| ImportedFilm {
                title: record.work.title.clone(),
                year: record.work.year,
                imdb: record.work.id(Scheme::Imdb).map(str::to_owned),
                stars: record.half_stars().map(|halves| f64::from(halves) / 2.0),
                text: record.newest_text().map(|entry| entry.text.clone()),
                date: record.seen_on().map(String::from),
            })
            .filter(|film| film.stars.is_some() || film.text.is_some())
            .collect()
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
        let (files, unread, choices, history) = Default::default();
        let (importers, unknown_sheets) = (importers(), Tables::of_any_shape());
        Self { id: new_id(), name, files, unread, importers, unknown_sheets, choices, history }
    }

    /// Gives back those that nobody took.
    fn offer_all(&mut self, files: Vec<ExportFile>, offer: Offer) -> Result<Vec<ExportFile>> {
        let mut others = Vec::new();
        for file in files {
            if !self.offer(&file, offer)? {
                others.push(file);
            }
        }
        Ok(others)
    }

    fn offer(&mut self, file: &ExportFile, offer: Offer) -> Result<bool> {
        let mut is_taken = false;
        for importer in &mut self.importers {
            is_taken = is_taken || importer.take(file)?;
        }
        is_taken = is_taken || (offer == Offer::AlsoAsSheet && self.unknown_sheets.take(file)?);
        self.files.extend(is_taken.then(|| file.clone()));
        Ok(is_taken)
    }

    fn read_again(&mut self) {
        self.history = History::default();
        for importer in &self.importers {
            importer.read(&self.choices, &mut self.history);
        }
        self.unknown_sheets.read(&self.choices, &mut self.history);
        self.history.finish(&self.unread);
    }
}

fn no_export(path: &Path) -> Failure {
    Failure::invalid(format!(
        "“{}” is not a Letterboxd or IMDb export, or another that Matinee knows, and has no table of titles.",
        path.file_name().unwrap_or(path.as_os_str()).display()
    ))
}
