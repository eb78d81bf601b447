//! IMDb's ratings, watchlist and lists. All but the ratings have a `Position`.

use crate::{
    library::import::{
        ColumnRole as Role, FilePurpose, file_names,
        history::Loss,
        row::Row,
        tables::{Header, Line, Reader, Scale},
    },
    protocol::work::Medium,
};

const COLUMNS: [(&str, Role); 10] = [
    ("const", Role::Imdb),
    ("title", Role::Title),
    ("originaltitle", Role::Title),
    ("name", Role::Title),
    ("year", Role::Year),
    ("titletype", Role::Type),
    ("yourrating", Role::Rating),
    ("yourated", Role::Rating),
    ("daterated", Role::Rated),
    ("description", Role::Note),
];

pub fn is_header(header: &Header) -> bool {
    header.has("const") && header.has_any(&["yourrating", "yourated", "position"])
}

pub fn read(reader: &mut Reader) -> Option<()> {
    reader.name_columns(&COLUMNS);
    reader.scale = Scale::up_to(10);
    let table = reader.table;
    let are_all_rated = table.column(reader.position(Role::Rating)).all(|rating| !rating.is_empty());
    // Until 2017 the ratings were a list like any other, and a row was created when the title was rated.
    let is_old_ratings = table.header.has("yourated") && are_all_rated && file_names::purpose(&table.name).is_none();
    if is_old_ratings || !table.header.has("position") {
        reader.roles.extend(table.header.position("created").map(|position| (Role::Rated, position)));
        return reader.read_rows(|line| match row(line)? {
            _ if line.cell(Role::Rating).is_empty() => Err(Loss::new("Rows without a rating", "it has no rating")),
            row => Ok(Row { is_seen: true, ..row }),
        });
    }
    reader.added_column = table.header.position("created");
    // A list's own id is `ls` and a number. Nobody's watchlist has only titles that they have rated.
    let is_list = file_names::words(&table.name) == ["ls"] || (are_all_rated && !table.rows.is_empty());
    let purpose = reader.settle_purpose(Some(if is_list { FilePurpose::List } else { FilePurpose::Watchlist }))?;
    reader.read_rows_as(purpose, row)
}

fn row(line: &mut Line) -> Result<Row, Loss> {
    if line.cell(Role::Imdb).starts_with("nm") {
        return Err(Loss::of_type("People on lists", "it is a person"));
    }
    line.row(Medium::Film)
}
