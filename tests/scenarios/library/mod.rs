//! The library: what is logged in it, merged into it, published from it and exported from it.

mod describing;
mod editions;
mod exporting;
mod logging;
mod matching;
mod merging;
mod migrating;
mod publishing;
mod round_trip;
mod shelves;
mod year;
mod year_facts;

use std::{fs, path::PathBuf};

use matinee_core::{EntryForm, Import, ImportPreview, LibraryWork, Medium, Work};
use matinee_tests::{cli::Cli, repository};
use serde_json::{Value, json};

use crate::user::User;

const DIARY: &str = "Date,Name,Year,Letterboxd URI,Rating,Rewatch,Tags,Watched Date\n";
const REVIEWS: &str = "Date,Name,Year,Letterboxd URI,Rating,Rewatch,Review,Tags,Watched Date\n";
const RATINGS: &str = "Date,Name,Year,Letterboxd URI,Rating\n";
const FILMS: &str = "Date,Name,Year,Letterboxd URI\n";
/// Nothing listens there.
const NO_RELAY: &str = "ws://127.0.0.1:1";

pub fn sample(name: &str) -> PathBuf {
    repository().join("tests/exports").join(name)
}

pub fn film(title: &str, year: u16) -> Work {
    Work::from_typed(Medium::Film, title, &year.to_string(), []).unwrap()
}

fn form(day: Option<&str>, half_stars: u8, text: &str) -> EntryForm {
    let mut form = EntryForm::default();
    (form.day, form.half_stars, form.text) = (day.map(str::to_owned), half_stars, text.to_owned());
    form
}

/// Each file is its name, its header and its rows.
pub fn export_of(files: &[(&str, &str, &str)]) -> Import {
    let folder = tempfile::tempdir().unwrap();
    for (name, header, rows) in files {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, [*header, rows].concat()).unwrap();
    }
    Import::read(&[folder.path().to_owned()]).unwrap()
}

fn add(user: &User, files: &[(&str, &str, &str)]) -> ImportPreview {
    user.profile.library().add_import(&export_of(files), false).unwrap()
}

fn own(user: &User, work: &Work) -> LibraryWork {
    user.profile.library().work(work).unwrap().unwrap()
}

/// Each entry's day, half stars and text.
pub fn entries(own: &LibraryWork) -> Vec<(Option<&str>, u8, &str)> {
    own.entries.iter().map(|entry| (entry.day.as_deref(), entry.half_stars, entry.text.as_str())).collect()
}

async fn import(cli: &Cli, path: impl Into<PathBuf>) -> Value {
    cli.json(&["import", "--no-match", path.into().to_str().unwrap()]).await.line(0)
}

/// All that the command line shows of it.
async fn everything(cli: &Cli) -> Value {
    json!([cli.json(&["library"]).await.lines(0), cli.json(&["lists"]).await.lines(0)])
}
