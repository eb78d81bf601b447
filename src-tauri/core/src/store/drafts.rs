use rusqlite::{Connection, OptionalExtension};
use serde::{Serialize, de::DeserializeOwned};

use super::{from_json, now, to_json};
use crate::{Code, Failure, Result};

pub fn get<T: DeserializeOwned>(db: &Connection, id: &str) -> Result<(T, u32)> {
    let row: Option<(String, u32)> =
        db.query_row("SELECT body, updated_at FROM draft WHERE id = ?", [id], |row| row.try_into()).optional()?;
    let (body, updated_at) = row.ok_or_else(|| Failure::new(Code::NotFound, "This draft was posted or discarded."))?;
    Ok((from_json(&body)?, updated_at))
}

/// Ids, bodies and times, newest first.
pub fn all<T: DeserializeOwned>(db: &Connection) -> Result<Vec<(String, T, u32)>> {
    let mut query = db.prepare("SELECT id, body, updated_at FROM draft ORDER BY updated_at DESC, rowid DESC")?;
    let rows = query.query_and_then([], |row| Ok((row.get(0)?, from_json(&row.get::<_, String>(1)?)?, row.get(2)?)))?;
    rows.collect()
}

pub fn put(db: &Connection, id: &str, body: &impl Serialize) -> Result<()> {
    db.execute("INSERT OR REPLACE INTO draft VALUES (?, ?, ?)", (id, to_json(body)?, now()))?;
    Ok(())
}

pub fn remove(db: &Connection, id: &str) -> Result<()> {
    db.execute("DELETE FROM draft WHERE id = ?", [id])?;
    Ok(())
}
