//! Letterboxd's and IMDb's exports, and Matinee's own. They are tables that differ only in their columns.

use std::collections::BTreeMap;

use csv::StringRecord;

use super::{
    cells,
    dates::{self, ParsedDate},
    files::ExportFile,
    importer::{Choices, History, Importer},
    table::{Column, Table},
};
use crate::{
    Result,
    library::{
        Question,
        record::{Entry, Rating, Record, WorkStatus},
    },
    protocol::{
        day::Day,
        person::one_line,
        work::{Medium, Scheme, Work, YEARS},
    },
};

#[derive(Default)]
pub struct LetterboxdImdb {
    tables: Vec<Table>,
}

impl Importer for LetterboxdImdb {
    fn take(&mut self, file: &ExportFile) -> Result<bool> {
        let Some(table) = Table::read(&file.name, &file.bytes)? else { return Ok(false) };
        self.tables.push(table);
        Ok(true)
    }

    fn read(&self, choices: &Choices, history: &mut History) {
        let mut parser = Parser { choices, history, types: BTreeMap::new(), day_first: true };
        let mut ordered: Vec<&Table> = self.tables.iter().collect();
        ordered.sort_by_key(|table| (is_watchlist(table), has_current_ratings(table)));
        for table in ordered {
            // Another file of the same export may show the order of day and month.
            let in_another_file = || self.tables.iter().find_map(|other| date_order(other).ok()?);
            let order = date_order(table).or_else(|unsure| in_another_file().map(Some).ok_or(unsure));
            parser.day_first = match (order, choices.day_first) {
                (Ok(Some(day_first)), _) | (_, Some(day_first)) => day_first,
                (Ok(None), None) => true,
                (Err((line, example)), None) => {
                    parser.history.questions.push(Question::Dates {
                        file: table.name.clone(),
                        line: line as u32,
                        example,
                    });
                    continue;
                }
            };
            parser.read_table(table);
        }
        let unknown = parser.types.into_iter().filter(|(_, (is_film, ..))| is_film.is_none());
        history.questions.extend(unknown.map(|(name, (_, rows, example))| Question::Type { name, rows, example }));
    }
}

/// A list of ratings alone has the current ones, so it is read last.
fn has_current_ratings(table: &Table) -> bool {
    table.has(Column::Stars) && !table.has(Column::Watched) && !table.has(Column::Review)
}

fn is_watchlist(table: &Table) -> bool {
    table.name.to_lowercase().contains("watchlist")
}

/// Whether the day comes first, if the file has dates for which it matters. Fails with one that could be either.
fn date_order(table: &Table) -> Result<Option<bool>, (u64, String)> {
    let (mut seen, mut unsure) = ([false; 2], None);
    for (line, row) in &table.rows {
        for cell in [Column::Logged, Column::Watched]
            .map(|column| table.cell(row, column))
            .into_iter()
            .filter(|cell| !cell.is_empty())
        {
            if let ParsedDate::Either(day_first, month_first) = dates::read(cell) {
                seen = [seen[0] || month_first.is_none(), seen[1] || day_first.is_none()];
                unsure = unsure.or_else(|| day_first.and(month_first).map(|_| (*line, cell.to_owned())));
            }
        }
    }
    if seen[0] != seen[1] { Ok(Some(seen[0])) } else { unsure.map_or(Ok(None), Err) }
}

struct Parser<'a> {
    choices: &'a Choices,
    history: &'a mut History,
    /// Each title type: whether it is a film's, its rows, and a title that has it.
    types: BTreeMap<String, (Option<bool>, u32, String)>,
    day_first: bool,
}

impl Parser<'_> {
    fn read_table(&mut self, table: &Table) {
        for (line, row) in &table.rows {
            let mut notes = Vec::new();
            match self.record(table, row, &mut notes) {
                Ok(record) => self.history.add(record, has_current_ratings(table)),
                Err(why) => {
                    self.history.skipped += 1;
                    notes = vec![format!("skipped, since {why}")];
                }
            }
            let title = || one_line(table.cell(row, Column::Title), 60);
            let remarks = notes.into_iter().map(|note| format!("{}, line {line}, “{}”: {note}.", table.name, title()));
            self.history.remarks.extend(remarks);
        }
    }

    fn record(&mut self, table: &Table, row: &StringRecord, notes: &mut Vec<String>) -> Result<Record, String> {
        let cell = |column| table.cell(row, column);
        if row.iter().skip(table.width).any(|extra| !extra.trim().is_empty()) {
            return Err("it has more cells than the header".into());
        }
        // Only Matinee's own export, which has no Letterboxd links, guards its cells.
        let text = |column| if table.has(Column::Uri) { cell(column) } else { cells::unguarded(cell(column)) };
        let title = Some(one_line(&text(Column::Title).split_whitespace().collect::<Vec<_>>().join(" "), 300))
            .filter(|title| !title.is_empty());
        self.check_type(cell(Column::Type), title.as_deref())?;
        let mut film = Work {
            title,
            year: cells::whole_number(cell(Column::Year)).filter(|year| YEARS.contains(year)),
            ..Work::blank(Medium::Film)
        };
        film.add_reference(cell(Column::Imdb));
        if film.id(Scheme::Imdb).is_none() && film.title.is_none() {
            return Err("it has neither an IMDb id nor a title".into());
        }
        let mut read = |column, what: &str, value: bool| {
            notes.extend(
                (!value && !cell(column).is_empty())
                    .then(|| format!("“{}” is not {what}, and is left out", one_line(cell(column), 40))),
            );
        };
        read(Column::Year, "a year", film.year.is_some());
        let [logged, watched] = [Column::Logged, Column::Watched].map(|column| self.day(cell(column)));
        read(Column::Logged, "a date", logged.is_some());
        read(Column::Watched, "a date", watched.is_some());
        let points = cells::whole_number(cell(Column::Points))
            .filter(|points| (1..=10).contains(points))
            .map(|points| points as u8);
        let stars = cells::stars(cell(Column::Stars));
        read(Column::Points, "a rating from 1 to 10", points.is_some());
        read(Column::Stars, "a rating from 0.5 to 5", stars.is_some());

        let on = logged.or(watched);
        let mut record = Record::of(film);
        let (half_stars, text) = (points.or(stars), cells::plain_text(text(Column::Review)));
        record.rating = half_stars.map(|half_stars| Rating { half_stars, on: logged, as_of: on });
        let is_reviewed = half_stars.is_some() || !text.is_empty();
        if watched.is_some() || !text.is_empty() {
            let is_rewatch = cells::is_yes(cell(Column::Rewatch));
            record.add_entry(Entry { day: watched, written_on: logged, half_stars, text, is_rewatch, ..Entry::new() });
        }
        match (is_watchlist(table) && !is_reviewed, table.has(Column::Type) && !is_reviewed) {
            (true, _) => record.wanted_at = Some(logged.map_or(0, Day::noon)),
            (_, true) => return Err("it has no rating".into()),
            _ => record.status = Some(WorkStatus::Done),
        }
        Ok(record)
    }

    fn check_type(&mut self, name: &str, title: Option<&str>) -> Result<(), String> {
        if name.is_empty() {
            return Ok(());
        }
        let judged = || self.choices.types.get(&name.to_lowercase()).copied().or_else(|| cells::is_film_type(name));
        let (is_film, rows, _) =
            self.types.entry(name.to_owned()).or_insert_with(|| (judged(), 0, title.unwrap_or_default().to_owned()));
        *rows += 1;
        self.history.not_films += u32::from(*is_film == Some(false));
        match is_film {
            Some(true) => Ok(()),
            Some(false) => Err(format!("its type, “{}”, is not a film’s", one_line(name, 40))),
            None => Err(format!("its type, “{}”, is not known", one_line(name, 40))),
        }
    }

    fn day(&self, cell: &str) -> Option<Day> {
        match Some(cell).filter(|cell| !cell.is_empty()).map(dates::read)? {
            ParsedDate::Sure(day) => Some(day),
            ParsedDate::Either(day_first, month_first) => {
                if self.day_first {
                    day_first.or(month_first)
                } else {
                    month_first.or(day_first)
                }
            }
            ParsedDate::Unreadable => None,
        }
    }
}
