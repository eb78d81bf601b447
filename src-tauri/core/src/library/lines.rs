//! Finds and saves one work's record, at a cost that does not grow with the library.

use rusqlite::Connection;

use super::{keys, record::Record};
use crate::{
    Result,
    protocol::work::Work,
    store::{library as rows, new_id},
};

/// A record with its id.
pub type Line = rows::Row<Record>;

/// Blank, and not stored yet.
pub fn new(work: &Work) -> Line {
    Line { id: new_id(), body: Record::of(work.clone()), is_queued: false }
}

/// By a shared id; or by title and year, if just one work has them and no id says that it is another.
pub fn find(db: &Connection, work: &Work) -> Result<Option<Line>> {
    // A title and a year do not say that the book with this id is by the record's authors.
    let may_be_it = |line: &Line| !work.has_id() || line.body.creators.is_empty();
    by_id(db, work)?.map_or_else(|| by_title(db, work, may_be_it), |line| Ok(Some(line)))
}

/// The work's line, with what `work` adds to it, or a new one.
pub fn find_or_new(db: &Connection, work: &Work) -> Result<Line> {
    let Some(mut line) = find(db, work)? else { return Ok(new(work)) };
    // A catalogue gives all namesakes the ids of the one film that it knows, so only the user can say whose they are.
    let adds_ids = work.ids.keys().any(|scheme| !line.body.work.ids.contains_key(scheme));
    if !adds_ids || namesake(db, &line)?.is_none() {
        line.body.work = line.body.work.filled_from(work);
    }
    Ok(line)
}

pub fn by_id(db: &Connection, work: &Work) -> Result<Option<Line>> {
    Ok(all_by_id(db, work)?.into_iter().next())
}

/// By the best id first. A record is also found by the ids that it had no room for, such as another edition's.
pub fn all_by_id(db: &Connection, work: &Work) -> Result<Vec<Line>> {
    let mut found = Vec::new();
    for key in keys::by_ids(work) {
        let is_it = |line: &Line| {
            let Record { work: own, other_titles, .. } = &line.body;
            own.shares_id(work)
                || (other_titles.contains(&key) && (own.format().has_editions() || !own.differs_from(work)))
        };
        found.extend(rows::under::<Record>(db, &key)?.into_iter().filter(is_it));
    }
    Ok(found)
}

pub fn by_title(db: &Connection, work: &Work, may_be_it: impl Fn(&Line) -> bool) -> Result<Option<Line>> {
    let mut lines = titled_like(db, work)?;
    lines.retain(|line| !line.body.work.differs_from(work) && may_be_it(line));
    let is_spelled_alike = |line: &Line| line.body.work.title == work.title;
    if lines.iter().any(is_spelled_alike) {
        lines.retain(is_spelled_alike);
    }
    if lines.len() > 1 {
        lines.retain(|line| work.ids.is_empty() && line.body.work.ids.is_empty());
    }
    Ok(lines.into_iter().next())
}

/// Those with its title and year, whatever the case, accents and punctuation.
pub fn titled_like(db: &Connection, work: &Work) -> Result<Vec<Line>> {
    work.title_key().map_or(Ok(Vec::new()), |key| rows::under(db, &key))
}

/// Another work with this one's title and year.
pub fn namesake(db: &Connection, line: &Line) -> Result<Option<Line>> {
    Ok(titled_like(db, &line.body.work)?.into_iter().find(|other| other.id != line.id))
}

/// A blank record is removed.
pub fn save(db: &Connection, line: &Line) -> Result<()> {
    if line.body.is_blank() {
        rows::remove(db, &line.id)
    } else {
        rows::put(db, line, &keys::summary(&line.body), &keys::of(&line.body))
    }
}
