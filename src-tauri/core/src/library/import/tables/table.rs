//! A CSV file as people really save it: with any usual separator, and with its header anywhere near the top.

use csv::StringRecord;

use super::quoting;
use crate::{Failure, Result, protocol::words::folded};

pub const MAX_ROWS: usize = 200_000;
const MAX_COLUMNS: usize = 1000;
const LINES_ABOVE_HEADER: usize = 30;
const SEPARATORS: [u8; 4] = *b",;\t|";

pub struct Table {
    pub name: String,
    pub header: Header,
    /// The rows above the header.
    pub preamble: Vec<StringRecord>,
    /// Each with its line in the file.
    pub rows: Vec<(u64, StringRecord)>,
}

pub struct Header {
    pub names: Vec<String>,
    /// The names without case, accents, spaces or punctuation.
    keys: Vec<String>,
}

/// Where a table starts.
#[derive(Clone, Copy)]
pub struct Layout {
    separator: u8,
    /// Not counting blank ones.
    rows_above: usize,
    /// For a table without a header.
    unnamed_columns: Option<usize>,
}

impl Header {
    pub fn of(record: &StringRecord) -> Self {
        let names: Vec<String> = record.iter().take(MAX_COLUMNS + 1).map(|name| trimmed(name).to_owned()).collect();
        let key = |name: &String| {
            let start: String = name.chars().take(100).collect();
            folded(&start).chars().filter(|sign| sign.is_alphanumeric()).collect()
        };
        Self { keys: names.iter().map(key).collect(), names }
    }

    pub fn keys(&self) -> &[String] {
        &self.keys
    }

    pub fn position(&self, key: &str) -> Option<usize> {
        self.keys.iter().position(|own| own == key)
    }

    pub fn has(&self, key: &str) -> bool {
        self.position(key).is_some()
    }

    pub fn has_all(&self, keys: &[&str]) -> bool {
        keys.iter().all(|key| self.has(key))
    }

    pub fn has_any(&self, keys: &[&str]) -> bool {
        keys.iter().any(|key| self.has(key))
    }
}

impl Layout {
    /// At the first row that `recognise` takes for a header.
    pub fn find<T>(text: &str, recognise: impl Fn(&Header) -> Option<T>) -> Option<(Self, T)> {
        SEPARATORS.into_iter().find_map(|separator| {
            records(text, separator).take(LINES_ABOVE_HEADER).enumerate().find_map(|(rows_above, record)| {
                Some((Self { separator, rows_above, unnamed_columns: None }, recognise(&Header::of(&record))?))
            })
        })
    }

    /// By the separator that most rows have. A first row with a number in it is no header, unless it `has_known_name`.
    pub fn by_shape(text: &str, has_known_name: impl Fn(&Header) -> bool) -> Option<Self> {
        let filled = |record: &StringRecord| record.iter().filter(|cell| !trimmed(cell).is_empty()).count();
        let top = |separator| (separator, records(text, separator).take(LINES_ABOVE_HEADER).collect::<Vec<_>>());
        let split_rows = |rows: &[StringRecord]| rows.iter().filter(|row| row.len() > 1).count();
        let (separator, rows) = SEPARATORS.map(top).into_iter().max_by_key(|(_, rows)| split_rows(rows))?;
        if split_rows(&rows) * 2 <= rows.len() {
            // A title a line, in which a comma is only a comma.
            let unnamed_columns = (!has_known_name(&Header::of(rows.first()?))).then_some(1);
            return (rows.len() > 1).then_some(Self { separator: b'\t', rows_above: 0, unnamed_columns });
        }
        let rows_above = rows.iter().position(|row| filled(row) > 1)?;
        let is_data = rows[rows_above].iter().any(|cell| trimmed(cell).parse::<f64>().is_ok_and(f64::is_finite));
        let unnamed_columns = rows
            .iter()
            .map(StringRecord::len)
            .max()
            .filter(|_| is_data && !has_known_name(&Header::of(&rows[rows_above])));
        Some(Self { separator, rows_above, unnamed_columns })
    }
}

impl Table {
    /// The text's lines must end in `\n` alone.
    pub fn read(name: &str, text: &str, layout: Layout) -> Result<Self> {
        let text = quoting::standard(text, layout.separator.into());
        let mut records = records(&text, layout.separator);
        let preamble = records.by_ref().take(layout.rows_above).collect();
        let header = match layout.unnamed_columns {
            Some(count) => (1..=count.min(MAX_COLUMNS + 1)).map(|number| format!("Column {number}")).collect(),
            None => records.next().unwrap_or_default(),
        };
        if header.len() > MAX_COLUMNS {
            return Err(Failure::invalid(format!("“{name}” is past the limit of {MAX_COLUMNS} columns.")));
        }
        // The reader places a record at any blank lines before it.
        let line = |record: &StringRecord| {
            record.position().map_or(0, |at| {
                at.line() + text[at.byte() as usize..].bytes().take_while(|byte| *byte == b'\n').count() as u64
            })
        };
        // A table that was copied from a chat ends in a code fence.
        let records = records.filter(|record| *record != header && cell(record, Some(0)) != "```").take(MAX_ROWS + 1);
        let rows: Vec<_> = records.map(|record| (line(&record), record)).collect();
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
        Ok(Self { name: name.to_owned(), header: Header::of(&header), preamble, rows })
    }

    /// A cell for each row. They are empty where there is no such column.
    pub fn column(&self, position: Option<usize>) -> impl Iterator<Item = &str> {
        self.rows.iter().map(move |(_, row)| cell(row, position))
    }
}

pub fn cell(row: &StringRecord, position: Option<usize>) -> &str {
    trimmed(position.and_then(|position| row.get(position)).unwrap_or_default())
}

fn trimmed(cell: &str) -> &str {
    cell.trim_matches(|c: char| c.is_whitespace() || matches!(c, '\u{FEFF}' | '\u{200B}' | '\u{1A}'))
}

/// Those that are not blank.
fn records(text: &str, separator: u8) -> impl Iterator<Item = StringRecord> {
    let reader =
        csv::ReaderBuilder::new().delimiter(separator).has_headers(false).flexible(true).from_reader(text.as_bytes());
    reader.into_records().flatten().filter(|record| record.iter().any(|cell| !trimmed(cell).is_empty()))
}
