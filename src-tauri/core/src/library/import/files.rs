//! Finds the tables and JSON files in files, folders and zips, within the size limits.

use std::{
    collections::HashMap,
    fs::{self, File},
    io::{Cursor, Read},
    path::{Path, PathBuf},
};

use super::file_names::{export_of, has_extension, stem};
use crate::{Code, Failure, Result};

const MAX_FILE_BYTES: u64 = 50_000_000;
/// Of all the files of a folder or a zip together, unpacked.
const MAX_TOTAL_BYTES: u64 = 100_000_000;
const MAX_ENTRIES: usize = 10_000;
/// An export's own folder, and two within it.
const FOLDERS_DOWN: usize = 3;
const TABLES: [&str; 2] = ["csv", "tsv"];
/// One of these in a file's name shows that its folder is an export, whatever else is there.
const EXPORT_WORDS: [&str; 9] =
    ["ratings", "diary", "reviews", "watched", "watchlist", "goodreads", "simkl", "movielens", "matinee"];

#[derive(Clone)]
pub struct ExportFile {
    /// With the folders that it is in, as far as they matter. No two of an import have the same.
    pub name: String,
    pub bytes: Vec<u8>,
}

#[derive(Default)]
pub struct Found {
    pub files: Vec<ExportFile>,
    /// Of the files that were not opened.
    pub other_names: Vec<String>,
}

/// Whether something dropped is for the library, and not a picture or a folder of them.
pub fn looks_like_export(path: &Path) -> bool {
    if !path.is_dir() {
        return has_extension(&name_of(path), &["csv", "tsv", "txt", "json", "zip", "xlsx", "ods"]);
    }
    let (data, others) = choose(listing(path));
    let is_telling = |name: &String| EXPORT_WORDS.iter().any(|word| stem(name).to_lowercase().contains(word));
    data.iter().any(is_telling) || (!data.is_empty() && others.is_empty())
}

/// One for each path. Where they are not all of one folder, each file's name starts with that of its folder or zip.
pub fn read(paths: &[PathBuf]) -> Result<Vec<Found>> {
    let (mut origins, mut all) = (Vec::<&Path>::new(), Vec::new());
    for path in paths {
        let (origin, found) = read_one(path)?;
        let place = origins.iter().position(|known| *known == origin).unwrap_or(origins.len());
        origins.extend((place == origins.len()).then_some(origin));
        all.push((place, found));
    }
    for (place, found) in all.iter_mut().filter(|_| origins.len() > 1) {
        let name = name_of(origins[*place]);
        let is_taken = origins[..*place].iter().any(|earlier| name_of(earlier) == name);
        let folder = if is_taken { format!("{name} ({})", *place + 1) } else { name };
        for file in found.files.iter_mut().filter(|_| !folder.is_empty()) {
            file.name = format!("{folder}/{}", file.name);
        }
    }
    Ok(all.into_iter().map(|(_, found)| found).collect())
}

/// With the folder or the zip that its names start from.
fn read_one(path: &Path) -> Result<(&Path, Found)> {
    let mut unpacker = Unpacker { name: name_of(path), room: MAX_TOTAL_BYTES };
    if path.is_dir() {
        let (origin, folder) = origin_of(path);
        let names = listing(path);
        unpacker.check_count(names.len(), "folder")?;
        let (chosen, other_names) = choose(names);
        let files = chosen.iter().map(|name| unpacker.open(format!("{folder}{name}"), &path.join(name)));
        return Ok((origin, Found { files: files.collect::<Result<_>>()?, other_names }));
    }
    let (origin, folder) = origin_of(path.parent().unwrap_or(path));
    let whole = unpacker.open(format!("{folder}{}", name_of(path)), path)?;
    if whole.bytes.starts_with(b"PK\x03\x04") || whole.bytes.starts_with(b"PK\x05\x06") {
        return Ok((path, unpacker.unzip(whole.bytes)?));
    }
    Ok((origin, Found { files: vec![whole], other_names: Vec::new() }))
}

/// A folder within a Letterboxd export stays in its files' names: only it tells what `likes/films.csv` is.
fn origin_of(folder: &Path) -> (&Path, String) {
    match (&*name_of(folder), folder.parent()) {
        (name @ ("likes" | "lists" | "orphaned"), Some(export)) => (export, format!("{name}/")),
        _ => (folder, String::new()),
    }
}

struct Unpacker {
    /// Of what the user gave.
    name: String,
    room: u64,
}

impl Unpacker {
    fn open(&mut self, name: String, path: &Path) -> Result<ExportFile> {
        self.take(name, File::open(path).map_err(|error| self.unreadable(&error))?)
    }

    /// By what is really unpacked: a zip can lie about its sizes.
    fn take(&mut self, name: String, reader: impl Read) -> Result<ExportFile> {
        let (most, mut bytes) = (MAX_FILE_BYTES.min(self.room), Vec::new());
        reader.take(most + 1).read_to_end(&mut bytes).map_err(|error| self.unreadable(&error))?;
        if bytes.len() as u64 > most {
            let [each, all] = [MAX_FILE_BYTES, MAX_TOTAL_BYTES].map(|bytes| bytes / 1_000_000);
            return Err(Failure::invalid(format!(
                "“{name}” is past the limit of {each} MB a file and {all} MB in all."
            )));
        }
        self.room -= bytes.len() as u64;
        Ok(ExportFile { name, bytes })
    }

    fn unzip(&mut self, bytes: Vec<u8>) -> Result<Found> {
        let name = self.name.clone();
        let damaged = |error| {
            Failure::new(
                Code::FileUnreadable,
                format!("“{name}” is damaged, locked or cut short ({error}). Download it again."),
            )
        };
        let mut zip = zip::ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
        self.check_count(zip.len(), "zip")?;
        let mut indexes = HashMap::new();
        for index in 0..zip.len() {
            let entry = zip.by_index_raw(index).map_err(damaged)?;
            let path = String::from_utf8_lossy(entry.name_raw()).replace('\\', "/");
            indexes.insert(path.trim_start_matches("./").to_owned(), index);
        }
        if indexes.contains_key("xl/workbook.xml") || indexes.contains_key("content.xml") {
            return Err(Failure::invalid(format!(
                "“{name}” is a spreadsheet’s own file. Save it as CSV, and import that."
            )));
        }
        let is_file = |path: &&String| !path.ends_with('/') && !path.split('/').any(is_hidden);
        let (chosen, other_names) = choose(indexes.keys().filter(is_file).cloned().collect());
        let files = chosen.iter().map(|path| self.take(path.clone(), zip.by_index(indexes[path]).map_err(damaged)?));
        Ok(Found { files: files.collect::<Result<_>>()?, other_names })
    }

    fn check_count(&self, count: usize, holder: &str) -> Result<()> {
        if count > MAX_ENTRIES {
            let name = &self.name;
            return Err(Failure::invalid(format!("“{name}” is past the limit of {MAX_ENTRIES} files in a {holder}.")));
        }
        Ok(())
    }

    fn unreadable(&self, error: &std::io::Error) -> Failure {
        Failure::new(Code::FileUnreadable, format!("“{}” could not be read: {error}.", self.name))
    }
}

/// The files in the folder and below it, with `/` between the parts. It stops just past the limit.
fn listing(top: &Path) -> Vec<String> {
    let (mut files, mut folders) = (Vec::new(), vec![String::new()]);
    for _ in 0..=FOLDERS_DOWN {
        for folder in std::mem::take(&mut folders) {
            for entry in fs::read_dir(top.join(&folder)).into_iter().flatten().flatten() {
                let Some(name) = entry.file_name().into_string().ok().filter(|name| !is_hidden(name)) else { continue };
                if entry.path().is_dir() {
                    folders.extend((folders.len() < MAX_ENTRIES).then(|| format!("{folder}{name}/")));
                } else if entry.path().is_file() {
                    files.push(format!("{folder}{name}"));
                }
                if files.len() > MAX_ENTRIES {
                    return files;
                }
            }
        }
    }
    files
}

/// The JSON files, and the tables of the exports nearest the top; and the rest.
fn choose(mut names: Vec<String>) -> (Vec<String>, Vec<String>) {
    alphanumeric_sort::sort_str_slice(&mut names);
    let depth = |name: &String| has_extension(name, &TABLES).then(|| export_of(name).matches('/').count());
    let nearest = names.iter().filter_map(depth).min();
    names.into_iter().partition(|name| has_extension(name, &["json"]) || (nearest.is_some() && depth(name) == nearest))
}

fn is_hidden(name: &str) -> bool {
    name.starts_with('.') || name.eq_ignore_ascii_case("__macosx")
}

fn name_of(path: &Path) -> String {
    path.file_name().unwrap_or(path.as_os_str()).to_string_lossy().replace('/', "")
}
