use rusqlite::Connection;
use serde::{Serialize, de::DeserializeOwned};

use super::{from_json, to_json};
use crate::Result;

/// Ids, names and bodies, oldest first.
pub fn all<T: DeserializeOwned>(db: &Connection) -> Result<Vec<(String, String, T)>> {
    let mut query = db.prepare("SELECT id, name, body FROM saved_search ORDER BY rowid")?;
    query.query_and_then([], |row| Ok((row.get(0)?, row.get(1)?, from_json(&row.get::<_, String>(2)?)?)))?.collect()
}

pub fn put(db: &Connection, id: &str, name: &str, body: &impl Serialize) -> Result<()> {
    let sql = "INSERT INTO saved_search VALUES (?1, ?2, ?3) ON CONFLICT (name) DO UPDATE SET body = ?3";
    db.execute(sql, (id, name, to_json(body)?))?;
    Ok(())
}

pub fn remove(db: &Connection, id: &str) -> Result<()> {
    db.execute("DELETE FROM saved_search WHERE id = ?", [id])?;
    Ok(())
}
