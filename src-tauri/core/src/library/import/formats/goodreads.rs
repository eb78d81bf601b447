//! Goodreads' library: a row for each book, with only its last reading. Its shelves become lists.

use crate::{
    library::import::{
        ColumnRole as Role, cells,
        history::Loss,
        row::{self, Row},
        tables::{Header, Line, Reader, Scale},
    },
    library::record::WorkStatus,
    protocol::work::{Medium, Scheme},
};

const COLUMNS: [(&str, Role); 7] = [
    ("title", Role::Title),
    ("isbn13", Role::Isbn),
    ("isbn", Role::Isbn),
    ("dateread", Role::Watched),
    ("myreview", Role::Text),
    ("privatenotes", Role::Note),
    ("exclusiveshelf", Role::Status),
];
pub const UNDATED_READINGS: &str = "Earlier readings, which the export only counts";
const BUILT_IN_SHELVES: [&str; 4] = ["read", "to-read", "currently-reading", "did-not-finish"];

pub fn is_header(header: &Header) -> bool {
    header.has_all(&["title", "myrating"]) && header.has_any(&["bookid", "exclusiveshelf"])
}

pub fn read(reader: &mut Reader) -> Option<()> {
    reader.name_columns(&COLUMNS);
    reader.added_column = reader.table.header.position("dateadded");
    reader.read_rows(row)
}

fn row(line: &mut Line) -> Result<Row, Loss> {
    let mut work = line.work(Medium::Book, line.cell(Role::Title));
    row::add_id(&mut work, Scheme::Isbn, line.cell("isbn").trim_matches(['=', '"']));
    row::add_id(&mut work, Scheme::Goodreads, line.cell("bookid"));
    let year = Some(line.cell("originalpublicationyear")).filter(|year| !year.is_empty());
    let year = cells::whole_number(year.unwrap_or(line.cell("yearpublished")));
    work.year = year.filter(|year| work.format().years().contains(year));

    let mut row = Row { is_current_rating: true, ..line.row_of(work)? };
    row.creators.extend(cells::title(line.cell("author")));
    row.creators.extend(cells::comma_separated(line.cell("additionalauthors")));
    let rating = line.cell("myrating");
    if cells::whole_number(rating) != Some(0) {
        row.half_stars = line.half_stars(rating, Scale::up_to(5));
    }
    row.is_spoiler = cells::is_yes(line.cell("spoiler")) || row.text.contains("<spoiler>");
    row.text = cells::plain_text(&row.text.replace("<spoiler>", "").replace("</spoiler>", ""));
    row.note = cells::plain_text(&row.note);
    match cells::progress(line.cell(Role::Status)) {
        Some(progress) => row.set_progress(progress),
        None => row.is_seen = line.cell(Role::Status).is_empty(),
    }
    let readings = cells::whole_number(line.cell("readcount")).unwrap_or(0);
    row.is_rewatch = readings > 1 && row.watched_on.is_some() && row.status != Some(WorkStatus::InProgress);
    line.reader.history.leave(UNDATED_READINGS, readings.saturating_sub(1).into());

    let shelves = cells::comma_separated(&format!("{},{}", line.cell("bookshelves"), line.cell(Role::Status)));
    for shelf in shelves.into_iter().filter(|shelf| !BUILT_IN_SHELVES.contains(&&**shelf)) {
        line.reader.export.shelve(&row, "goodreads", shelf);
    }
    Ok(row)
}
