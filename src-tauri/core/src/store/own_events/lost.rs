//! Which of the user's own events each relay lacks, and what has become of sending them again.

use std::collections::HashSet;

use nostr::{Event, EventId};
use rusqlite::{Connection, OptionalExtension};

use crate::{
    Failure, Result,
    store::{from_json, now, to_json},
};

/// Of a row of `own_event` called `own`: it has not expired, and is no earlier version, nor such a version's label.
const IS_CURRENT: &str = "coalesce(own.expires_at >= :now, true) AND NOT EXISTS (
    SELECT 1 FROM own_event_name AS named JOIN own_event AS later ON later.address = named.name
    WHERE named.event = own.id AND (later.created_at > named.since
        OR (later.address = own.address AND later.created_at = own.created_at AND later.id < own.id)))";
/// NIP-70 protects an event with the tag `-`, and NIP-29 ties one to a group with `h`.
const IS_FOR_ANY_RELAY: &str = "NOT own.is_elsewhere AND NOT EXISTS (
    SELECT 1 FROM json_each(own.json, '$.tags') WHERE json_extract(value, '$[0]') IN ('-', 'h'))";
/// Some relays hang up on a larger event, which must not hold up the rest.
const SAFE_BYTES: usize = 8000;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum State {
    Missing,
    Queued,
    /// Accepted since the last check.
    Sent,
    Refused,
}

/// A number of events that are alike in all this.
pub struct Group {
    pub state: State,
    pub kind: u16,
    pub reason: String,
    pub is_dismissed: bool,
    pub count: u32,
}

impl State {
    fn name(self) -> &'static str {
        match self {
            Self::Missing => "missing",
            Self::Queued => "queued",
            Self::Sent => "sent",
            Self::Refused => "refused",
        }
    }
}

/// The current events of these kinds, signed by then, that any of the user's relays may be given. Oldest first.
pub fn expected(db: &Connection, kinds: &[u16], until: u32) -> Result<Vec<EventId>> {
    let mut query = db.prepare(&format!(
        "SELECT id FROM own_event AS own WHERE kind IN (SELECT value FROM json_each(:kinds)) AND created_at <= :until
           AND {IS_CURRENT} AND {IS_FOR_ANY_RELAY} ORDER BY created_at"
    ))?;
    let values = rusqlite::named_params! { ":kinds": to_json(&kinds)?, ":until": until, ":now": now() };
    query.query_and_then(values, |row| parse_id(&row.get::<_, String>(0)?))?.collect()
}

/// `None` once it is deleted, replaced or expired.
pub fn if_current(db: &Connection, id: &EventId) -> Result<Option<Event>> {
    let mut query = db.prepare_cached(&format!("SELECT json FROM own_event AS own WHERE id = :id AND {IS_CURRENT}"))?;
    let values = rusqlite::named_params! { ":id": id.to_hex(), ":now": now() };
    let json: Option<String> = query.query_row(values, |row| row.get(0)).optional()?;
    json.as_deref().map(from_json).transpose()
}

/// In whatever state.
pub fn known(db: &Connection, relay: &str) -> Result<HashSet<EventId>> {
    let mut query = db.prepare("SELECT event FROM lost_event WHERE relay = ?")?;
    query.query_and_then([relay], |row| parse_id(&row.get::<_, String>(0)?))?.collect()
}

/// Notes that the relay lacks exactly these. Refusals and dismissals stand.
pub fn note_missing(db: &Connection, relay: &str, missing: &[EventId]) -> Result<()> {
    let values = (relay, to_json(&missing)?);
    db.execute(
        "DELETE FROM lost_event WHERE relay = ? AND event NOT IN (SELECT value FROM json_each(?))",
        (values.0, &values.1),
    )?;
    db.execute(
        "INSERT INTO lost_event (relay, event, state)
         SELECT ?, id, 'missing' FROM own_event WHERE id IN (SELECT value FROM json_each(?))
         ON CONFLICT DO UPDATE SET state = 'missing' WHERE state = 'sent'",
        values,
    )?;
    Ok(())
}

pub fn groups(db: &Connection, relay: &str) -> Result<Vec<Group>> {
    let mut query = db.prepare_cached(&format!(
        "SELECT state, kind, reason, is_dismissed, count(*) FROM lost_event JOIN own_event AS own ON own.id = event
         WHERE lost_event.relay = :relay AND {IS_CURRENT} GROUP BY 1, 2, 3, 4"
    ))?;
    let read = |row: &rusqlite::Row| {
        let name: String = row.get(0)?;
        let state = [State::Queued, State::Sent, State::Refused].into_iter().find(|state| state.name() == name);
        let state = state.unwrap_or(State::Missing);
        Ok(Group { state, kind: row.get(1)?, reason: row.get(2)?, is_dismissed: row.get(3)?, count: row.get(4)? })
    };
    let values = rusqlite::named_params! { ":relay": relay, ":now": now() };
    Ok(query.query_map(values, read)?.collect::<Result<_, _>>()?)
}

/// For all of a relay's events in one state. The user has then answered the offer.
pub fn change_state(db: &Connection, relay: &str, from: State, to: State) -> Result<()> {
    db.execute(
        "UPDATE lost_event SET state = ?, reason = '', is_dismissed = 1 WHERE relay = ? AND state = ?",
        (to.name(), relay, from.name()),
    )?;
    Ok(())
}

pub fn set_state(db: &Connection, relay: &str, id: &EventId, state: State, reason: &str) -> Result<()> {
    let mut update = db.prepare_cached("UPDATE lost_event SET state = ?, reason = ? WHERE relay = ? AND event = ?")?;
    update.execute((state.name(), reason, relay, id.to_hex()))?;
    Ok(())
}

pub fn dismiss(db: &Connection) -> Result<()> {
    db.execute("UPDATE lost_event SET is_dismissed = 1", [])?;
    Ok(())
}

pub fn relays_with_queue(db: &Connection) -> Result<Vec<String>> {
    let mut query = db.prepare_cached("SELECT DISTINCT relay FROM lost_event WHERE state = 'queued'")?;
    Ok(query.query_map([], |row| row.get(0))?.collect::<Result<_, _>>()?)
}

/// Newest first, since a relay may refuse all that is past some age.
pub fn queue(db: &Connection, relay: &str) -> Result<Vec<EventId>> {
    let mut query = db.prepare(
        "SELECT id FROM lost_event JOIN own_event ON id = event WHERE lost_event.relay = ? AND state = 'queued'
         ORDER BY octet_length(json) > ?, created_at DESC, kind DESC",
    )?;
    query.query_and_then((relay, SAFE_BYTES as u32), |row| parse_id(&row.get::<_, String>(0)?))?.collect()
}

pub fn is_queued(db: &Connection, relay: &str, id: &EventId) -> Result<bool> {
    let mut query = db.prepare_cached("SELECT 1 FROM lost_event WHERE relay = ? AND event = ? AND state = 'queued'")?;
    Ok(query.exists((relay, id.to_hex()))?)
}

fn parse_id(hex: &str) -> Result<EventId> {
    EventId::from_hex(hex).map_err(Failure::storage)
}
