//! What the user's posts met at each relay. It outlives the outbox.

use rusqlite::Connection;

use super::now;
use crate::Result;

const KEPT_A_RELAY: u32 = 500;

#[derive(Debug, Clone, PartialEq, Eq, serde::Serialize, specta::Type)]
#[non_exhaustive]
pub struct Delivered {
    pub at: u32,
    pub accepted: bool,
    pub reason: String,
    /// From sending to its answer, if it gave one.
    pub milliseconds: Option<u32>,
}

/// Without `milliseconds`, the relay gave no answer.
pub fn record(db: &Connection, relay: &str, accepted: bool, reason: &str, milliseconds: Option<u32>) -> Result<()> {
    db.execute("INSERT INTO delivery VALUES (?, ?, ?, ?, ?)", (relay, now(), accepted, reason, milliseconds))?;
    let oldest = "SELECT rowid FROM delivery WHERE relay = ?1 ORDER BY rowid DESC LIMIT 1 OFFSET ?2";
    db.execute(&format!("DELETE FROM delivery WHERE relay = ?1 AND rowid <= ({oldest})"), (relay, KEPT_A_RELAY))?;
    Ok(())
}

/// Oldest first.
pub fn of(db: &Connection, relay: &str) -> Result<Vec<Delivered>> {
    let mut query =
        db.prepare("SELECT at, accepted, reason, milliseconds FROM delivery WHERE relay = ? ORDER BY rowid")?;
    let read = |row: &rusqlite::Row| {
        Ok(Delivered { at: row.get(0)?, accepted: row.get(1)?, reason: row.get(2)?, milliseconds: row.get(3)? })
    };
    Ok(query.query_map([relay], read)?.collect::<Result<_, _>>()?)
}

pub fn has_answered_since(db: &Connection, relay: &str, time: u32) -> Result<bool> {
    let mut query = db.prepare("SELECT 1 FROM delivery WHERE relay = ? AND at > ? AND milliseconds IS NOT NULL")?;
    Ok(query.exists((relay, time))?)
}
