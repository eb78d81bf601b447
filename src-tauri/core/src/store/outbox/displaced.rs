//! Unsent items that a later one has taken the place of. One that was displaced in its turn keeps those below it.

use rusqlite::Connection;
use serde::{Serialize, de::DeserializeOwned};

use crate::{
    Result,
    store::{from_json, now, to_json},
};

pub struct Displaced<Task> {
    pub id: String,
    pub task: Task,
    pub queued_at: u32,
    pub not_before: Option<u32>,
    /// The later item started from its words.
    pub is_rewritten: bool,
}

pub fn insert<T: Serialize>(db: &Connection, item: &Displaced<T>, by: &str) -> Result<()> {
    db.execute(
        "INSERT INTO displaced VALUES (?, ?, ?, ?, ?, ?)",
        (&item.id, by, to_json(&item.task)?, item.queued_at, item.not_before, item.is_rewritten),
    )?;
    Ok(())
}

/// For an item whose id changes.
pub fn hand_over(db: &Connection, from: &str, to: &str) -> Result<()> {
    db.execute("UPDATE displaced SET displaced_by = ? WHERE displaced_by = ?", (to, from))?;
    Ok(())
}

/// Removes and gives those that this item displaced.
pub fn take<T: DeserializeOwned>(db: &Connection, by: &str) -> Result<Vec<Displaced<T>>> {
    let mut query = db.prepare_cached(
        "DELETE FROM displaced WHERE displaced_by = ? RETURNING id, task, queued_at, not_before, is_rewritten",
    )?;
    let items = query.query_and_then([by], |row| {
        Ok(Displaced {
            id: row.get(0)?,
            task: from_json(&row.get::<_, String>(1)?)?,
            queued_at: row.get(2)?,
            not_before: row.get(3)?,
            is_rewritten: row.get(4)?,
        })
    })?;
    items.collect()
}

pub fn tasks<T: DeserializeOwned>(db: &Connection) -> Result<Vec<T>> {
    let mut query = db.prepare_cached("SELECT task FROM displaced")?;
    query.query_and_then([], |row| from_json(&row.get::<_, String>(0)?))?.collect()
}

/// Into the outbox again, unsigned.
pub fn requeue<T: Serialize>(db: &Connection, item: &Displaced<T>, address: Option<&str>) -> Result<()> {
    db.execute(
        "INSERT INTO outbox (id, task, address, queued_at, not_before, due_at) VALUES (?, ?, ?, ?, ?, ?)",
        (&item.id, to_json(&item.task)?, address, item.queued_at, item.not_before, item.not_before.unwrap_or(now())),
    )?;
    Ok(())
}
