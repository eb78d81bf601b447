//! MovieLens's ratings, wishlist and tags. They have no dates, and the year is in the title.

use crate::{
    library::import::{
        ColumnRole as Role, FilePurpose, cells,
        history::Loss,
        row::Row,
        tables::{Header, Line, Reader},
    },
    protocol::work::{Medium, YEARS},
};

const COLUMNS: [(&str, Role); 4] =
    [("imdbid", Role::Imdb), ("tmdbid", Role::Tmdb), ("title", Role::Title), ("rating", Role::Rating)];
/// They are written after the title, as in a library's catalogue.
const ARTICLES: [&str; 20] = [
    "The", "A", "An", "Le", "La", "Les", "L'", "Un", "Une", "Der", "Die", "Das", "Ein", "El", "Los", "Las", "Il", "Lo",
    "Det", "Den",
];

pub fn is_header(header: &Header) -> bool {
    header.has_all(&["movieid", "imdbid", "title"]) && header.has_any(&["averagerating", "tag"])
}

pub fn read(reader: &mut Reader) -> Option<()> {
    reader.name_columns(&COLUMNS);
    if reader.table.header.has("rating") {
        reader.read_rows(|line| Ok(Row { is_seen: true, ..row(line)? }))
    } else if reader.table.header.has("tag") {
        // A tag does not show that the film was seen, so it is a list.
        reader.read_rows(|line| {
            let row = row(line)?;
            let tag = cells::title(line.cell("tag")).ok_or_else(|| Loss::new("Rows without a tag", "it has no tag"))?;
            line.reader.export.shelve(&row, "movielens", tag);
            Ok(row)
        })
    } else {
        let purpose = reader.settle_purpose(Some(FilePurpose::Watchlist))?;
        reader.read_rows_as(purpose, row)
    }
}

fn row(line: &mut Line) -> Result<Row, Loss> {
    let (title, year) = title_and_year(&cells::title(line.cell(Role::Title)).unwrap_or_default());
    let mut work = line.work(Medium::Film, &title);
    work.year = year;
    line.row_of(work)
}

/// From such as `Tin Orchard, The (Verger de fer, Le) (1974)`.
fn title_and_year(cell: &str) -> (String, Option<u16>) {
    let dated = last_brackets(cell).and_then(|(title, year)| Some((title, year.parse().ok()?)));
    let dated = dated.filter(|(_, year)| YEARS.contains(year));
    let mut title = dated.map_or(cell, |(title, _)| title);
    let mut other_titles = Vec::new();
    while let Some((rest, other)) = last_brackets(title) {
        other_titles.push(format!(" ({})", article_first(other)));
        title = rest;
    }
    other_titles.reverse();
    (article_first(title) + &other_titles.concat(), dated.map(|(_, year)| year))
}

fn last_brackets(text: &str) -> Option<(&str, &str)> {
    text.strip_suffix(')')?.rsplit_once(" (")
}

fn article_first(title: &str) -> String {
    match title.rsplit_once(", ").filter(|(_, article)| ARTICLES.contains(article)) {
        Some((rest, article @ "L'")) => format!("{article}{rest}"),
        // "Die, Mommie, Die" has no article.
        Some((rest, article)) if !rest.starts_with(&format!("{article},")) => format!("{article} {rest}"),
        _ => title.to_owned(),
    }
}
