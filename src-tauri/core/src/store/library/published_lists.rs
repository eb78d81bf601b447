//! What the profile knows of the published versions of the user's lists.

use nostr::Event;
use rusqlite::{Connection, OptionalExtension};
use serde::de::DeserializeOwned;

use crate::{Result, protocol::work_list::Version, store::from_json};

/// The list with this identifier, and its id. Failing that, the one with `id`, if it has no identifier yet.
pub fn find<T: DeserializeOwned>(db: &Connection, identifier: &str, id: &str) -> Result<Option<(String, T)>> {
    let mut query = db.prepare_cached(
        "SELECT id, body FROM work_list WHERE coalesce(body ->> 'identifier' = ?1, id = ?2)
         ORDER BY body ->> 'identifier' IS NULL, rowid",
    )?;
    let row: Option<(String, String)> = query.query_row([identifier, id], |row| row.try_into()).optional()?;
    row.map(|(id, body)| Ok((id, from_json(&body)?))).transpose()
}

/// The version at this address, without the cost of reading it.
pub fn current_version(db: &Connection, address: &str) -> Result<Option<Version>> {
    let mut query = db.prepare_cached("SELECT id, created_at FROM own_event WHERE address = ?")?;
    Ok(query.query_row([address], |row| Ok(Version { id: row.get(0)?, created_at: row.get(1)? })).optional()?)
}

pub fn is_withdrawn(db: &Connection, address: &str, version: &Version) -> Result<bool> {
    let sql = "SELECT 1 FROM own_deletion WHERE name = ?1 OR (name = ?2 AND deleted_at >= ?3)";
    Ok(db.prepare_cached(sql)?.exists((&version.id, address, version.created_at))?)
}

pub fn withdrawn_at(db: &Connection, address: &str) -> Result<Option<u32>> {
    let mut query = db.prepare_cached("SELECT deleted_at FROM own_deletion WHERE name = ?")?;
    Ok(query.query_row([address], |row| row.get(0)).optional()?)
}

/// Whether the list has been deleted from the library since this version.
pub fn is_deleted(db: &Connection, identifier: &str, version: &Version) -> Result<bool> {
    let sql = "SELECT 1 FROM deleted_list WHERE identifier = ? AND deleted_at >= ?";
    Ok(db.prepare_cached(sql)?.exists((identifier, version.created_at))?)
}

pub fn note_signed(db: &Connection, event_id: &str) -> Result<()> {
    db.execute("INSERT OR IGNORE INTO signed_list VALUES (?)", [event_id])?;
    Ok(())
}

pub fn is_signed_here(db: &Connection, version: &Version) -> Result<bool> {
    Ok(db.prepare_cached("SELECT 1 FROM signed_list WHERE id = ?")?.exists([&version.id])?)
}

/// The versions that came and went before the library looked.
pub fn take_missed(db: &Connection) -> Result<Vec<Event>> {
    let mut query = db.prepare_cached("DELETE FROM missed_list RETURNING json")?;
    query.query_and_then([], |row| from_json(&row.get::<_, String>(0)?))?.collect()
}
