//! Finds the tables in a file, a folder or a zip, within the size limits.

use std::{
    fs::{self, File},
    io::{Cursor, Read},
    path::Path,
};

use crate::{Code, Failure, Result};

const MAX_FILE_BYTES: u64 = 50_000_000;
/// Of all the tables together, unpacked.
const MAX_TOTAL_BYTES: u64 = 100_000_000;
const MAX_ZIP_ENTRIES: usize = 10_000;
/// They hold files of the same names as the real ones.
const IGNORED_FOLDERS: [&str; 5] = ["deleted", "orphaned", "likes", "lists", "__macosx"];
const LETTERBOXD_FILES: [&str; 5] = ["ratings.csv", "diary.csv", "reviews.csv", "watched.csv", "watchlist.csv"];

pub struct ExportFile {
    pub name: String,
    pub bytes: Vec<u8>,
}

/// Whether something dropped is for the diary, and not a picture or a folder of them.
pub fn looks_like_export(path: &Path) -> bool {
    let has_known_file =
        |paths: Vec<String>| paths.iter().any(|path| LETTERBOXD_FILES.contains(&&*name_of(path).to_lowercase()));
    let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
    if path.is_dir() {
        has_known_file(wanted(listing(path)))
    } else {
        ["csv", "tsv", "zip", "xlsx", "ods"].iter().any(|known| extension == *known)
    }
}

pub fn read(path: &Path) -> Result<Vec<ExportFile>> {
    let name = path.file_name().unwrap_or(path.as_os_str()).to_string_lossy().into_owned();
    let unreadable = |error: &dyn std::fmt::Display| {
        Failure::new(Code::FileUnreadable, format!("“{name}” could not be read: {error}."))
    };
    let mut room = MAX_TOTAL_BYTES;
    // By what is really unpacked: a zip can lie about its sizes.
    let mut take = |name: &str, reader: &mut dyn Read| {
        let mut bytes = Vec::new();
        reader.take(MAX_FILE_BYTES.min(room) + 1).read_to_end(&mut bytes).map_err(|error| unreadable(&error))?;
        room =
            room.checked_sub(bytes.len() as u64).filter(|_| bytes.len() as u64 <= MAX_FILE_BYTES).ok_or_else(|| {
                let [each, all] = [MAX_FILE_BYTES, MAX_TOTAL_BYTES].map(|bytes| bytes / 1_000_000);
                Failure::invalid(format!("“{name}” is past the limit of {each} MB a file and {all} MB in all."))
            })?;
        Ok(ExportFile { name: name.to_owned(), bytes })
    };
    let open = |path: &Path| File::open(path).map_err(|error| unreadable(&error));
    if path.is_dir() {
        return wanted(listing(path)).iter().map(|inner| take(name_of(inner), &mut open(&path.join(inner))?)).collect();
    }
    let whole: ExportFile = take(&name, &mut open(path)?)?;
    if !whole.bytes.starts_with(b"PK\x03\x04") && !whole.bytes.starts_with(b"PK\x05\x06") {
        return Ok(vec![whole]);
    }
    let damaged = |error| {
        Failure::new(
            Code::FileUnreadable,
            format!("“{name}” is damaged, locked or cut short ({error}). Download it again."),
        )
    };
    let mut zip = zip::ZipArchive::new(Cursor::new(whole.bytes)).map_err(damaged)?;
    if zip.len() > MAX_ZIP_ENTRIES {
        return Err(Failure::invalid(format!("“{name}” is past the limit of {MAX_ZIP_ENTRIES} files in a zip.")));
    }
    let paths: Vec<String> = (0..zip.len())
        .map(|index| zip.by_index_raw(index).map(|entry| String::from_utf8_lossy(entry.name_raw()).replace('\\', "/")))
        .collect::<Result<_, _>>()
        .map_err(damaged)?;
    if paths.iter().any(|path| path == "xl/workbook.xml" || path == "content.xml") {
        return Err(Failure::invalid(format!(
            "“{name}” is a spreadsheet’s own file. Save it as CSV, and import that."
        )));
    }
    let chosen = wanted(paths.clone());
    let indexes = paths.iter().enumerate().filter(|(_, path)| chosen.contains(path));
    indexes.map(|(index, path)| take(name_of(path), &mut zip.by_index(index).map_err(damaged)?)).collect()
}

/// The files in the folder and one folder down, with `/` between the parts.
fn listing(folder: &Path) -> Vec<String> {
    let names = |folder: &Path| {
        fs::read_dir(folder)
            .into_iter()
            .flatten()
            .flatten()
            .take(MAX_ZIP_ENTRIES)
            .filter_map(|entry| entry.file_name().into_string().ok())
            .collect::<Vec<_>>()
    };
    let inner = |outer: String| {
        names(&folder.join(&outer))
            .into_iter()
            .map(|name| format!("{outer}/{name}"))
            .chain([outer.clone()])
            .collect::<Vec<_>>()
    };
    names(folder).into_iter().flat_map(inner).collect()
}

/// The CSV files nearest the top.
fn wanted(mut paths: Vec<String>) -> Vec<String> {
    paths.retain(|path| {
        let path = path.to_lowercase();
        path.ends_with(".csv")
            && !name_of(&path).starts_with('.')
            && !path.split('/').any(|part| IGNORED_FOLDERS.contains(&part))
    });
    let depth = |path: &String| path.matches('/').count();
    let nearest = paths.iter().map(depth).min();
    paths.retain(|path| Some(depth(path)) == nearest);
    paths.sort();
    paths
}

fn name_of(path: &str) -> &str {
    path.rsplit('/').next().unwrap_or(path)
}
