//! The import of formats 2 and 3 misread some rows. Importing them again mends the records that it made, and adds no
//! second one beside them.

use rusqlite::Connection;

use crate::{
    Result,
    library::{
        keys,
        lines::{self, Line},
        record::{Entry, Origin, Record},
    },
    protocol::work::{Medium, Scheme, Work},
    store::library as rows,
};

/// A series that was stored as a film, or a film without its year, or with its year in its title.
pub fn stored_otherwise(db: &Connection, work: &Work) -> Result<Option<Line>> {
    let mut tried = Vec::new();
    if work.medium == Medium::Series {
        tried.extend(work.id(Scheme::Imdb).and_then(|id| Medium::Film.format().id_key(Scheme::Imdb, id)));
    }
    // Only the formats that have ids were misread so.
    if let Some(title) = work.title.as_deref().filter(|_| work.medium != Medium::Book && work.has_id()) {
        tried.extend([keys::migrated(title, work.year), keys::migrated(title, None)]);
    }
    // A published review is of the film that it names.
    let is_open = |line: &Line| {
        line.body.is_migrated && line.body.reviews.is_empty() && line.body.work.id(Scheme::Letterboxd).is_none()
    };
    for key in tried {
        if let Some(line) = rows::under::<Record>(db, &key)?.into_iter().find(is_open) {
            return Ok(Some(line));
        }
    }
    Ok(None)
}

/// What [`stored_otherwise`] found, as the work that it is. The day of an episode was taken for a viewing of the whole.
pub fn mended(mut misread: Record, incoming: &Record) -> Record {
    let is_episode =
        |entry: &Entry| entry.day.is_some() && incoming.episodes.iter().any(|episode| episode.day == entry.day);
    misread.entries.retain(|entry| entry.origin != Origin::Migrated || !entry.text.is_empty() || !is_episode(entry));
    Record { work: incoming.work.clone(), ..misread }
}

/// Where one record stands for all of these namesakes, it becomes the one that it is most like.
pub fn part_namesakes(db: &Connection, namesakes: &[&Record]) -> Result<()> {
    let stands_for_all = |line: &Line| {
        let stored = &line.body.work;
        let is_told_apart = |new: &&Record| stored.shares_id(&new.work) || stored.differs_from(&new.work);
        line.body.is_migrated && !namesakes.iter().any(is_told_apart)
    };
    let Some(mut line) = lines::titled_like(db, &namesakes[0].work)?.into_iter().find(stands_for_all) else {
        return Ok(());
    };
    let stored = &mut line.body;
    let likeness = |new: &&&Record| {
        let days = stored.entries.iter().filter(|entry| has_day(new, entry)).count();
        let is_wanted_alike = new.wanted_at.is_some() == stored.wanted_at.is_some();
        let is_seen_alike = new.status.is_some() == stored.status.is_some();
        (
            new.half_stars() == stored.half_stars(),
            is_seen_alike,
            days,
            is_wanted_alike,
            new.work.title == stored.work.title,
        )
    };
    let Some(heir) = namesakes.iter().max_by_key(likeness) else { return Ok(()) };
    for other in namesakes.iter().filter(|other| !std::ptr::eq(**other, *heir)) {
        stored.entries.retain_mut(|entry| {
            if entry.origin != Origin::Migrated {
                return true;
            }
            if other.entries.iter().any(|theirs| theirs.words() == entry.words()) {
                entry.text.clear();
            }
            !entry.text.is_empty() || (entry.day.is_some() && !has_day(other, entry))
        });
        stored.wanted_at.take_if(|wanted_at| heir.wanted_at.is_none() && other.wanted_at == Some(*wanted_at));
    }
    (stored.work, stored.is_migrated) = (heir.work.filled_from(&stored.work), false);
    lines::save(db, &line)
}

fn has_day(record: &Record, entry: &Entry) -> bool {
    entry.day.is_some() && record.entries.iter().any(|own| own.day == entry.day)
}
