use rusqlite::{Connection, OptionalExtension};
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

pub fn get<T: DeserializeOwned>(db: &Connection, id: &str) -> Result<Option<T>> {
    let mut query = db.prepare_cached("SELECT body FROM work_list WHERE id = ?")?;
    query.query_row([id], |row| row.get::<_, String>(0)).optional()?.map(|body| from_json(&body)).transpose()
}

/// How many there are, and their bytes in all. It reads no list.
pub fn size(db: &Connection) -> Result<(u32, i64)> {
    let mut query = db.prepare_cached("SELECT count(*), coalesce(sum(octet_length(body)), 0) FROM work_list")?;
    Ok(query.query_row([], |row| row.try_into())?)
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

/// The list as `origin` last gave it.
pub fn imported<T: DeserializeOwned>(db: &Connection, id: &str, origin: &str) -> Result<Option<T>> {
    let mut query = db.prepare_cached("SELECT body FROM imported_list WHERE list = ? AND origin = ?")?;
    query.query_row([id, origin], |row| row.get::<_, String>(0)).optional()?.map(|body| from_json(&body)).transpose()
}

/// The ids of the lists that had this name when they were imported.
pub fn imported_as(db: &Connection, name: &str) -> Result<Vec<String>> {
    let mut query = db.prepare_cached("SELECT list FROM imported_list WHERE origin = '' AND body ->> 'name' = ?")?;
    Ok(query.query_map([name], |row| row.get(0))?.collect::<Result<_, _>>()?)
}

pub fn put_imported(db: &Connection, id: &str, origin: &str, body: &impl Serialize) -> Result<()> {
    db.prepare_cached("REPLACE INTO imported_list VALUES (?, ?, ?)")?.execute((id, origin, to_json(body)?))?;
    Ok(())
}
