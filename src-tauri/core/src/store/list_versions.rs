//! The versions of the user's own lists and description.

use nostr::{Event, JsonUtil};
use rusqlite::Connection;

use super::{from_json, seconds};
use crate::{Result, protocol::list::size_of};

/// Besides the largest, which always stays.
const KEPT_A_KIND: u32 = 30;

pub struct Size {
    pub id: String,
    pub created_at: u32,
    pub entries: usize,
    /// It was made here, or the user has seen what it lost.
    pub is_settled: bool,
}

pub fn keep(db: &Connection, event: &Event) -> Result<()> {
    let (id, kind) = (event.id.to_hex(), event.kind.as_u16());
    let row = (&id, kind, seconds(event.created_at), size_of(&event.into()) as u32, event.as_json());
    // A version made here is settled, unless it is the first: that may have replaced a list that no relay had shown.
    db.execute(
        "INSERT OR IGNORE INTO list_version SELECT ?1, ?2, ?3, ?4,
           EXISTS (SELECT 1 FROM outbox, list_version WHERE event_id = ?1 AND kind = ?2), ?5",
        row,
    )?;
    db.execute(
        "DELETE FROM list_version WHERE kind = ?1
           AND id NOT IN (SELECT id FROM list_version WHERE kind = ?1 ORDER BY created_at DESC LIMIT ?2)
           AND id != (SELECT id FROM list_version WHERE kind = ?1 ORDER BY entries DESC, created_at DESC LIMIT 1)",
        (kind, KEPT_A_KIND),
    )?;
    Ok(())
}

pub fn newest(db: &Connection, kind: u16) -> Result<Option<Event>> {
    let mut query =
        db.prepare_cached("SELECT json FROM list_version WHERE kind = ? ORDER BY created_at DESC, id LIMIT 1")?;
    query.query_and_then([kind], |row| from_json(&row.get::<_, String>(0)?))?.next().transpose()
}

pub fn get(db: &Connection, id: &str) -> Result<Event> {
    from_json(&db.query_row("SELECT json FROM list_version WHERE id = ?", [id], |row| row.get::<_, String>(0))?)
}

/// Oldest first.
pub fn sizes(db: &Connection, kind: u16) -> Result<Vec<Size>> {
    let mut query = db.prepare_cached(
        "SELECT id, created_at, entries, settled FROM list_version WHERE kind = ? ORDER BY created_at, id DESC",
    )?;
    let read = |row: &rusqlite::Row| {
        Ok(Size {
            id: row.get(0)?,
            created_at: row.get(1)?,
            entries: row.get::<_, u32>(2)? as usize,
            is_settled: row.get(3)?,
        })
    };
    Ok(query.query_map([kind], read)?.collect::<Result<_, _>>()?)
}

pub fn settle(db: &Connection, id: &str) -> Result<()> {
    db.execute("UPDATE list_version SET settled = 1 WHERE id = ?", [id])?;
    Ok(())
}
