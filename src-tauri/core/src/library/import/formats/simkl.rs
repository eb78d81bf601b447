//! Simkl's CSV backup: a row for each title, with its status. Of a series it names only the last episode.

use crate::{
    library::{
        import::{
            ColumnRole as Role,
            cells::{self, Progress},
            history::Loss,
            row::Row,
            tables::{Header, Line, Reader, Scale},
        },
        record::{Episode, WorkStatus},
    },
    protocol::work::{Medium, Scheme},
};

const COLUMNS: [(&str, Role); 11] = [
    ("title", Role::Title),
    ("type", Role::Type),
    ("year", Role::Year),
    ("watchlist", Role::Status),
    ("watcheddate", Role::Watched),
    ("rating", Role::Rating),
    ("memo", Role::Text),
    ("tmdb", Role::Tmdb),
    ("tmdbid", Role::Tmdb),
    ("imdb", Role::Imdb),
    ("imdbid", Role::Imdb),
];

pub fn is_header(header: &Header) -> bool {
    header.has("simklid") || header.has_all(&["lastepwatched", "watchlist"])
}

pub fn read(reader: &mut Reader) -> Option<()> {
    reader.name_columns(&COLUMNS);
    reader.scale = Scale::up_to(10);
    reader.read_rows(row)
}

fn row(line: &mut Line) -> Result<Row, Loss> {
    let mut row = line.row(Medium::Film)?;
    let (status, last) = (line.cell(Role::Status), line.cell("lastepwatched"));
    let episode = season_and_number(last).filter(|_| row.work.medium == Medium::Series);
    line.check(last, episode.is_some(), "Episodes without their series, season and number", "a season and an episode");
    // An anime without episodes may be a film, and TMDB numbers films and series apart.
    if line.cell(Role::Type).eq_ignore_ascii_case("anime") && last.is_empty() && row.work.title.is_some() {
        row.work.ids.remove(&Scheme::Tmdb);
    }
    if let Some((season, number)) = episode {
        row.episodes.push(Episode { season, number, day: row.watched_on.take(), half_stars: None });
    }
    let progress = cells::progress(status);
    line.check(status, progress.is_some(), "Statuses that are not known", "a status");
    with_progress(row, progress)
}

/// Only for what is completed is Simkl's date the day of a viewing.
pub fn with_progress(mut row: Row, progress: Option<Progress>) -> Result<Row, Loss> {
    row.is_current_rating = true;
    if let Some(progress) = progress {
        if progress != Progress::Begun(WorkStatus::Done) {
            row.added_on = row.added_on.or(row.watched_on.take());
        }
        row.set_progress(progress);
    }
    if row.is_blank() { Err(Loss::new("Rows without a status", "it has no known status")) } else { Ok(row) }
}

/// Of `s1e4` or `S01E04`.
pub fn season_and_number(text: &str) -> Option<(u16, u16)> {
    let (season, number) = text.strip_prefix(['s', 'S'])?.split_once(['e', 'E'])?;
    season.trim().parse().ok().zip(number.parse().ok())
}
