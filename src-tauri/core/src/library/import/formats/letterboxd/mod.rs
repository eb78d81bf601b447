//! Letterboxd's export: a table each for the diary, reviews, ratings, watched films, the watchlist, likes and lists.

mod films;
mod lists;
mod sifting;

pub use self::{films::Films, sifting::sift};
use crate::{
    library::import::{
        ColumnRole as Role, cells,
        history::Loss,
        row::Row,
        tables::{Header, Line, Reader},
    },
    protocol::work::{Medium, Scheme, letterboxd_id},
};

const COLUMNS: [(&str, Role); 9] = [
    ("name", Role::Title),
    ("year", Role::Year),
    ("letterboxduri", Role::Letterboxd),
    ("date", Role::Rated),
    ("rating", Role::Rating),
    ("rewatch", Role::Rewatch),
    ("review", Role::Text),
    ("tags", Role::Tags),
    ("watcheddate", Role::Watched),
];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Part {
    /// The diary, or reviews.
    Entries,
    Ratings,
    /// Watched films, the watchlist or likes. Only the file's name tells which.
    Marks,
    List,
    Favourites,
}

impl Part {
    pub fn of(header: &Header) -> Option<Self> {
        if header.keys() == ["favoritefilms"] {
            Some(Self::Favourites)
        } else if header.has_all(&["position", "name", "year", "url"]) {
            Some(Self::List)
        } else if !header.has_all(&["name", "year", "letterboxduri"]) {
            None
        } else if header.has_any(&["watcheddate", "review"]) {
            Some(Self::Entries)
        } else {
            Some(if header.has("rating") { Self::Ratings } else { Self::Marks })
        }
    }
}

pub fn read(part: Part, reader: &mut Reader, films: &Films) -> Option<()> {
    reader.name_columns(&COLUMNS);
    match part {
        Part::Entries => reader.read_rows(|line| entry(line, films)),
        Part::Ratings => reader.read_rows(|line| Ok(Row { is_seen: true, ..line.row(Medium::Film)? })),
        Part::Marks => {
            let purpose = reader.settle_purpose(None)?;
            reader.read_rows_as(purpose, |line| line.row(Medium::Film))
        }
        Part::List => return lists::read(reader),
        Part::Favourites => return lists::read_favourites(reader, films),
    }?;
    // Those that the user has added in a spreadsheet.
    for position in 0..reader.table.header.names.len() {
        if reader.roles.iter().all(|(_, own)| *own != position) {
            reader.leave_column(position);
        }
    }
    Some(())
}

fn entry(line: &mut Line, films: &Films) -> Result<Row, Loss> {
    let mut row = Row { is_seen: true, ..line.row(Medium::Film)? };
    row.text = cells::plain_text(&row.text);
    // A short link names the entry. A page's address, as in old exports, names the film, and may name the entry too.
    let link = line.cell(Role::Letterboxd);
    let is_short = row.work.id(Scheme::Letterboxd).is_some_and(|id| id.contains("//boxd.it/"));
    let name = if is_short { row.work.ids.remove(&Scheme::Letterboxd) } else { entry_page(link) };
    row.source = name.filter(|_| row.is_entry()).map(|name| format!("letterboxd:{name}"));
    if row.work.id(Scheme::Letterboxd).is_none_or(|id| films.by_id(id).is_none()) {
        match films.id_of(&row) {
            Ok(id) => row.work.ids.extend(id.map(|id| (Scheme::Letterboxd, id.to_owned()))),
            Err(count) if row.work.ids.is_empty() => line.remark(&format!(
                "{count} films have this title and year, and the export does not show which this is, so it is kept apart"
            )),
            Err(_) => {}
        }
    }
    Ok(row)
}

/// Of `letterboxd.com/NAME/film/TITLE/`, with a number after it for a later entry.
fn entry_page(link: &str) -> Option<String> {
    letterboxd_id(link)?;
    let (_, path) = link.split_once("letterboxd.com/")?;
    (!path.starts_with("film/")).then(|| format!("https://letterboxd.com/{}/", path.trim_end_matches('/')))
}
