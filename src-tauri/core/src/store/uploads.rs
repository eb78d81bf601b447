use rusqlite::{Connection, OptionalExtension};
use serde::{Serialize, de::DeserializeOwned};

use super::{from_json, to_json};
use crate::Result;

pub fn get<T: DeserializeOwned>(db: &Connection, sha256: &str) -> Result<Option<T>> {
    let body: Option<String> =
        db.query_row("SELECT body FROM upload WHERE sha256 = ?", [sha256], |row| row.get(0)).optional()?;
    body.as_deref().map(from_json).transpose()
}

/// Newest first.
pub fn all<T: DeserializeOwned>(db: &Connection) -> Result<Vec<T>> {
    let mut query = db.prepare("SELECT body FROM upload ORDER BY rowid DESC")?;
    query.query_and_then([], |row| from_json(&row.get::<_, String>(0)?))?.collect()
}

pub fn put(db: &Connection, sha256: &str, body: &impl Serialize) -> Result<()> {
    db.execute("INSERT INTO upload VALUES (?1, ?2) ON CONFLICT DO UPDATE SET body = ?2", (sha256, to_json(body)?))?;
    Ok(())
}

pub fn remove(db: &Connection, sha256: &str) -> Result<()> {
    db.execute("DELETE FROM upload WHERE sha256 = ?", [sha256])?;
    Ok(())
}
