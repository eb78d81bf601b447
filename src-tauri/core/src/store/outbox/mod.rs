//! Rows of the outbox, each relay's answers, and the history of reviews.

pub mod displaced;
mod sent;

use nostr::Event;
use rusqlite::{Connection, OptionalExtension, Params, Row};
use serde::{Serialize, de::DeserializeOwned};

pub use self::sent::{accepted_events, empty, is_list_edit, sent, sent_before, sent_since, set_sent_task};
use super::{from_json, new_id, now, to_json};
use crate::{Code, Failure, Result};

pub struct Item<Task> {
    pub id: String,
    /// Rises in the order of queueing.
    pub place: i64,
    pub task: Task,
    /// Empty until signed, and again once they have been deleted or replaced.
    pub events: Vec<Event>,
    /// Of the main event.
    pub event_id: Option<String>,
    pub queued_at: u32,
    pub attempts: u32,
    pub due_at: Option<u32>,
    pub problem: Option<String>,
    pub sent_at: Option<u32>,
    pub not_before: Option<u32>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Outcome {
    Accepted,
    /// Asking again would get the same answer.
    Refused,
    /// Unreachable, silent or busy.
    Failed,
}

pub struct AnswerRow {
    pub position: u32,
    pub relay: String,
    pub outcome: Outcome,
    pub reason: String,
    pub in_doubt: bool,
}

impl Outcome {
    fn name(self) -> &'static str {
        match self {
            Self::Accepted => "accepted",
            Self::Refused => "refused",
            Self::Failed => "failed",
        }
    }
}

pub fn insert(db: &Connection, task: &impl Serialize, address: Option<&str>) -> Result<String> {
    let id = new_id();
    db.execute(
        "INSERT INTO outbox (id, task, address, queued_at, due_at) VALUES (?1, ?2, ?3, ?4, ?4)",
        (&id, to_json(task)?, address, now()),
    )?;
    Ok(id)
}

pub fn get<T: DeserializeOwned>(db: &Connection, id: &str) -> Result<Item<T>> {
    select(db, "WHERE id = ?", [id])?.pop().ok_or_else(gone)
}

/// Unsent items, and those sent since `sent_since`, oldest first.
pub fn recent<T: DeserializeOwned>(db: &Connection, sent_since: u32) -> Result<Vec<Item<T>>> {
    select(db, "WHERE sent_at IS NULL OR sent_at >= ? ORDER BY rowid", [sent_since])
}

pub fn unsent<T: DeserializeOwned>(db: &Connection) -> Result<Vec<Item<T>>> {
    select(db, "WHERE sent_at IS NULL ORDER BY rowid", [])
}

/// By its own id, or its main event's.
pub fn named<T: DeserializeOwned>(db: &Connection, id: &str) -> Result<Option<Item<T>>> {
    Ok(select(db, "WHERE id = ?1 OR event_id = ?1 ORDER BY rowid", [id])?.pop())
}

pub fn is_empty(db: &Connection) -> Result<bool> {
    Ok(!db.prepare("SELECT 1 FROM outbox")?.exists([])?)
}

pub fn at_address<T: DeserializeOwned>(db: &Connection, address: &str) -> Result<Vec<Item<T>>> {
    select(db, "WHERE address = ?", [address])
}

/// Each item that has something left to try, and when, oldest first.
pub fn schedule(db: &Connection) -> Result<Vec<(String, u32)>> {
    let mut query = db.prepare("SELECT id, due_at FROM outbox WHERE due_at IS NOT NULL ORDER BY rowid")?;
    Ok(query.query_map([], |row| row.try_into())?.collect::<Result<_, _>>()?)
}

pub fn remove(db: &Connection, id: &str) -> Result<()> {
    db.execute("DELETE FROM outbox WHERE id = ?", [id])?;
    Ok(())
}

/// Has no effect once the item is signed.
pub fn set_task(db: &Connection, id: &str, task: &impl Serialize) -> Result<()> {
    db.execute("UPDATE outbox SET task = ? WHERE id = ? AND events IS NULL", (to_json(task)?, id))?;
    Ok(())
}

pub fn set_events(db: &Connection, id: &str, events: &[Event]) -> Result<()> {
    let main = events.first().map(|event| event.id.to_hex());
    db.execute("UPDATE outbox SET events = ?, event_id = ? WHERE id = ?", (to_json(&events)?, main, id))?;
    Ok(())
}

/// Whether a relay has turned down, for coming too fast, something that it will be offered again.
pub fn is_rate_limited(db: &Connection) -> Result<bool> {
    let sql = "SELECT 1 FROM outbox JOIN answer ON item = id WHERE due_at IS NOT NULL AND reason LIKE 'rate-limited%'";
    Ok(db.prepare_cached(sql)?.exists([])?)
}

pub fn holds_event(db: &Connection, event_id: &str) -> Result<bool> {
    Ok(db.prepare("SELECT 1 FROM outbox WHERE event_id = ?")?.exists([event_id])?)
}

pub fn finish_attempt(db: &Connection, id: &str, due_at: Option<u32>, problem: Option<&str>) -> Result<()> {
    db.execute(
        "UPDATE outbox SET attempts = attempts + 1, due_at = ?, problem = ? WHERE id = ?",
        (due_at, problem, id),
    )?;
    Ok(())
}

/// For one item, or for all. `with_stopped` includes those that every relay has refused for good.
pub fn make_due(db: &Connection, id: Option<&str>, with_stopped: bool) -> Result<()> {
    db.execute(
        "UPDATE outbox SET due_at = max(?1, coalesce(not_before, 0))
         WHERE (due_at IS NOT NULL OR (?3 AND sent_at IS NULL)) AND (?2 IS NULL OR id = ?2)",
        (now(), id, with_stopped),
    )?;
    Ok(())
}

/// With no time, the item is due now.
pub fn hold_until(db: &Connection, id: &str, time: Option<u32>) -> Result<()> {
    db.execute("UPDATE outbox SET not_before = ?2, due_at = coalesce(?2, ?3) WHERE id = ?1", (id, time, now()))?;
    Ok(())
}

/// Makes the item due, and owed again to the relays that refused it.
pub fn reopen(db: &Connection, id: &str) -> Result<()> {
    db.execute("UPDATE answer SET outcome = 'failed' WHERE item = ? AND outcome = 'refused'", [id])?;
    hold_until(db, id, None)
}

pub fn answers(db: &Connection, id: &str) -> Result<Vec<AnswerRow>> {
    let mut query = db.prepare_cached(
        "SELECT position, relay, outcome, reason, in_doubt > 0 FROM answer WHERE item = ? ORDER BY position, relay",
    )?;
    let read = |row: &Row| {
        let name: String = row.get(2)?;
        let outcome = [Outcome::Accepted, Outcome::Refused].into_iter().find(|outcome| outcome.name() == name);
        let outcome = outcome.unwrap_or(Outcome::Failed);
        Ok(AnswerRow { position: row.get(0)?, relay: row.get(1)?, outcome, reason: row.get(3)?, in_doubt: row.get(4)? })
    };
    Ok(query.query_map([id], read)?.collect::<Result<_, _>>()?)
}

/// `doubt` is 1 just before a send and -1 once it is answered. Fails if the item has left the outbox.
pub fn record_answer(
    db: &Connection,
    (id, position, relay): (&str, u32, &str),
    outcome: Outcome,
    reason: &str,
    doubt: i32,
) -> Result<()> {
    db.query_row("SELECT 1 FROM outbox WHERE id = ?", [id], |_| Ok(())).optional()?.ok_or_else(gone)?;
    db.execute(
        "INSERT INTO answer VALUES (?1, ?2, ?3, ?4, ?5, ?6)
         ON CONFLICT DO UPDATE SET outcome = ?4, reason = ?5, in_doubt = in_doubt + ?6 WHERE outcome != 'accepted'",
        (id, position, relay, outcome.name(), reason, doubt),
    )?;
    if position == 0 && outcome == Outcome::Accepted {
        db.execute("UPDATE outbox SET sent_at = coalesce(sent_at, ?), problem = NULL WHERE id = ?", (now(), id))?;
    }
    Ok(())
}

pub fn record_review_version(db: &Connection, address: &str, created_at: u32, label_id: Option<&str>) -> Result<()> {
    db.execute("INSERT INTO review_version VALUES (?, ?, ?)", (address, created_at, label_id))?;
    Ok(())
}

/// The time and label of each version or deletion that this profile signed, of a review, a list or a gesture.
pub fn review_versions(db: &Connection, address: &str) -> Result<Vec<(u32, Option<String>)>> {
    let mut query = db.prepare("SELECT created_at, label_id FROM review_version WHERE address = ?")?;
    Ok(query.query_map([address], |row| row.try_into())?.collect::<Result<_, _>>()?)
}

fn select<T: DeserializeOwned>(db: &Connection, clause: &str, values: impl Params) -> Result<Vec<Item<T>>> {
    let sql = format!(
        "SELECT id, task, events, queued_at, attempts, due_at, problem, sent_at, not_before, event_id, rowid
         FROM outbox {clause}"
    );
    let mut query = db.prepare_cached(&sql)?;
    let items = query.query_and_then(values, |row| {
        Ok(Item {
            id: row.get(0)?,
            task: from_json(&row.get::<_, String>(1)?)?,
            events: from_json(row.get::<_, Option<String>>(2)?.as_deref().unwrap_or("[]"))?,
            queued_at: row.get(3)?,
            attempts: row.get(4)?,
            due_at: row.get(5)?,
            problem: row.get(6)?,
            sent_at: row.get(7)?,
            not_before: row.get(8)?,
            event_id: row.get(9)?,
            place: row.get(10)?,
        })
    })?;
    items.collect()
}

fn gone() -> Failure {
    Failure::new(Code::NotFound, "This is no longer in the outbox.")
}
