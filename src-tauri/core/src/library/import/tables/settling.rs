//! What a whole table shows of its scale, its purpose and its dates. Where it does not show, the user is asked.

use super::{Reader, Scale, Table, cell};
use crate::library::import::{
    ColumnRole, FilePurpose, Question,
    dates::{self, ParsedDate},
    excerpt::excerpt,
    file_names,
    formats::Format,
    scales::Numbers,
};

/// The columns of dates in which one file can show another's order of day and month.
const DATE_KEYS: [&str; 6] = ["date", "watcheddate", "daterated", "created", "dateread", "dateadded"];

/// Another file of the same service may show the order of day and month.
pub struct DateOrders<'a> {
    tables: &'a [(Format, &'a Table)],
    /// Found when it is first needed.
    shown: Option<Vec<Option<bool>>>,
}

impl<'a> DateOrders<'a> {
    pub fn new(tables: &'a [(Format, &'a Table)]) -> Self {
        Self { tables, shown: None }
    }

    fn beside(&mut self, table: &Table) -> Option<bool> {
        let order = |table: &Table| date_order(table, &DATE_KEYS.map(|key| table.header.position(key))).ok()?;
        let shown = self.shown.get_or_insert_with(|| self.tables.iter().map(|(_, table)| order(table)).collect());
        let service = |(format, table): &(Format, &Table)| format.service(&table.header);
        let own = self.tables.iter().find(|(_, other)| other.name == table.name).map(service)?;
        self.tables.iter().zip(shown.iter()).find_map(|(other, order)| order.filter(|_| service(other) == own))
    }
}

impl Reader<'_, '_> {
    /// Whether the day comes first. `None` once it has asked.
    pub(super) fn day_first(&mut self) -> Option<bool> {
        let roles = [ColumnRole::Rated, ColumnRole::Watched].map(|role| self.position(role));
        let columns: Vec<_> = roles.into_iter().chain([self.added_column]).collect();
        let (line, example) = match date_order(self.table, &columns) {
            Ok(shown) => return shown.or(self.choices.day_first).or(Some(true)),
            Err(unsure) => unsure,
        };
        let order = self.date_orders.beside(self.table).or(self.choices.day_first);
        if order.is_none() {
            self.history.questions.push(Question::Dates { file: self.table.name.clone(), line: line as u32, example });
        }
        order
    }

    /// Tells the scale from the whole column of ratings. `usual` is the format's own, if the column fits it.
    /// `None` once it has asked.
    pub fn settle_scale(&mut self, usual: Option<u16>) -> Option<()> {
        let position = self.position(ColumnRole::Rating);
        let numbers = Numbers::of(self.table.column(position));
        let Some(position) = position.filter(|_| !numbers.is_empty()) else { return Some(()) };
        let (file, candidates) = (self.table.name.clone(), numbers.candidates());
        let usual = usual.filter(|usual| candidates.contains(usual));
        // A header such as `Rating10` leaves no doubt.
        let chosen = self
            .choices
            .scales
            .get(&file, usual.filter(|best| *best == 10))
            .or(usual)
            .or_else(|| numbers.shown_scale());
        let (column, highest) = (self.table.header.names[position].clone(), numbers.highest().to_string());
        self.put(Question::Scale { file, column, highest, candidates, chosen }, chosen.is_some());
        self.scale = Scale { best: chosen?, ..self.scale };
        Some(())
    }

    /// For a table that only names works. `usual` is for where neither the file's name nor the user says.
    /// `None` once it has asked.
    pub fn settle_purpose(&mut self, usual: Option<FilePurpose>) -> Option<FilePurpose> {
        let file = self.table.name.clone();
        let named = file_names::purpose(&file);
        let chosen = self.choices.purposes.get(&file, named).or(usual);
        let Some((_, first)) = self.table.rows.first() else { return chosen.or(Some(FilePurpose::Watched)) };
        if named.is_none() {
            let names = [ColumnRole::Title, ColumnRole::Imdb, ColumnRole::Tmdb, ColumnRole::Isbn];
            let example = excerpt(cell(first, names.into_iter().find_map(|role| self.position(role))));
            self.put(Question::Purpose { file, rows: self.table.rows.len() as u32, example, chosen }, chosen.is_some());
        }
        chosen
    }

    pub fn put(&mut self, question: Question, is_settled: bool) {
        if is_settled { &mut self.history.settled } else { &mut self.history.questions }.push(question);
    }
}

/// Whether the day comes first, if the file has dates for which it matters. Fails with one that could be either.
fn date_order(table: &Table, columns: &[Option<usize>]) -> Result<Option<bool>, (u64, String)> {
    let (mut seen, mut unsure) = ([false; 2], None);
    for (line, row) in &table.rows {
        let starts_with_year = |cell: &str| cell.bytes().take_while(u8::is_ascii_digit).count() == 4;
        let cells = columns.iter().map(|column| cell(row, *column));
        for cell in cells.filter(|cell| !cell.is_empty() && !starts_with_year(cell)) {
            if let ParsedDate::Either(day_first, month_first) = dates::read(cell) {
                seen = [seen[0] || month_first.is_none(), seen[1] || day_first.is_none()];
                unsure = unsure.or_else(|| day_first.and(month_first).map(|_| (*line, cell.to_owned())));
            }
        }
    }
    if seen[0] != seen[1] { Ok(Some(seen[0])) } else { unsure.map_or(Ok(None), Err) }
}
