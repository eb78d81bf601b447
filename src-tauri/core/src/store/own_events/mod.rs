//! Every event that the user has signed, until they delete it. Of a review all versions stay, and of any other
//! replaceable event the newest.

mod deletions;
pub mod lost;

use nostr::{Event, JsonUtil};
use rusqlite::{Connection, OptionalExtension};

pub use self::deletions::{all_deletions, names_of, note_deletion};
use super::{from_json, now, seconds};
use crate::{
    Result,
    protocol::{address, deletion::deleted_names, kind, review::review_kinds, shard::is_shard},
};

/// Where an event was met.
#[derive(Clone, Copy, Default)]
pub struct Origin<'a> {
    pub relay: Option<&'a str>,
    /// Whether that is a relay to which the user does not post. `None` where it is not known.
    pub is_elsewhere: Option<bool>,
}

#[derive(Default)]
pub struct Changed {
    /// The kinds of the events that came or went.
    pub kinds: Vec<u16>,
    pub has_deleted: bool,
    /// Addresses whose current version was deleted by its id alone, each with that version's time.
    pub emptied: Vec<(String, u32)>,
}

enum Step {
    Add,
    /// It has now been seen on one of the user's own relays.
    NoteOnOwnRelay,
    /// It is deleted by id, and would be the current version.
    EmptyAddress(String),
}

/// Whether [`keep`] would write anything.
pub fn is_news(db: &Connection, event: &Event, origin: Origin) -> Result<bool> {
    Ok(step_for(db, event, origin)?.is_some())
}

/// The event must be the user's own.
pub fn keep(db: &Connection, event: &Event, origin: Origin, changed: &mut Changed) -> Result<()> {
    match step_for(db, event, origin)? {
        None => {}
        Some(Step::NoteOnOwnRelay) => {
            db.execute("UPDATE own_event SET is_elsewhere = 0 WHERE id = ?", [event.id.to_hex()])?;
        }
        Some(Step::EmptyAddress(address)) => deletions::empty(db, address, seconds(event.created_at), changed)?,
        Some(Step::Add) => {
            add(db, event, origin)?;
            changed.kinds.push(event.kind.as_u16());
            if event.kind.as_u16() == kind::DELETION {
                for name in deleted_names(event) {
                    note_deletion(db, &name, seconds(event.created_at), changed)?;
                }
            }
        }
    }
    Ok(())
}

/// By its id or its address, unless a later version has replaced it.
pub fn current(db: &Connection, name: &str) -> Result<Option<Event>> {
    let sql = match name.contains(':') {
        true => "SELECT json FROM own_event WHERE address = ? ORDER BY created_at DESC, id LIMIT 1",
        false => "SELECT json FROM own_event WHERE id = ?",
    };
    let json: Option<String> = db.prepare_cached(sql)?.query_row([name], |row| row.get(0)).optional()?;
    let Some(event) = json.as_deref().map(from_json::<Event>).transpose()? else { return Ok(None) };
    Ok((!is_replaced(db, &event)?).then_some(event))
}

/// Gives all but the deletions to `take`, oldest first and some at a time, each with where it was first seen.
pub fn each_batch(db: &Connection, mut take: impl FnMut(&[(Event, Option<String>)]) -> Result<()>) -> Result<()> {
    const BATCH: usize = 500;
    let mut query = db.prepare("SELECT rowid FROM own_event WHERE kind != ? ORDER BY created_at, rowid")?;
    let numbers: Vec<i64> = query.query_map([kind::DELETION], |row| row.get(0))?.collect::<Result<_, _>>()?;
    let mut query = db.prepare("SELECT json, relay FROM own_event WHERE rowid = ?")?;
    for some in numbers.chunks(BATCH) {
        let mut batch = Vec::new();
        for number in some {
            let (json, relay): (String, Option<String>) = query.query_row([number], |row| row.try_into())?;
            batch.push((from_json(&json)?, relay));
        }
        take(&batch)?;
    }
    Ok(())
}

/// Gives how many went.
pub fn forget_expired(db: &Connection) -> Result<usize> {
    Ok(db.execute("DELETE FROM own_event WHERE expires_at < ?", [now()])?)
}

fn step_for(db: &Connection, event: &Event, origin: Origin) -> Result<Option<Step>> {
    // Tokens for signing in and for uploads are of ephemeral kinds too. Sync keeps its shards itself.
    if event.kind.is_ephemeral() || event.is_expired() || is_shard(event) {
        return Ok(None);
    }
    let mut query = db.prepare_cached("SELECT is_elsewhere FROM own_event WHERE id = ?")?;
    if let Some(is_elsewhere) = query.query_row([event.id.to_hex()], |row| row.get::<_, bool>(0)).optional()? {
        return Ok((is_elsewhere && origin.is_elsewhere == Some(false)).then_some(Step::NoteOnOwnRelay));
    }
    if !deletions::is_deleted(db, event)? {
        return Ok((is_review(event) || !is_replaced(db, event)?).then_some(Step::Add));
    }
    match address(event) {
        Some(address) if !deletions::is_deleted_since(db, &address, seconds(event.created_at))? => {
            Ok((!deletions::has_version_since(db, &address, seconds(event.created_at))?)
                .then_some(Step::EmptyAddress(address)))
        }
        _ => Ok(None),
    }
}

fn add(db: &Connection, event: &Event, origin: Origin) -> Result<()> {
    let (id, address) = (event.id.to_hex(), address(event));
    if !is_review(event) {
        db.prepare_cached("DELETE FROM own_event WHERE address = ?")?.execute([&address])?;
    }
    // A review is for everyone, wherever it was found.
    let is_elsewhere = origin.is_elsewhere == Some(true) && !is_review(event);
    db.prepare_cached("INSERT INTO own_event VALUES (?, ?, ?, ?, ?, ?, ?, ?)")?.execute((
        &id,
        event.kind.as_u16(),
        address,
        seconds(event.created_at),
        event.tags.expiration().copied().map(seconds),
        origin.relay,
        is_elsewhere,
        event.as_json(),
    ))?;
    deletions::add_names(db, event)
}

fn is_review(event: &Event) -> bool {
    review_kinds().any(|review| review == event.kind.as_u16())
}

/// Of two versions at one address the newer stays, then the one with the lower id.
fn is_replaced(db: &Connection, event: &Event) -> Result<bool> {
    let mut query = db.prepare_cached(
        "SELECT 1 FROM own_event WHERE address = ?1 AND (created_at > ?2 OR (created_at = ?2 AND id < ?3))",
    )?;
    Ok(query.exists((address(event), seconds(event.created_at), event.id.to_hex()))?)
}
