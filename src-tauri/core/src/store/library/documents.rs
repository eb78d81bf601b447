//! The documents that sync carries. Triggers mark one when its work or its list changes.

use rusqlite::{Connection, OptionalExtension, Params, params};
use serde::{Serialize, de::DeserializeOwned};

use crate::{
    Result,
    store::{from_json, to_json},
};

pub struct Stored<T> {
    pub body: T,
    /// When its work or list last changed, unless the body says the same.
    pub changed_at: Option<u32>,
    /// It was begun on this computer, and has been joined with no other.
    pub is_own: bool,
}

/// What follows from a body.
pub struct Summary {
    /// The first is the one that it goes by.
    pub names: Vec<String>,
    pub version: String,
    pub conflict: Option<String>,
}

pub fn get<T: DeserializeOwned>(db: &Connection, id: &str) -> Result<Option<Stored<T>>> {
    let mut query = db.prepare_cached("SELECT body, changed_at, is_own FROM document WHERE id = ?")?;
    let row: Option<(String, _, _)> = query.query_row([id], |row| row.try_into()).optional()?;
    row.map(|(body, changed_at, is_own)| Ok(Stored { body: from_json(&body)?, changed_at, is_own })).transpose()
}

/// The id of the document with this name, or of a work or a list that has no document yet.
pub fn named(db: &Connection, name: &str) -> Result<Option<String>> {
    let sql = "SELECT document FROM document_name WHERE name = ?1 UNION ALL SELECT id FROM work WHERE id = ?1
        UNION ALL SELECT id FROM work_list WHERE id = ?1 LIMIT 1";
    Ok(ids(db, sql, [name])?.pop())
}

/// Its work or list must say the same by now.
pub fn put(db: &Connection, id: &str, body: &impl Serialize, summary: &Summary, is_own: bool) -> Result<()> {
    db.prepare_cached(
        "INSERT INTO document VALUES (?1, ?2, ?3, NULL, ?4, ?5, NULL, ?6)
         ON CONFLICT DO UPDATE SET name = ?2, version = ?3, changed_at = NULL, is_own = ?4, conflict = ?5, body = ?6",
    )?
    .execute(params![id, summary.names.first(), summary.version, is_own, summary.conflict, to_json(body)?])?;
    let mut insert = db.prepare_cached("REPLACE INTO document_name VALUES (?, ?)")?;
    Ok(summary.names.iter().try_for_each(|name| insert.execute((name, id)).map(drop))?)
}

pub fn remove(db: &Connection, id: &str) -> Result<()> {
    db.prepare_cached("DELETE FROM document WHERE id = ?")?.execute([id])?;
    Ok(())
}

/// Each one's name and version, in the order of their first saving.
pub fn versions(db: &Connection) -> Result<Vec<(String, String)>> {
    let mut query = db.prepare_cached("SELECT name, version FROM document ORDER BY rowid")?;
    Ok(query.query_map([], |row| row.try_into())?.collect::<Result<_, _>>()?)
}

pub fn changed(db: &Connection) -> Result<Vec<String>> {
    ids(db, "SELECT id FROM document WHERE changed_at NOT NULL", [])
}

/// The ids of works and lists.
pub fn missing(db: &Connection) -> Result<Vec<String>> {
    let sql = "SELECT id FROM work WHERE id NOT IN (SELECT id FROM document)
        UNION ALL SELECT id FROM work_list WHERE id NOT IN (SELECT id FROM document)";
    ids(db, sql, [])
}

/// Those with a conflict that the user has not dismissed.
pub fn conflicting(db: &Connection) -> Result<Vec<String>> {
    ids(db, "SELECT id FROM document WHERE conflict NOT NULL AND conflict IS NOT dismissed", [])
}

pub fn dismiss_conflicts(db: &Connection) -> Result<()> {
    db.execute("UPDATE document SET dismissed = conflict WHERE conflict NOT NULL", [])?;
    Ok(())
}

/// So that the library hears of the review's deletion, also if this computer does not have its event.
pub fn watch_review(db: &Connection, event: &str, address: Option<&str>, created_at: u32) -> Result<()> {
    let mut insert = db.prepare_cached(
        "INSERT INTO absent_review SELECT ?1, ?2, ?3 WHERE NOT EXISTS (SELECT 1 FROM own_event WHERE id = ?2)
         ON CONFLICT DO NOTHING",
    )?;
    let mut names = [(event, 0)].into_iter().chain(address.map(|address| (address, created_at)));
    Ok(names.try_for_each(|(name, since)| insert.execute((name, event, since)).map(drop))?)
}

/// In the order of saving.
pub fn list_number(db: &Connection, id: &str) -> Result<Option<i64>> {
    Ok(db.prepare_cached("SELECT rowid FROM work_list WHERE id = ?")?.query_row([id], |row| row.get(0)).optional()?)
}

/// Those that have this value in a field.
pub fn lists_with(db: &Connection, field: &str, value: &str) -> Result<Vec<String>> {
    ids(db, "SELECT id FROM work_list WHERE body ->> ? = ? ORDER BY rowid", [field, value])
}

pub fn list_ids(db: &Connection) -> Result<Vec<String>> {
    ids(db, "SELECT id FROM work_list ORDER BY rowid", [])
}

/// As if it had been saved after all others.
pub fn move_list_to_end(db: &Connection, id: &str) -> Result<()> {
    db.prepare_cached("UPDATE work_list SET rowid = (SELECT max(rowid) + 1 FROM work_list) WHERE id = ?")?
        .execute([id])?;
    Ok(())
}

fn ids(db: &Connection, sql: &str, values: impl Params) -> Result<Vec<String>> {
    Ok(db.prepare_cached(sql)?.query_map(values, |row| row.get(0))?.collect::<Result<_, _>>()?)
}
