//! The library's rows: a body for each work, with a summary and keys that are written with it.

pub mod documents;
pub mod lists;
pub mod marks;
pub mod published_lists;
mod selection;
pub mod waiting;

use rusqlite::{Connection, Params, params};
use serde::{Serialize, de::DeserializeOwned};

pub use self::selection::{Counts, Selection, Sort, count, select};
use super::{from_json, to_json};
use crate::Result;

/// It has no `LIMIT ?`, since SQLite plans such a statement anew each time that it runs.
const UNDER_KEY: &str = "JOIN work_key ON work_key.work = number WHERE key = ? ORDER BY work_key.work";

pub struct Row<T> {
    pub id: String,
    pub body: T,
    /// Its review is waiting its turn to enter the outbox.
    pub is_queued: bool,
}

pub struct Summary {
    pub medium: &'static str,
    pub name: String,
    pub released: Option<u16>,
    pub is_seen: bool,
    pub seen_on: Option<String>,
    pub wanted_at: Option<u32>,
    pub half_stars: u8,
    pub is_liked: bool,
    pub has_text: bool,
    pub is_rewatched: bool,
    pub is_unpublished: bool,
}

/// In the order of their first saving.
pub fn all<T: DeserializeOwned>(db: &Connection, medium: Option<&str>) -> Result<Vec<Row<T>>> {
    rows(db, "WHERE ?1 IS NULL OR medium = ?1 ORDER BY number", [medium])
}

pub fn get<T: DeserializeOwned>(db: &Connection, id: &str) -> Result<Option<Row<T>>> {
    Ok(rows(db, "WHERE id = ?", [id])?.pop())
}

pub fn under<T: DeserializeOwned>(db: &Connection, key: &str) -> Result<Vec<Row<T>>> {
    rows(db, UNDER_KEY, [key])
}

pub fn first_under<T: DeserializeOwned>(db: &Connection, key: &str, most: u32) -> Result<Vec<Row<T>>> {
    rows(db, &format!("{UNDER_KEY} LIMIT ?"), (key, most))
}

pub fn count_under(db: &Connection, key: &str) -> Result<u32> {
    Ok(db.prepare_cached("SELECT count(*) FROM work_key WHERE key = ?")?.query_row([key], |row| row.get(0))?)
}

/// The rest of each key that starts so, and how many works have it.
pub fn keys_starting(db: &Connection, start: &str) -> Result<Vec<(String, u32)>> {
    let mut query = db.prepare_cached(
        "SELECT substr(key, length(?1) + 1), count(*) FROM work_key WHERE key > ?1 AND key < ?1 || char(1114111)
         GROUP BY key",
    )?;
    Ok(query.query_map([start], |row| row.try_into())?.collect::<Result<_, _>>()?)
}

pub fn count_media(db: &Connection) -> Result<Vec<(String, u32)>> {
    let mut query = db.prepare_cached("SELECT medium, count(*) FROM work_summary GROUP BY medium")?;
    Ok(query.query_map([], |row| row.try_into())?.collect::<Result<_, _>>()?)
}

pub fn put(db: &Connection, row: &Row<impl Serialize>, summary: &Summary, keys: &[String]) -> Result<()> {
    let number: i64 = db
        .prepare_cached(
            "INSERT INTO work (id, body) VALUES (?1, ?2) ON CONFLICT DO UPDATE SET body = ?2 RETURNING number",
        )?
        .query_row((&row.id, to_json(&row.body)?), |row| row.get(0))?;
    db.prepare_cached("REPLACE INTO work_summary VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)")?.execute(params![
        number,
        summary.medium,
        summary.name,
        summary.released,
        summary.is_seen,
        summary.seen_on,
        summary.wanted_at,
        summary.half_stars,
        summary.is_liked,
        summary.has_text,
        summary.is_rewatched,
        summary.is_unpublished,
        row.is_queued && summary.is_unpublished,
    ])?;
    db.prepare_cached("DELETE FROM work_key WHERE work = ?")?.execute([number])?;
    let mut insert = db.prepare_cached("INSERT OR IGNORE INTO work_key VALUES (?, ?)")?;
    Ok(keys.iter().try_for_each(|key| insert.execute((key, number)).map(drop))?)
}

pub fn remove(db: &Connection, id: &str) -> Result<()> {
    db.prepare_cached("DELETE FROM work WHERE id = ?")?.execute([id])?;
    Ok(())
}

pub fn add_to_queue(db: &Connection, id: &str) -> Result<()> {
    db.prepare_cached("UPDATE work_summary SET queued = 1 WHERE work = (SELECT number FROM work WHERE id = ?)")?
        .execute([id])?;
    Ok(())
}

pub fn empty_queue(db: &Connection) -> Result<()> {
    db.execute("UPDATE work_summary SET queued = 0 WHERE queued", [])?;
    Ok(())
}

pub fn first_queued<T: DeserializeOwned>(db: &Connection) -> Result<Option<Row<T>>> {
    Ok(rows(db, "WHERE number = (SELECT work FROM work_summary WHERE queued LIMIT 1)", [])?.pop())
}

pub fn count_queued(db: &Connection) -> Result<u32> {
    Ok(db.prepare_cached("SELECT count(*) FROM work_summary WHERE queued")?.query_row([], |row| row.get(0))?)
}

fn rows<T: DeserializeOwned>(db: &Connection, clause: &str, values: impl Params) -> Result<Vec<Row<T>>> {
    let sql = format!("SELECT id, body, queued FROM work JOIN work_summary ON work_summary.work = number {clause}");
    db.prepare_cached(&sql)?.query_and_then(values, read_row)?.collect()
}

fn read_row<T: DeserializeOwned>(row: &rusqlite::Row) -> Result<Row<T>> {
    Ok(Row { id: row.get(0)?, body: from_json(&row.get::<_, String>(1)?)?, is_queued: row.get(2)? })
}
