//! Trakt's CSV files, one each for ratings, history and a list; and its JSON export.

mod backup;
mod items;

pub use self::backup::TraktBackup;
use crate::{
    library::import::{
        ColumnRole as Role, FilePurpose, cells,
        history::Loss,
        row::Row,
        tables::{Header, Line, Reader, Scale},
    },
    protocol::work::Medium,
};

const COLUMNS: [(&str, Role); 9] = [
    ("type", Role::Type),
    ("title", Role::Title),
    ("year", Role::Year),
    ("imdbid", Role::Imdb),
    ("tmdbid", Role::Tmdb),
    ("rating", Role::Rating),
    ("ratedat", Role::Rated),
    ("watchedat", Role::Watched),
    ("notes", Role::Note),
];

pub fn is_header(header: &Header) -> bool {
    let has_its_times = header.has_any(&["ratedat", "listedat"]) && header.has_all(&["type", "imdbid"]);
    header.has("title") && (header.has_any(&["traktid", "traktrating"]) || has_its_times)
}

pub fn read(reader: &mut Reader) -> Option<()> {
    reader.name_columns(&COLUMNS);
    reader.scale = Scale::up_to(10);
    let header = &reader.table.header;
    reader.added_column = header.position("listedat");
    if header.has("listedat") || !header.has_any(&["ratedat", "rating", "watchedat", "collectedat"]) {
        let purpose = reader.settle_purpose(header.has("listedat").then_some(FilePurpose::Watchlist))?;
        return reader.read_rows_as(purpose, |line| match &*line.cell(Role::Type).to_lowercase() {
            "season" | "episode" => Err(part_of_series()),
            _ => line.row(Medium::Film),
        });
    }
    reader.read_rows(seen_row)
}

fn seen_row(line: &mut Line) -> Result<Row, Loss> {
    if line.cell(Role::Rating).is_empty() && line.cell(Role::Watched).is_empty() {
        let is_collected = !line.cell("collectedat").is_empty();
        return Err(if is_collected { collected() } else { Loss::new("Rows without a rating", "it has no rating") });
    }
    match &*line.cell(Role::Type).to_lowercase() {
        "season" => Err(part_of_series()),
        // The title and the ids are its series'.
        "episode" => {
            let series = line.work(Medium::Series, line.cell(Role::Title));
            let mut row = line.row_of(series)?;
            let [season, number] = ["seasonnumber", "episodenumber"].map(|key| cells::whole_number(line.cell(key)));
            row.set_episode(season, number)?;
            Ok(row)
        }
        _ => Ok(Row { is_seen: true, is_current_rating: true, ..line.row(Medium::Film)? }),
    }
}

fn part_of_series() -> Loss {
    Loss::of_type(
        "Ratings of seasons, and comments on or listings of seasons and episodes",
        "it is about a season or an episode, and not the whole series",
    )
}

fn collected() -> Loss {
    Loss::new("Titles in your collection", "the library does not keep what you own")
}
