use rusqlite::Connection;
use serde::{Serialize, de::DeserializeOwned};

use crate::{
    Result,
    store::{from_json, to_json},
};

/// With their ids, in the order of their first saving.
pub fn all<T: DeserializeOwned>(db: &Connection) -> Result<Vec<(String, T)>> {
    let mut query = db.prepare("SELECT id, body FROM work_list ORDER BY rowid")?;
    query.query_and_then([], |row| Ok((row.get(0)?, from_json(&row.get::<_, String>(1)?)?)))?.collect()
}

pub fn put(db: &Connection, id: &str, body: &impl Serialize) -> Result<()> {
    db.prepare_cached("INSERT INTO work_list VALUES (?1, ?2) ON CONFLICT DO UPDATE SET body = ?2")?
        .execute((id, to_json(body)?))?;
    Ok(())
}

pub fn remove(db: &Connection, id: &str) -> Result<()> {
    db.execute("DELETE FROM work_list WHERE id = ?", [id])?;
    Ok(())
}
