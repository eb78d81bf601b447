//! TMDB's ratings, watchlist and lists, which have one header. Its `Rating` is the site's average, and is never read.

use crate::{
    library::import::{
        ColumnRole as Role, FilePurpose, dates, file_names,
        history::Loss,
        row::{self, Row},
        tables::{Header, Line, Reader, Scale},
    },
    protocol::work::{Medium, YEARS},
};

const COLUMNS: [(&str, Role); 6] = [
    ("tmdbid", Role::Tmdb),
    ("imdbid", Role::Imdb),
    ("type", Role::Type),
    ("name", Role::Title),
    ("yourrating", Role::Rating),
    ("daterated", Role::Rated),
];

pub fn is_header(header: &Header) -> bool {
    header.has_all(&["tmdbid", "type", "name", "releasedate"])
}

pub fn read(reader: &mut Reader) -> Option<()> {
    reader.name_columns(&COLUMNS);
    reader.scale = Scale::up_to(10);
    let name = &reader.table.name;
    let is_told = reader.choices.purposes.get(name, file_names::purpose(name)).is_some();
    if !is_told && reader.table.column(reader.position(Role::Rating)).all(|rating| !rating.is_empty()) {
        return reader.read_rows(|line| Ok(Row { is_seen: true, ..row(line)? }));
    }
    let purpose = reader.settle_purpose(Some(FilePurpose::Watchlist))?;
    if is_told {
        return reader.read_rows_as(purpose, row);
    }
    reader.read_rows(|line| {
        let is_rated = !line.cell(Role::Rating).is_empty();
        Ok(Row { is_seen: is_rated, is_wanted: !is_rated, ..row(line)? })
    })
}

fn row(line: &mut Line) -> Result<Row, Loss> {
    // Its ids and its name are then the episode's own.
    if !line.cell("seasonnumber").is_empty() || !line.cell("episodenumber").is_empty() {
        return Err(Loss { why: "it is an episode whose series is not named".into(), ..row::unnumbered_episode() });
    }
    let (mut row, released) = (line.row(Medium::Film)?, line.cell("releasedate"));
    row.work.year = dates::year(released).filter(|year| YEARS.contains(year));
    line.check(released, row.work.year.is_some(), "Years that could not be read", "a date");
    Ok(row)
}
