//! Criticker's ratings. The site allows 0 to 100, and each user chooses how much of that to use.

use crate::{
    library::import::{
        ColumnRole as Role,
        row::Row,
        tables::{Header, Reader},
    },
    protocol::work::Medium,
};

const COLUMNS: [(&str, Role); 8] = [
    ("score", Role::Rating),
    ("rating", Role::Rating),
    ("filmname", Role::Title),
    ("year", Role::Year),
    ("daterated", Role::Rated),
    ("datewatched", Role::Watched),
    ("minireview", Role::Text),
    ("imdbid", Role::Imdb),
];

pub fn is_header(header: &Header) -> bool {
    header.has_all(&["filmname", "minireview"])
}

pub fn read(reader: &mut Reader) -> Option<()> {
    reader.name_columns(&COLUMNS);
    reader.scale.starts_at_zero = true;
    reader.settle_scale(None)?;
    reader.read_rows(|line| {
        let medium = if line.cell("url").contains("criticker.com/tv/") { Medium::Series } else { Medium::Film };
        Ok(Row { is_seen: true, is_current_rating: true, ..line.row(medium)? })
    })
}
