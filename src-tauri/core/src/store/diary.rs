use rusqlite::Connection;
use serde::{Serialize, de::DeserializeOwned};

use super::{from_json, to_json};
use crate::Result;

/// Ids, bodies, and whether each is queued, in the order of their first saving.
pub fn all<T: DeserializeOwned>(db: &Connection) -> Result<Vec<(String, T, bool)>> {
    let mut query = db.prepare("SELECT id, body, queued FROM diary ORDER BY rowid")?;
    query.query_and_then([], |row| Ok((row.get(0)?, from_json(&row.get::<_, String>(1)?)?, row.get(2)?)))?.collect()
}

pub fn put(db: &Connection, id: &str, body: &impl Serialize) -> Result<()> {
    db.prepare_cached("INSERT INTO diary (id, body) VALUES (?1, ?2) ON CONFLICT DO UPDATE SET body = ?2")?
        .execute((id, to_json(body)?))?;
    Ok(())
}

pub fn remove(db: &Connection, id: &str) -> Result<()> {
    db.execute("DELETE FROM diary WHERE id = ?", [id])?;
    Ok(())
}

/// For one row, or for all.
pub fn set_queued(db: &Connection, id: Option<&str>, queued: bool) -> Result<()> {
    match id {
        Some(id) => db.prepare_cached("UPDATE diary SET queued = ? WHERE id = ?")?.execute((queued, id))?,
        None => db.execute("UPDATE diary SET queued = ?", [queued])?,
    };
    Ok(())
}

pub fn first_queued<T: DeserializeOwned>(db: &Connection) -> Result<Option<(String, T)>> {
    let mut query = db.prepare_cached("SELECT id, body FROM diary WHERE queued LIMIT 1")?;
    query.query_and_then([], |row| Ok((row.get(0)?, from_json(&row.get::<_, String>(1)?)?)))?.next().transpose()
}

pub fn count_queued(db: &Connection) -> Result<u32> {
    Ok(db.query_row("SELECT count(*) FROM diary WHERE queued", [], |row| row.get(0))?)
}
