//! A list's file has two tables: the list itself, and its films. The profile's favourites become a list too.

use super::Films;
use crate::{
    library::{
        import::{
            ColumnRole as Role, cells,
            dates::{self, ParsedDate},
            file_names,
            row::Row,
            tables::{Header, Reader, Table, cell},
        },
        work_list::{ListItem, StoredList},
    },
    protocol::work::{Medium, letterboxd_id},
};

const COLUMNS: [(&str, Role); 4] =
    [("name", Role::Title), ("year", Role::Year), ("url", Role::Letterboxd), ("description", Role::Note)];

pub fn read(reader: &mut Reader) -> Option<()> {
    reader.name_columns(&COLUMNS);
    let unnamed = || StoredList { name: file_names::list_name(&reader.table.name), ..StoredList::default() };
    let list = described_list(reader.table).unwrap_or_else(unnamed);
    reader.read_list(list, |line| {
        let row = line.row(Medium::Film)?;
        Ok(Row { note: cells::plain_text(&row.note), ..row })
    })
}

/// The export does not say whether a list is ranked: every list has positions.
fn described_list(table: &Table) -> Option<StoredList> {
    let headers = table.preamble.iter().map(Header::of);
    let (header, row) =
        headers.zip(table.preamble.iter().skip(1)).find(|(header, _)| header.has_all(&["name", "url"]))?;
    let cell = |key| cell(row, header.position(key));
    Some(StoredList {
        name: cells::title(cell("name"))?,
        description: cells::plain_text(cell("description")),
        tags: cells::comma_separated(cell("tags")),
        made_on: if let ParsedDate::Sure(day) = dates::read(cell("date")) { Some(day) } else { None },
        source: Some(cell("url")).filter(|url| url.contains('/')).map(|url| format!("letterboxd:{url}")),
        ..StoredList::default()
    })
}

/// They are only links, which the other files give names.
pub fn read_favourites(reader: &mut Reader, films: &Films) -> Option<()> {
    let mut items = Vec::new();
    for link in reader.table.column(Some(0)).flat_map(cells::comma_separated) {
        match letterboxd_id(&link).and_then(|id| films.by_id(&id)) {
            Some(work) => items.push(ListItem { work: work.clone(), note: String::new() }),
            None => reader.history.leave("Favourites that no other file of the export names", 1),
        }
    }
    if !items.is_empty() {
        let (name, source) = ("Favourites".to_owned(), Some("letterboxd:favourites".to_owned()));
        reader.export.add_list(StoredList { name, source, items, ..StoredList::default() });
    }
    Some(())
}
