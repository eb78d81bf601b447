//! Matinee's own export, as `docs/export.md` describes it. Other programs read it, so a field is never renamed.

mod reading;
mod writing;

use std::collections::BTreeMap;

use nostr::Event;
use serde::{Deserialize, Serialize};

pub use self::reading::Contents;
use super::record::WorkStatus;
use crate::protocol::{
    day::Day,
    work::{Medium, Scheme},
};

pub const FORMAT: &str = "matinee-library";
const VERSION: u32 = 1;

#[derive(Deserialize)]
pub struct LibraryFile {
    works: Vec<FileWork>,
    #[serde(default)]
    lists: Vec<FileList>,
}

#[derive(Serialize, Deserialize)]
struct Name {
    medium: Medium,
    title: Option<String>,
    year: Option<u16>,
    #[serde(default)]
    ids: BTreeMap<Scheme, String>,
}

#[derive(Serialize, Deserialize)]
struct FileWork {
    #[serde(flatten)]
    name: Name,
    #[serde(default)]
    creators: Vec<String>,
    status: Option<WorkStatus>,
    status_on: Option<Day>,
    #[serde(default)]
    wanted: bool,
    wanted_at: Option<u32>,
    #[serde(default)]
    liked: bool,
    stars: Option<f64>,
    rated_on: Option<Day>,
    stars_as_of: Option<Day>,
    #[serde(default)]
    note: String,
    #[serde(default)]
    entries: Vec<FileEntry>,
    #[serde(default)]
    episodes: Vec<FileEpisode>,
    /// Those that are not ticked, and have a note or stars.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    unwatched_episodes: Vec<FileEpisode>,
    review: Option<Event>,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
struct FileEntry {
    id: String,
    date: Option<Day>,
    written_on: Option<Day>,
    stars: Option<f64>,
    text: Option<String>,
    spoiler: bool,
    rewatch: bool,
    tags: Vec<String>,
    source: Option<String>,
}

#[derive(Serialize, Deserialize)]
struct FileEpisode {
    season: u16,
    number: u16,
    date: Option<Day>,
    stars: Option<f64>,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    note: String,
}

#[derive(Serialize, Deserialize)]
struct FileList {
    name: String,
    #[serde(default)]
    description: String,
    #[serde(default)]
    ranked: bool,
    #[serde(default)]
    tags: Vec<String>,
    made_on: Option<Day>,
    source: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    identifier: Option<String>,
    items: Vec<FileItem>,
}

#[derive(Serialize, Deserialize)]
struct FileItem {
    #[serde(flatten)]
    name: Name,
    #[serde(default)]
    note: String,
}
