//! StoryGraph's library: a row for each book, with the days of all its readings.

use super::goodreads::UNDATED_READINGS;
use crate::{
    library::{
        import::{
            ColumnRole as Role,
            cells::{self, Progress},
            history::Loss,
            row::{self, Row},
            tables::{Header, Line, Reader},
        },
        record::WorkStatus,
    },
    protocol::{
        day::Day,
        work::{Medium, Scheme},
    },
};

const COLUMNS: [(&str, Role); 7] = [
    ("title", Role::Title),
    ("authors", Role::Author),
    ("readstatus", Role::Status),
    ("lastdateread", Role::Watched),
    ("starrating", Role::Rating),
    ("review", Role::Text),
    ("tags", Role::Tags),
];
/// The user's own answers, for which the library has no place.
const LEFT_BEHIND: [&str; 9] = [
    "moods",
    "pace",
    "characterorplotdriven",
    "strongcharacterdevelopment",
    "loveablecharacters",
    "diversecharacters",
    "flawedcharacters",
    "contentwarnings",
    "contentwarningdescription",
];

pub fn is_header(header: &Header) -> bool {
    header.has_all(&["title", "authors", "readstatus"])
}

pub fn read(reader: &mut Reader) -> Option<()> {
    reader.name_columns(&COLUMNS);
    let header = &reader.table.header;
    reader.added_column = header.position("dateadded");
    reader.read_rows(row)?;
    LEFT_BEHIND.iter().filter_map(|key| header.position(key)).for_each(|position| reader.leave_column(position));
    Some(())
}

/// Adds the earlier readings itself, and gives the last.
fn row(line: &mut Line) -> Result<Row, Loss> {
    let mut work = line.work(Medium::Book, line.cell(Role::Title));
    // It may also be Amazon's id, or the site's own.
    row::add_id(&mut work, Scheme::Isbn, line.cell("isbnuid"));
    let mut row = Row { is_current_rating: true, ..line.row_of(work)? };
    row.text = cells::plain_text(&row.text);
    let status = line.cell(Role::Status);
    let progress = cells::progress(status);
    line.check(status, progress.is_some(), "Statuses that are not known", "a status");

    let mut days = finishing_days(line, progress == Some(Progress::Begun(WorkStatus::Done)));
    days.extend(row.watched_on.filter(|last| !days.contains(last)));
    days.sort();
    let readings = usize::from(cells::whole_number(line.cell("readcount")).unwrap_or(0));
    line.reader.history.leave(UNDATED_READINGS, readings.saturating_sub(days.len().max(1)) as u32);
    row.watched_on = days.pop();
    row.is_rewatch = !days.is_empty();
    for (index, day) in days.into_iter().enumerate() {
        let earlier = Row { creators: row.creators.clone(), ..Row::of(row.work.clone()) };
        line.reader.export.add(Row { watched_on: Some(day), is_rewatch: index > 0, ..earlier });
    }
    // Tags belong to a reading. Without one, they are lists.
    let has_tags = !row.tags.is_empty();
    if row.watched_on.is_none() && progress != Some(Progress::Begun(WorkStatus::Done)) {
        for tag in std::mem::take(&mut row.tags) {
            line.reader.export.shelve(&row, "storygraph", tag);
        }
    }
    progress.inspect(|progress| row.set_progress(*progress));
    if row.is_blank() && !has_tags {
        Err(Loss::new("Rows without a status", "it has no known status"))
    } else {
        Ok(row)
    }
}

/// From such as `2023/01/05-2023/01/20, 2024/05/01-`. In a book that is not finished, a day alone is a start.
fn finishing_days(line: &mut Line, is_finished: bool) -> Vec<Day> {
    let mut days = Vec::new();
    for reading in line.cell("datesread").split(',').map(str::trim).filter(|reading| !reading.is_empty()) {
        let (start, end) = match reading.split_once('-').filter(|_| reading.matches('-').count() == 1) {
            Some(both) => both,
            None if is_finished => ("", reading),
            None => (reading, ""),
        };
        line.reader.history.leave("Days on which a book was begun", u32::from(!start.is_empty() && start != end));
        days.extend(line.day(end.trim()));
    }
    days
}
