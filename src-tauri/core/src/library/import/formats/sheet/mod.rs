//! A home-made sheet, read by the roles of its columns. The format that Letterboxd imports is one with plain names.

mod headers;

pub use self::headers::{is_for_letterboxd, is_plain, layout};
use crate::{
    library::{
        import::{
            ColumnRole as Role, FilePurpose, Question,
            cells::{self, Progress},
            excerpt::excerpt,
            history::Loss,
            row::{self, Row},
            tables::{Line, Reader, Scale, cell},
        },
        record::WorkStatus,
    },
    protocol::work::{Medium, YEARS},
};

const SAMPLE_ROWS: usize = 5;
/// A row with none of these only names its work.
const TELLING: [Role; 4] = [Role::Rating, Role::Watched, Role::Text, Role::Status];

pub fn read(reader: &mut Reader) -> Option<()> {
    let medium = settle_columns(reader)?;
    let (table, header) = (reader.table, &reader.table.header);
    let is_letterboxds = is_for_letterboxd(header) || header.has_all(&["date", "name", "year"]);
    let key_of = |reader: &Reader, role| reader.position(role).map(|position| header.keys()[position].as_str());
    let rating_key = key_of(reader, Role::Rating);
    reader.settle_scale(match rating_key {
        Some("rating10" | "yourated") => Some(10),
        Some("yourrating") if header.has("imdbid") => Some(10),
        Some("rating") if is_letterboxds => Some(5),
        _ => None,
    })?;
    // Letterboxd takes either column, row by row.
    let other_rating = header.position("rating").filter(|_| rating_key == Some("rating10"));
    let is_netflixs = header.keys() == ["title", "date"];
    let read = |line: &mut Line| {
        let mut row = row(line, medium, is_netflixs)?;
        if other_rating.is_some() && row.half_stars.is_none() {
            row.half_stars = line.half_stars(line.cell("rating"), Scale::up_to(5));
        }
        Ok(row)
    };

    let telling: Vec<usize> = TELLING.iter().filter_map(|role| reader.position(*role)).chain(other_rating).collect();
    let is_list = header.has("position") && is_letterboxds && telling.iter().all(|own| header.keys()[*own] == "review");
    if is_list {
        reader.roles.iter_mut().filter(|(role, _)| *role == Role::Text).for_each(|(role, _)| *role = Role::Note);
        reader.read_rows_as(FilePurpose::List, read)?;
    } else {
        let is_bare = |row| telling.iter().all(|own| cell(row, Some(*own)).is_empty());
        let is_of_seen_works = !telling.is_empty() && reader.position(Role::Status).is_none();
        let is_clear = is_of_seen_works || !table.rows.iter().any(|(_, row)| is_bare(row));
        read_with_purpose(reader, is_clear.then_some(FilePurpose::Watched), read)?;
    }
    for (position, key) in header.keys().iter().enumerate() {
        let is_used = reader.roles.iter().any(|(_, own)| *own == position) || other_rating == Some(position);
        let is_order = is_list && key == "position";
        if !is_used && !is_order {
            reader.leave_column(position);
        }
    }
    if key_of(reader, Role::Rated) == Some("date")
        && !is_letterboxds
        && !reader.choices.columns.contains_key(&table.name)
    {
        let remark = format!("{}: “Date” is taken for the day of a rating, and not of a viewing.", table.name);
        reader.history.remarks.push(remark);
    }
    Some(())
}

/// Gives the medium. `None` once it has asked.
fn settle_columns(reader: &mut Reader) -> Option<Medium> {
    let table = reader.table;
    let width = table.header.names.len();
    let chosen = reader.choices.columns.get(&table.name).filter(|mapping| mapping.roles.len() == width);
    let is_settled = chosen.is_some() || is_plain(&table.header);
    let mapping = chosen.cloned().unwrap_or_else(|| headers::propose(table));
    reader.roles = mapping.roles.iter().enumerate().filter_map(|(position, role)| Some(((*role)?, position))).collect();
    let sample = |row| (0..width).map(|position| excerpt(cell(row, Some(position)))).collect();
    let samples = table.rows.iter().take(SAMPLE_ROWS).map(|(_, row)| sample(row)).collect();
    let headers = table.header.names.iter().map(|name| excerpt(name)).collect();
    let medium = mapping.medium;
    reader.put(Question::Columns { file: table.name.clone(), headers, samples, mapping }, is_settled);
    is_settled.then_some(medium)
}

/// The purpose is that of the rows that only name their work.
fn read_with_purpose(
    reader: &mut Reader,
    usual: Option<FilePurpose>,
    read: impl Fn(&mut Line) -> Result<Row, Loss>,
) -> Option<()> {
    match reader.settle_purpose(usual)? {
        purpose @ (FilePurpose::List | FilePurpose::Liked) => reader.read_rows_as(purpose, read),
        purpose => reader.read_rows(|line| {
            let mut row = read(line)?;
            if row.half_stars.is_none() && row.watched_on.is_none() && row.status.is_none() && !row.is_wanted {
                row.set_purpose(purpose);
            }
            Ok(row)
        }),
    }
}

fn row(line: &mut Line, medium: Medium, is_netflixs: bool) -> Result<Row, Loss> {
    let title = cells::title(&without_guard(line.cell(Role::Title))).unwrap_or_default();
    // Netflix writes `Series: Season 1: Episode`.
    if is_netflixs && (title.matches(": ").count() > 1 || title.contains(": Episode ")) {
        return Err(row::unnumbered_episode());
    }
    let medium = line.medium(medium)?;
    let mut work = line.work(medium, &title);
    if let Some((name, year)) = title.strip_suffix(')').and_then(|title| title.rsplit_once(" (")) {
        let year = year.parse().ok().filter(|year| YEARS.contains(year));
        if year.is_some() && line.reader.position(Role::Year).is_none() {
            (work.title, work.year) = (cells::title(name), year);
        }
    }
    let mut row = line.row_of(work)?;
    row.text = cells::plain_text(cells::unguarded(&row.text));
    row.note = cells::plain_text(cells::unguarded(&row.note));
    row.tags = cells::comma_separated(&without_guard(line.cell(Role::Tags)));
    let progress = status(line.cell(Role::Status));
    line.check(line.cell(Role::Status), progress.is_some(), "Statuses that are not known", "a status");
    progress.inspect(|progress| row.set_progress(*progress));
    Ok(row)
}

/// A column such as "Seen" has yes and no.
fn status(cell: &str) -> Option<Progress> {
    match &*cell.to_lowercase() {
        "yes" | "y" | "x" | "true" | "✓" | "✔" => Some(Progress::Begun(WorkStatus::Done)),
        "no" | "n" | "false" => Some(Progress::Wanted),
        _ => cells::progress(cell),
    }
}

/// Matinee's exports keep a spreadsheet from running a cell with an apostrophe, or with an entity for its first sign.
fn without_guard(cell: &str) -> String {
    match cell.strip_prefix("&#").and(cell.split_once(';')) {
        Some((entity, rest)) => html_escape::decode_html_entities(&format!("{entity};")).into_owned() + rest,
        None => cells::unguarded(cell).to_owned(),
    }
}
