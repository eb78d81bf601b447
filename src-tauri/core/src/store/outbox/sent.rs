//! The rows of items that a relay has accepted: listing them cheaply, and forgetting what they hold.

use nostr::Event;
use rusqlite::Connection;
use serde::{Serialize, de::DeserializeOwned};

use super::{Item, select};
use crate::{
    Result,
    store::{from_json, to_json},
};

pub fn sent<T: DeserializeOwned>(db: &Connection) -> Result<Vec<Item<T>>> {
    select(db, "WHERE sent_at IS NOT NULL", [])
}

/// Each event that a relay has accepted, with one such relay, oldest first.
pub fn accepted_events(db: &Connection) -> Result<Vec<(Event, String)>> {
    let mut query = db.prepare(
        "SELECT json_extract(events, '$[' || position || ']') AS event, min(relay) FROM outbox JOIN answer ON item = id
         WHERE outcome = 'accepted' AND event IS NOT NULL GROUP BY outbox.rowid, position ORDER BY outbox.rowid, position",
    )?;
    query.query_and_then([], |row| Ok((from_json(&row.get::<_, String>(0)?)?, row.get(1)?)))?.collect()
}

pub fn sent_before(db: &Connection, time: u32) -> Result<Vec<String>> {
    let mut query = db.prepare("SELECT id FROM outbox WHERE sent_at < ?")?;
    Ok(query.query_map([time], |row| row.get(0))?.collect::<Result<_, _>>()?)
}

/// The ids of the items that were sent since then and still have their events, newest first. Likes and imported
/// reviews, which come by the thousand, are left out here so that nobody has to parse them.
pub fn sent_since(db: &Connection, time: u32) -> Result<Vec<String>> {
    let mut query = db.prepare_cached(
        r#"SELECT id FROM outbox WHERE sent_at >= ? AND events != '[]' AND task NOT LIKE '{"import"%'
             AND (address IS NULL OR task NOT LIKE '{"announce"%') ORDER BY rowid DESC"#,
    )?;
    Ok(query.query_map([time], |row| row.get(0))?.collect::<Result<_, _>>()?)
}

/// Without parsing the list, which may be long.
pub fn is_list_edit(db: &Connection, id: &str) -> Result<bool> {
    Ok(db.prepare_cached(r#"SELECT 1 FROM outbox WHERE id = ? AND task LIKE '{"edit_list"%'"#)?.exists([id])?)
}

pub fn set_sent_task(db: &Connection, id: &str, task: &impl Serialize) -> Result<()> {
    db.execute("UPDATE outbox SET task = ? WHERE id = ? AND sent_at IS NOT NULL", (to_json(task)?, id))?;
    Ok(())
}

/// Leaves of a sent item only what its receipt needs, and `task` in place of its own.
pub fn empty(db: &Connection, id: &str, task: &impl Serialize) -> Result<()> {
    db.execute(
        "UPDATE outbox SET task = ?, events = '[]', address = NULL, due_at = NULL WHERE id = ? AND sent_at IS NOT NULL",
        (to_json(task)?, id),
    )?;
    Ok(())
}
