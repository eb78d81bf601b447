//! What this computer knows of the shards in which the library travels. None of it is the only copy of anything.

use std::collections::{BTreeMap, HashSet};

use nostr::{Event, EventId, JsonUtil};
use rusqlite::{Connection, OptionalExtension};
use serde::{Serialize, de::DeserializeOwned};

use super::{from_json, seconds, to_json};
use crate::Result;

/// The newest readable version of a shard.
pub struct Kept<Contents> {
    pub id: EventId,
    pub created_at: u32,
    pub contents: Contents,
}

/// What a relay has of a shard.
pub struct RelayCopy {
    pub id: EventId,
    /// How often it has accepted this version since it last showed it.
    pub unshown: u32,
}

pub fn all<Contents: DeserializeOwned>(db: &Connection) -> Result<BTreeMap<u32, Kept<Contents>>> {
    let rows: Vec<(u32, String, u32, String)> = rows(db, "SELECT number, id, created_at, contents FROM shard", [])?;
    let kept = |(number, id, created_at, contents): (u32, String, u32, String)| {
        Ok((number, Kept { id: parse_id(&id)?, created_at, contents: from_json(&contents)? }))
    };
    rows.into_iter().map(kept).collect()
}

pub fn event(db: &Connection, number: u32) -> Result<Event> {
    from_json(&db.query_row("SELECT event FROM shard WHERE number = ?", [number], |row| row.get::<_, String>(0))?)
}

/// Of two versions the newer stays, then the one with the lower id, as on relays.
pub fn keep(db: &Connection, number: u32, event: &Event, contents: &impl Serialize) -> Result<()> {
    note_version(db, number, event, None)?;
    db.execute(
        "INSERT INTO shard VALUES (?1, ?2, ?3, ?4, ?5)
         ON CONFLICT DO UPDATE SET id = ?2, created_at = ?3, contents = ?4, event = ?5
         WHERE created_at < ?3 OR (created_at = ?3 AND id > ?2)",
        (number, event.id.to_hex(), seconds(event.created_at), to_json(contents)?, event.as_json()),
    )?;
    Ok(())
}

/// `fault` says why it could not be read, and by which release.
pub fn note_version(db: &Connection, number: u32, event: &Event, fault: Option<(&str, &str)>) -> Result<()> {
    let (fault, tried_by) = fault.unzip();
    let row = (event.id.to_hex(), number, seconds(event.created_at), fault, tried_by);
    db.execute("INSERT OR REPLACE INTO shard_version VALUES (?, ?, ?, ?, ?)", row)?;
    Ok(())
}

/// Its number and time, unless it is unknown, or only another release has failed to read it.
pub fn version(db: &Connection, id: &EventId, release: &str) -> Result<Option<(u32, u32)>> {
    let sql = "SELECT number, created_at FROM shard_version WHERE id = ? AND (fault IS NULL OR tried_by = ?)";
    Ok(db.prepare_cached(sql)?.query_row((id.to_hex(), release), |row| row.try_into()).optional()?)
}

pub fn faults(db: &Connection, release: &str) -> Result<Vec<(u32, String)>> {
    rows(db, "SELECT number, fault FROM shard_version WHERE fault NOT NULL AND tried_by = ?", [release])
}

pub fn copies(db: &Connection, relay: &str) -> Result<BTreeMap<u32, RelayCopy>> {
    let rows: Vec<(u32, String, u32)> =
        rows(db, "SELECT number, id, unshown FROM shard_copy WHERE relay = ?", [relay])?;
    rows.into_iter().map(|(number, id, unshown)| Ok((number, RelayCopy { id: parse_id(&id)?, unshown }))).collect()
}

pub fn note_shown(db: &Connection, relay: &str, number: u32, id: &EventId) -> Result<()> {
    db.execute("INSERT OR REPLACE INTO shard_copy VALUES (?, ?, ?, 0)", (relay, number, id.to_hex()))?;
    Ok(())
}

pub fn note_accepted(db: &Connection, relay: &str, number: u32, id: &EventId) -> Result<()> {
    db.execute(
        "INSERT INTO shard_copy VALUES (?1, ?2, ?3, 1)
         ON CONFLICT DO UPDATE SET unshown = iif(id = ?3, unshown + 1, 1), id = ?3",
        (relay, number, id.to_hex()),
    )?;
    Ok(())
}

/// The shards whose newest version no relay has ever shown or accepted.
pub fn unsent(db: &Connection) -> Result<HashSet<u32>> {
    column(db, "SELECT number FROM shard WHERE id NOT IN (SELECT id FROM shard_copy)")
}

pub fn piece(db: &Connection, hash: &str) -> Result<Option<Vec<String>>> {
    let mut query = db.prepare_cached("SELECT tokens FROM shard_piece WHERE hash = ?")?;
    query.query_row([hash], |row| row.get::<_, String>(0)).optional()?.as_deref().map(from_json).transpose()
}

pub fn keep_piece(db: &Connection, hash: &str, tokens: &[String]) -> Result<()> {
    db.execute("INSERT OR IGNORE INTO shard_piece VALUES (?, ?)", (hash, to_json(&tokens)?))?;
    Ok(())
}

pub fn waiting_outlines<Outline: DeserializeOwned>(db: &Connection) -> Result<Vec<Outline>> {
    let outlines: Vec<String> = column(db, "SELECT outline FROM shard_outline")?;
    outlines.iter().map(|outline| from_json(outline)).collect()
}

pub fn keep_outline_waiting(db: &Connection, key: &str, outline: &impl Serialize) -> Result<()> {
    db.execute("INSERT OR REPLACE INTO shard_outline VALUES (?, ?)", (key, to_json(outline)?))?;
    Ok(())
}

pub fn merged(db: &Connection) -> Result<HashSet<String>> {
    column(db, "SELECT key FROM shard_merged")
}

pub fn note_merged(db: &Connection, key: &str) -> Result<()> {
    db.execute("INSERT OR IGNORE INTO shard_merged VALUES (?)", [key])?;
    Ok(())
}

/// The hashes of the pieces and the keys of the outlines that are kept here.
pub fn parts(db: &Connection) -> Result<Vec<String>> {
    column(db, "SELECT hash FROM shard_piece UNION SELECT key FROM shard_outline")
}

pub fn forget_part(db: &Connection, key: &str) -> Result<()> {
    db.execute("DELETE FROM shard_piece WHERE hash = ?", [key])?;
    db.execute("DELETE FROM shard_outline WHERE key = ?", [key])?;
    Ok(())
}

/// Whatever version relays have of it is then read again.
pub fn forget(db: &Connection, number: u32) -> Result<()> {
    for table in ["shard", "shard_version", "shard_copy"] {
        db.execute(&format!("DELETE FROM {table} WHERE number = ?"), [number])?;
    }
    Ok(())
}

/// What has been merged stays known, since it is still in the library.
pub fn forget_all(db: &Connection) -> Result<()> {
    for table in ["shard", "shard_version", "shard_copy", "shard_piece", "shard_outline"] {
        db.execute(&format!("DELETE FROM {table}"), [])?;
    }
    Ok(())
}

fn parse_id(hex: &str) -> Result<EventId> {
    EventId::from_hex(hex).map_err(crate::Failure::storage)
}

fn rows<Row>(db: &Connection, sql: &str, parameters: impl rusqlite::Params) -> Result<Vec<Row>>
where
    Row: for<'a> TryFrom<&'a rusqlite::Row<'a>, Error = rusqlite::Error>,
{
    Ok(db.prepare_cached(sql)?.query_map(parameters, |row| row.try_into())?.collect::<Result<_, _>>()?)
}

fn column<Value: rusqlite::types::FromSql, All: FromIterator<Value>>(db: &Connection, sql: &str) -> Result<All> {
    Ok(db.prepare_cached(sql)?.query_map([], |row| row.get(0))?.collect::<Result<_, _>>()?)
}
