//! What the library has yet to take in: the records of earlier formats, and the user's events that have come or gone.

use nostr::Event;
use rusqlite::{Connection, OptionalExtension};
use serde::de::DeserializeOwned;

use super::{Row, read_row, rows};
use crate::{
    Result,
    store::{from_json, settings},
};

const SUPERSEDED: &str = "superseded_reviews";

pub fn is_any(db: &Connection) -> Result<bool> {
    let any = "SELECT 1 FROM changed_event UNION ALL SELECT 1 FROM diary UNION ALL SELECT 1 FROM outdated_work
        UNION ALL SELECT 1 FROM setting WHERE name = ?";
    Ok(db.prepare_cached(any)?.exists([SUPERSEDED])?)
}

/// Reviews that a new one is about to delete. They are kept whole, since the library may not have seen them yet.
pub fn add_superseded(db: &Connection, reviews: &[Event]) -> Result<()> {
    let all = [take_superseded(db)?, reviews.to_vec()].concat();
    if all.is_empty() { Ok(()) } else { settings::set(db, SUPERSEDED, &all) }
}

pub fn take_superseded(db: &Connection) -> Result<Vec<Event>> {
    let reviews = settings::get(db, SUPERSEDED)?;
    db.execute("DELETE FROM setting WHERE name = ?", [SUPERSEDED])?;
    Ok(reviews.unwrap_or_default())
}

pub fn take_diary<T: DeserializeOwned>(db: &Connection) -> Result<Vec<Row<T>>> {
    let mut query = db.prepare("SELECT id, body, queued FROM diary ORDER BY rowid")?;
    let rows = query.query_and_then([], read_row)?.collect::<Result<_>>()?;
    db.execute("DELETE FROM diary", [])?;
    Ok(rows)
}

/// Those whose keys and summary an earlier format wrote.
pub fn take_outdated<T: DeserializeOwned>(db: &Connection) -> Result<Vec<Row<T>>> {
    let outdated = rows(db, "WHERE number IN (SELECT work FROM outdated_work)", [])?;
    db.execute("DELETE FROM outdated_work", [])?;
    Ok(outdated)
}

/// Each id, with its event unless that has gone.
pub fn take_changed_events(db: &Connection) -> Result<Vec<(String, Option<Event>)>> {
    let mut query = db.prepare("DELETE FROM changed_event RETURNING id")?;
    let ids: Vec<String> = query.query_map([], |row| row.get(0))?.collect::<Result<_, _>>()?;
    ids.into_iter().map(|id| own_event(db, &id).map(|event| (id, event))).collect()
}

pub fn own_event(db: &Connection, id: &str) -> Result<Option<Event>> {
    let mut query = db.prepare_cached("SELECT json FROM own_event WHERE id = ?")?;
    query.query_row([id], |row| row.get::<_, String>(0)).optional()?.as_deref().map(from_json).transpose()
}
