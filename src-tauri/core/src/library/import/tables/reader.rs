//! Goes through one table for a format's reader, and accounts for every row.

use std::collections::HashMap;

use super::{Line, Scale, Table, settling::DateOrders};
use crate::{
    library::{
        import::{
            ColumnRole, FilePurpose, cells, file_names,
            gathering::Gathering,
            history::{History, Loss},
            importer::Choices,
            row::Row,
            title_types::TitleType,
        },
        work_list::{ListItem, StoredList},
    },
    protocol::person::one_line,
};

pub struct Reader<'a, 't> {
    pub table: &'t Table,
    pub choices: &'a Choices,
    pub history: &'a mut History,
    pub export: &'a mut Gathering,
    pub roles: Vec<(ColumnRole, usize)>,
    /// Of the day on which a row was put on a list or a shelf.
    pub added_column: Option<usize>,
    pub scale: Scale,
    pub(super) date_orders: &'a mut DateOrders<'t>,
    /// What each title type has been found to mean.
    pub(super) types: HashMap<&'t str, Option<TitleType>>,
    pub(super) rounded_ratings: u32,
}

impl<'a, 't> Reader<'a, 't> {
    pub(super) fn new(
        table: &'t Table,
        choices: &'a Choices,
        history: &'a mut History,
        export: &'a mut Gathering,
        date_orders: &'a mut DateOrders<'t>,
    ) -> Self {
        let (roles, added_column, types, rounded_ratings) = Default::default();
        let scale = Scale::up_to(5);
        Self { table, choices, history, export, roles, added_column, scale, date_orders, types, rounded_ratings }
    }

    /// By the header's keys. Of two for one role, the earlier wins.
    pub fn name_columns(&mut self, keys: &[(&str, ColumnRole)]) {
        self.roles = keys.iter().filter_map(|(key, role)| Some((*role, self.table.header.position(key)?))).collect();
    }

    pub fn position(&self, role: ColumnRole) -> Option<usize> {
        self.roles.iter().find(|(own, _)| *own == role).map(|(_, position)| *position)
    }

    /// Counts the cells of a column that is not taken.
    pub fn leave_column(&mut self, position: usize) {
        let count = self.table.column(Some(position)).filter(|cell| !cell.is_empty()).count();
        let name = Some(one_line(&self.table.header.names[position], 40)).filter(|name| !name.is_empty());
        let name = name.map_or_else(|| format!("column {}", position + 1), |name| format!("the column “{name}”"));
        self.history.leave(&format!("Cells in {name}"), count as u32);
    }

    /// `None` where it must first ask about the dates.
    pub fn read_rows(&mut self, read: impl FnMut(&mut Line<'_, 'a, 't>) -> Result<Row, Loss>) -> Option<()> {
        self.each_row(read, |export, row, _| export.add(row))
    }

    /// For a table that is the watchlist, a list or the like.
    pub fn read_rows_as(
        &mut self,
        purpose: FilePurpose,
        mut read: impl FnMut(&mut Line<'_, 'a, 't>) -> Result<Row, Loss>,
    ) -> Option<()> {
        if purpose == FilePurpose::List {
            let list = StoredList { name: file_names::list_name(&self.table.name), ..StoredList::default() };
            return self.read_list(list, read);
        }
        self.read_rows(|line| {
            let mut row = read(line)?;
            row.set_purpose(purpose);
            Ok(row)
        })
    }

    /// A row's note is its item's. Its rating and its entry, if it has any, are taken too.
    pub fn read_list(
        &mut self,
        mut list: StoredList,
        read: impl FnMut(&mut Line<'_, 'a, 't>) -> Result<Row, Loss>,
    ) -> Option<()> {
        let mut items = Vec::new();
        self.each_row(read, |export, mut row, position| {
            items.push((position, ListItem { work: row.work.clone(), note: std::mem::take(&mut row.note) }));
            export.add(row);
        })?;
        items.sort_by_key(|(position, _)| position.unwrap_or(u16::MAX));
        list.items = items.into_iter().map(|(_, item)| item).collect();
        self.export.add_list(list);
        Some(())
    }

    fn each_row(
        &mut self,
        mut read: impl FnMut(&mut Line<'_, 'a, 't>) -> Result<Row, Loss>,
        mut keep: impl FnMut(&mut Gathering, Row, Option<u16>),
    ) -> Option<()> {
        let (table, day_first) = (self.table, self.day_first()?);
        for (number, cells) in &table.rows {
            let mut line = Line { reader: self, cells, number: *number, day_first, losses: Vec::new() };
            let row = match cells.iter().skip(table.header.names.len()).all(|extra| extra.trim().is_empty()) {
                true => read(&mut line),
                false => Err(Loss::new("Rows with more cells than their header", "it has more cells than the header")),
            };
            let (title, position) = (line.cell(ColumnRole::Title), cells::whole_number(line.cell("position")));
            let (losses, place) = (line.losses, || format!("{}, line {number}", table.name));
            match row {
                Ok(row) => {
                    keep(self.export, row, position);
                    losses.into_iter().for_each(|loss| self.history.lose_cell(&place(), title, loss));
                }
                Err(loss) => self.history.skip_row(&place(), title, loss),
            }
        }
        if self.rounded_ratings > 0 {
            self.history.leave("Ratings finer than half a star, which are rounded", self.rounded_ratings);
            let count = self.rounded_ratings;
            self.history.remarks.push(format!("{}: ratings are rounded to half stars ({count} of them).", table.name));
        }
        Some(())
    }
}
