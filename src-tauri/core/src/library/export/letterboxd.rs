//! The CSV files that Letterboxd imports. Every cell stays text in a spreadsheet.

use std::{
    collections::HashSet,
    path::{Path, PathBuf},
};

use super::Exported;
use crate::{
    Failure, Result,
    library::{
        import::cells::{escaped_html, guarded},
        record::{Entry, Record, WorkStatus},
        work_list::StoredList,
    },
    protocol::work::{Medium, Scheme, Work, slug},
};

/// Letterboxd takes no larger file.
const MAX_FILE_BYTES: usize = 1_000_000;
const FILM_COLUMNS: &str = "LetterboxdURI,tmdbID,imdbID,Title,Year";
/// In any script, that leaves room in a file name of 255 bytes.
const LIST_NAME_CHARACTERS: usize = 40;

type Row = Vec<String>;

/// Each file's path and text.
pub fn files(
    path: &Path,
    films: &[Record],
    lists: &[StoredList],
    counts: &mut Exported,
) -> Result<Vec<(PathBuf, String)>> {
    let mut writer = Writer { path, files: Vec::new(), suffixes: HashSet::new() };
    let seen: Vec<Vec<Row>> = films.iter().map(diary_rows).filter(|rows| !rows.is_empty()).collect();
    counts.films = seen.len() as u32;
    writer.add("", &format!("{FILM_COLUMNS},Rating,WatchedDate,Rewatch,Tags,Review"), seen.into_iter().flatten())?;

    let mut wanted: Vec<&Record> = films.iter().filter(|record| record.wanted_at.is_some()).collect();
    wanted.sort_by_key(|record| record.wanted_at);
    counts.watchlist_films = wanted.len() as u32;
    if !wanted.is_empty() {
        writer.add("-watchlist", FILM_COLUMNS, wanted.iter().map(|record| film_cells(&record.work)))?;
    }
    for list in lists {
        let items: Vec<_> = list.items.iter().filter(|item| item.work.medium == Medium::Film).collect();
        if items.is_empty() {
            continue;
        }
        let rows = items.iter().zip(1..).map(|(item, position): (_, u32)| {
            [vec![position.to_string()], film_cells(&item.work), vec![html_cell(&item.note)]].concat()
        });
        let name: String = slug(&list.name).chars().take(LIST_NAME_CHARACTERS).collect();
        writer.add(&format!("-list-{name}"), &format!("Position,{FILM_COLUMNS},Review"), rows)?;
        counts.lists += 1;
    }
    Ok(writer.files)
}

/// A row an entry. A row without a day only marks a film as watched and rates it, so one more gives the current rating
/// where the entries do not.
fn diary_rows(record: &Record) -> Vec<Row> {
    let row = |entry: &Entry| {
        let stars = entry.half_stars.map(|halves| (f64::from(halves) / 2.0).to_string()).unwrap_or_default();
        let rewatch =
            if entry.is_rewatch || entry.day.is_some() { entry.is_rewatch.to_string() } else { String::new() };
        let day = entry.day.map(String::from).unwrap_or_default();
        [film_cells(&record.work), vec![stars, day, rewatch, tags_cell(&entry.tags), html_cell(&entry.text)]].concat()
    };
    let mut rows: Vec<Row> = record.entries.iter().map(row).collect();
    let half_stars = record.half_stars();
    let last_stars = record.entries.iter().rev().find_map(|entry| entry.half_stars);
    if (half_stars.is_some() && half_stars != last_stars)
        || (rows.is_empty() && record.status() == Some(WorkStatus::Done))
    {
        rows.push(row(&Entry { half_stars, ..Entry::default() }));
    }
    rows
}

fn film_cells(film: &Work) -> Row {
    let ids = [Scheme::Letterboxd, Scheme::Tmdb, Scheme::Imdb].map(|scheme| film.id(scheme).unwrap_or_default().into());
    let title = guarded(film.title.as_deref().unwrap_or_default());
    ids.into_iter().chain([title, film.year.map(|year| year.to_string()).unwrap_or_default()]).collect()
}

/// An empty first tag keeps a formula from starting the cell, and adds nothing on Letterboxd.
fn tags_cell(tags: &[String]) -> String {
    let cell = tags.join(", ");
    if guarded(&cell) == cell { cell } else { format!(", {cell}") }
}

/// Letterboxd escapes a quote with a backslash, and spreadsheets double it: an entity suits both. An empty element keeps
/// a formula from starting the cell, and shows as nothing on Letterboxd, where an apostrophe would show.
fn html_cell(text: &str) -> String {
    let html = escaped_html(text).replace('"', "&quot;").replace('\\', "&#92;");
    if guarded(&html) == html { html } else { format!("<i></i>{html}") }
}

struct Writer<'a> {
    path: &'a Path,
    files: Vec<(PathBuf, String)>,
    suffixes: HashSet<String>,
}

impl Writer<'_> {
    /// In as many files as Letterboxd's limit needs.
    fn add(&mut self, suffix: &str, header: &str, rows: impl Iterator<Item = Row>) -> Result<()> {
        let mut texts = vec![format!("{header}\n")];
        for row in rows {
            let mut writer = csv::WriterBuilder::new().buffer_capacity(256).from_writer(Vec::new());
            writer.write_record(row).map_err(Failure::internal)?;
            let line = String::from_utf8(writer.into_inner().map_err(Failure::internal)?).map_err(Failure::internal)?;
            match texts.last_mut().filter(|text| text.len() + line.len() <= MAX_FILE_BYTES) {
                Some(text) => text.push_str(&line),
                None => texts.push(format!("{header}\n{line}")),
            }
        }
        for text in texts {
            let path = self.unused_path(suffix);
            self.files.push((path, text));
        }
        Ok(())
    }

    /// A further part, or a second list of one name, gets a number.
    fn unused_path(&mut self, suffix: &str) -> PathBuf {
        let (mut unused, mut number) = (suffix.to_owned(), 1);
        while !self.suffixes.insert(unused.clone()) {
            number += 1;
            unused = format!("{suffix}-{number}");
        }
        if unused.is_empty() {
            return self.path.to_owned();
        }
        let mut name = self.path.file_stem().unwrap_or_default().to_owned();
        name.push(format!("{unused}."));
        name.push(self.path.extension().unwrap_or("csv".as_ref()));
        self.path.with_file_name(name)
    }
}
