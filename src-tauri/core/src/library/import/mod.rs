//! Reads Letterboxd's and IMDb's exports. Reading is offline, and needs no profile.

pub(super) mod cells;
mod dates;
mod files;
mod matching;
mod rows;
mod table;

use std::{
    collections::HashMap,
    fmt,
    path::{Path, PathBuf},
};

use serde::Serialize;

pub use self::matching::{Ambiguity, ImportPreview};
use self::{rows::Parsed, table::Table};
use crate::{Failure, Result, protocol::film::Film};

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

#[derive(Default)]
struct Answers {
    day_first: Option<bool>,
    /// By name, in lower case.
    types: HashMap<String, bool>,
    films: HashMap<String, Film>,
}

pub struct Import {
    tables: Vec<Table>,
    answers: Answers,
    parsed: Parsed,
}

impl Import {
    /// Whether something dropped is for [`Self::read`], and not a picture or a folder of them.
    pub fn is_for(path: &Path) -> bool {
        files::looks_like_export(path)
    }

    /// Zips, folders and CSV files. Blocks.
    pub fn read(paths: &[PathBuf]) -> Result<Self> {
        let mut tables = Vec::new();
        for path in paths {
            let before = tables.len();
            for source in files::read(path)? {
                tables.extend(Table::read(&source.name, &source.bytes)?);
            }
            if tables.len() == before {
                return Err(Failure::invalid(format!(
                    "“{}” is not a Letterboxd or IMDb export: it has no table with a film’s name and year, or IMDb id, and a rating or a review.",
                    path.file_name().unwrap_or(path.as_os_str()).display()
                )));
            }
        }
        let answers = Answers::default();
        Ok(Self { parsed: rows::parse(&tables, &answers), tables, answers })
    }

    pub fn questions(&self) -> &[Question] {
        &self.parsed.questions
    }

    /// A sentence for each row that was skipped, or that lost a cell.
    pub fn remarks(&self) -> &[String] {
        &self.parsed.remarks
    }

    /// Those with a rating or a review, as the files give them.
    pub fn films(&self) -> Vec<ImportedFilm> {
        let judged = self.parsed.records.iter().filter(|record| record.is_judged());
        judged
            .map(|record| ImportedFilm {
                title: record.film.title.clone(),
                year: record.film.year,
                imdb: record.film.imdb.clone(),
                stars: record.rating.as_ref().map(|rating| f64::from(rating.value) / 2.0),
                text: record.text.as_ref().map(|text| text.value.clone()),
                date: record.seen_on().map(String::from),
            })
            .collect()
    }

    pub fn set_day_first(&mut self, day_first: bool) {
        self.answers.day_first = Some(day_first);
        self.parsed = rows::parse(&self.tables, &self.answers);
    }

    pub fn set_type(&mut self, name: &str, is_film: bool) {
        self.answers.types.insert(name.trim().to_lowercase(), is_film);
        self.parsed = rows::parse(&self.tables, &self.answers);
    }

    /// Settles an [`Ambiguity`]. With no film, the row keeps its title and year alone.
    pub fn choose(&mut self, key: &str, film: Option<Film>) -> Result<()> {
        self.answers.films.insert(key.to_owned(), film.map(Film::checked).transpose()?.unwrap_or_default());
        Ok(())
    }
}
