//! A CSV file as people really save it: in any usual encoding, with any usual separator, and with its header anywhere
//! near the top.

use std::borrow::Cow;

use csv::StringRecord;
use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};
use unicode_normalization::UnicodeNormalization;

use crate::{Failure, Result};

const LINES_ABOVE_HEADER: usize = 30;
const MAX_ROWS: usize = 200_000;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Column {
    Imdb,
    Title,
    Year,
    /// From 0.5 to 5.
    Stars,
    /// From 1 to 10.
    Points,
    Review,
    Rewatch,
    Logged,
    Watched,
    Type,
    Uri,
}

/// Names without case, spaces or punctuation. Of two for one column, the earlier wins.
const NAMES: [(&str, Column); 19] = [
    ("const", Column::Imdb),
    ("imdbid", Column::Imdb),
    ("name", Column::Title),
    ("title", Column::Title),
    ("originaltitle", Column::Title),
    ("year", Column::Year),
    ("rating", Column::Stars),
    ("yourrating", Column::Points),
    ("yourated", Column::Points),
    ("rating10", Column::Points),
    ("review", Column::Review),
    ("rewatch", Column::Rewatch),
    ("daterated", Column::Logged),
    ("date", Column::Logged),
    ("created", Column::Logged),
    ("watcheddate", Column::Watched),
    ("titletype", Column::Type),
    ("letterboxduri", Column::Uri),
    ("tmdbid", Column::Uri),
];

pub struct Table {
    pub name: String,
    pub width: usize,
    /// Each with its line in the file.
    pub rows: Vec<(u64, StringRecord)>,
    columns: Vec<(Column, usize)>,
}

impl Table {
    /// `None` if it is no list of films.
    pub fn read(name: &str, bytes: &[u8]) -> Result<Option<Self>> {
        let text = decode(bytes).replace("\r\n", "\n").replace('\r', "\n");
        for separator in *b",;\t|" {
            let reader = csv::ReaderBuilder::new()
                .delimiter(separator)
                .has_headers(false)
                .flexible(true)
                .from_reader(text.as_bytes());
            let mut records =
                reader.into_records().flatten().filter(|record| record.iter().any(|cell| !cell.trim().is_empty()));
            let Some((columns, header)) =
                records.by_ref().take(LINES_ABOVE_HEADER).find_map(|record| Some((columns(&record)?, record)))
            else {
                continue;
            };
            // The reader places a record at any blank lines before it.
            let line = |record: &StringRecord| {
                record.position().map_or(0, |at| {
                    at.line() + text[at.byte() as usize..].bytes().take_while(|byte| *byte == b'\n').count() as u64
                })
            };
            let rows: Vec<_> = records
                .filter(|record| *record != header)
                .take(MAX_ROWS + 1)
                .map(|record| (line(&record), record))
                .collect();
            if rows.len() > MAX_ROWS {
                return Err(Failure::invalid(format!("“{name}” is past the limit of {MAX_ROWS} rows.")));
            }
            // Such a quote takes every later row into its cell.
            if let Some((line, _)) = rows.last().filter(|(_, last)| {
                last.iter().next_back().is_some_and(|cell| cell.contains('\n')) && text.matches('"').count() % 2 == 1
            }) {
                return Err(Failure::invalid(format!(
                    "“{name}”, line {line}: a quotation mark is never closed. The file may be cut short."
                )));
            }
            return Ok(Some(Self { name: name.to_owned(), width: header.len(), rows, columns }));
        }
        Ok(None)
    }

    pub fn has(&self, column: Column) -> bool {
        self.columns.iter().any(|(known, _)| *known == column)
    }

    /// Empty where the file has no such column.
    pub fn cell<'a>(&self, row: &'a StringRecord, column: Column) -> &'a str {
        let index = self.columns.iter().find(|(known, _)| *known == column);
        index
            .and_then(|(_, index)| row.get(*index))
            .unwrap_or_default()
            .trim_matches(|c: char| c.is_whitespace() || matches!(c, '\u{FEFF}' | '\u{200B}' | '\u{1A}'))
    }
}

fn columns(header: &StringRecord) -> Option<Vec<(Column, usize)>> {
    let names: Vec<String> = header
        .iter()
        .map(|name| name.chars().filter(char::is_ascii_alphanumeric).collect::<String>().to_lowercase())
        .collect();
    let found: Vec<(Column, usize)> =
        NAMES.iter().filter_map(|(name, column)| Some((*column, names.iter().position(|own| own == name)?))).collect();
    let has = |wanted: &[Column]| found.iter().any(|(column, _)| wanted.contains(column));
    let names_films = has(&[Column::Imdb]) || (has(&[Column::Title]) && has(&[Column::Year]));
    (names_films && has(&[Column::Stars, Column::Points, Column::Review, Column::Watched, Column::Uri]))
        .then_some(found)
}

fn decode(bytes: &[u8]) -> Cow<'_, str> {
    let unmarked = || match bytes.get(..2)? {
        [_, 0] => Some((UTF_16LE, 0)),
        [0, _] => Some((UTF_16BE, 0)),
        _ => None,
    };
    let text = match Encoding::for_bom(bytes).or_else(unmarked) {
        Some((encoding, mark)) if encoding != encoding_rs::UTF_8 => {
            encoding.decode_without_bom_handling(&bytes[mark..]).0
        }
        // Line by line, since a file that was added to in another program can be both.
        marked => (bytes[marked.map_or(0, |(_, mark)| mark)..].split_inclusive(|byte| *byte == b'\n'))
            .map(decode_line)
            .collect::<String>()
            .into(),
    };
    if text.is_ascii() || unicode_normalization::is_nfc(&text) { text } else { text.nfc().collect() }
}

fn decode_line(line: &[u8]) -> Cow<'_, str> {
    let legacy = |bytes| WINDOWS_1252.decode_without_bom_handling(bytes).0;
    let stray: usize = line.utf8_chunks().map(|chunk| chunk.invalid().len()).sum();
    let whole = || line.utf8_chunks().flat_map(|chunk| chunk.valid().chars()).filter(|c| !c.is_ascii()).count();
    match str::from_utf8(line) {
        Ok(text) => text.into(),
        // A stray byte in UTF-8 costs only itself.
        Err(_) if whole() >= stray => line
            .utf8_chunks()
            .flat_map(|chunk| [chunk.valid().into(), legacy(chunk.invalid())])
            .collect::<String>()
            .into(),
        Err(_) => legacy(line),
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_stray_byte_leaves_the_rest_of_its_line_alone() {
        assert_eq!(super::decode(b"Am\xC3\xA9lie,it\x92s\nL\xE9on"), "Amélie,it’s\nLéon");
    }
}
