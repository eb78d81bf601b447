//! What the files leave open, and the user's answers.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::protocol::work::Medium;

/// Each is settled by the [`ImportAnswer`] of the same name. A file's questions come one at a time.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, specta::Type)]
#[serde(tag = "type", rename_all = "snake_case")]
#[non_exhaustive]
pub enum Question {
    /// Whether the day or the month comes first.
    Dates { file: String, line: u32, example: String },
    /// A title type that is not known. Its rows are left behind until it is answered.
    Type { name: String, rows: u32, example: String },
    /// What a table that only names works says of them.
    Purpose { file: String, rows: u32, example: String, chosen: Option<FilePurpose> },
    /// The best possible rating. `candidates` are the usual scales that the highest rating fits.
    Scale { file: String, column: String, highest: String, candidates: Vec<u16>, chosen: Option<u16> },
    /// The likeliest comes first, or once it is settled the one in use.
    Encoding { file: String, candidates: Vec<EncodingSample> },
    /// What a home-made sheet's columns hold. `mapping` is a proposal, or once it is settled the one in use.
    Columns { file: String, headers: Vec<String>, samples: Vec<Vec<String>>, mapping: ColumnMapping },
}

/// Without a `file`, an answer is for every file that does not show it by itself.
#[derive(Debug, Clone, PartialEq, Eq, Deserialize, specta::Type)]
#[serde(tag = "type", rename_all = "snake_case", rename_all_fields = "camelCase")]
#[non_exhaustive]
pub enum ImportAnswer {
    Dates {
        day_first: bool,
    },
    /// Without a medium its rows are left behind.
    Type {
        name: String,
        medium: Option<Medium>,
    },
    Purpose {
        file: Option<String>,
        purpose: FilePurpose,
    },
    Scale {
        file: Option<String>,
        best: u16,
    },
    /// By a label such as `gbk` or `windows-1251`.
    Encoding {
        file: Option<String>,
        name: String,
    },
    Columns {
        file: String,
        mapping: ColumnMapping,
    },
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, specta::Type)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum FilePurpose {
    Watched,
    Watchlist,
    Liked,
    /// Named after the file.
    List,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, specta::Type)]
#[non_exhaustive]
pub struct EncodingSample {
    pub name: String,
    /// Some of the file's text, as this encoding reads it.
    pub sample: String,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, specta::Type)]
#[non_exhaustive]
pub struct ColumnMapping {
    /// Of the rows that have no type of their own.
    pub medium: Medium,
    /// One for each header, and no role twice. A column without one is left behind.
    pub roles: Vec<Option<ColumnRole>>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, specta::Type)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum ColumnRole {
    Title,
    Year,
    Imdb,
    Tmdb,
    /// A film's link there.
    Letterboxd,
    Isbn,
    Rating,
    /// The day on which it was watched or read.
    Watched,
    /// The day on which it was rated, reviewed or added.
    Rated,
    /// A review.
    Text,
    /// Private words, which are never published.
    Note,
    Tags,
    Rewatch,
    Liked,
    Author,
    /// Film, series or book.
    Type,
    /// Seen, wanted, in progress or dropped.
    Status,
}

/// Rows, cells or files that were not taken, for one reason.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, specta::Type)]
#[non_exhaustive]
pub struct LeftBehind {
    pub what: String,
    pub count: u32,
}

impl ColumnRole {
    pub(super) fn names_work(self) -> bool {
        matches!(self, Self::Title | Self::Imdb | Self::Tmdb | Self::Isbn)
    }
}

impl Question {
    /// Whether nothing is imported until it is answered.
    pub fn blocks_import(&self) -> bool {
        !matches!(self, Self::Type { .. })
    }
}

impl fmt::Display for Question {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Dates { file, line, example } => write!(
                formatter,
                "“{file}”, line {line}: the date {example} is ambiguous, and no other shows whether the day or the month comes first."
            ),
            Self::Type { name, example, .. } => write!(formatter, "Is “{name}”, the type of “{example}”, a film?"),
            Self::Purpose { file, example, .. } => write!(
                formatter,
                "“{file}” does not show whether its titles, such as “{example}”, are watched, on the watchlist, liked or a list."
            ),
            Self::Scale { file, column, highest, .. } => write!(
                formatter,
                "“{file}” does not show the scale of its ratings: the highest under “{column}” is {highest}."
            ),
            Self::Encoding { file, candidates } => {
                let readings = candidates.iter().map(|reading| format!("“{}” in {}", reading.sample, reading.name));
                let readings = readings.collect::<Vec<_>>().join(", or ");
                write!(formatter, "“{file}” is not UTF-8, and does not show its encoding: it reads {readings}.")
            }
            Self::Columns { file, headers, .. } => write!(
                formatter,
                "“{file}” is not a Letterboxd or IMDb export, or another that Matinee knows. Say what its columns hold: “{}”.",
                headers.join("”, “")
            ),
        }
    }
}
