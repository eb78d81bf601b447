//! What the user has deleted, remembered for good so that a relay that still serves it cannot bring it back.

use nostr::Event;
use rusqlite::{Connection, OptionalExtension};

use super::Changed;
use crate::{
    Result,
    protocol::{address, deletion::addresses_beside, kind, reaction},
    store::seconds,
};

/// Each id and address, and when it was last deleted.
pub fn all_deletions(db: &Connection) -> Result<Vec<(String, u32)>> {
    let mut query = db.prepare("SELECT name, deleted_at FROM own_deletion ORDER BY deleted_at")?;
    Ok(query.query_map([], |row| row.try_into())?.collect::<Result<_, _>>()?)
}

/// `name` is an id or an address. The id of an address's current version takes the earlier versions too.
pub fn note_deletion(db: &Connection, name: &str, time: u32, changed: &mut Changed) -> Result<()> {
    let mut query = db.prepare_cached("SELECT address, created_at FROM own_event WHERE id = ? AND address NOT NULL")?;
    let version: Option<(String, u32)> = query.query_row([name], |row| row.try_into()).optional()?;
    db.prepare_cached(
        "INSERT INTO own_deletion VALUES (?1, ?2) ON CONFLICT DO UPDATE SET deleted_at = ?2 WHERE deleted_at < ?2",
    )?
    .execute((name, time))?;
    let mut remove = db.prepare_cached(
        "DELETE FROM own_event WHERE id IN (SELECT event FROM own_event_name WHERE name = ? AND since <= ?)
         RETURNING kind",
    )?;
    let removed: Vec<u16> = remove.query_map((name, time), |row| row.get(0))?.collect::<Result<_, _>>()?;
    changed.has_deleted |= !removed.is_empty();
    changed.kinds.extend(removed);
    match version {
        Some((address, created_at)) if !has_version_since(db, &address, created_at)? => {
            empty(db, address, created_at, changed)
        }
        _ => Ok(()),
    }
}

/// The ids and addresses whose deletion takes the event, each with the earliest time at which it does.
pub fn names_of(event: &Event) -> Vec<(String, u32)> {
    // NIP-09: a deletion cannot be deleted.
    if event.kind.as_u16() == kind::DELETION {
        return Vec::new();
    }
    let time = seconds(event.created_at);
    let mut names = vec![(event.id.to_hex(), 0)];
    names.extend(address(event).map(|address| (address, time)));
    for (place, review) in addresses_beside(event).into_iter().enumerate() {
        // An edit that moves a review to Matinee's spelling deletes the other in the very second of its new label.
        names.push((review, time.saturating_add(u32::from(place > 0))));
    }
    // A repost of one's own post holds its words.
    if let Some(copy) = reaction::copy_in(event).filter(|copy| copy.pubkey == event.pubkey) {
        names.extend(names_of(&copy));
    }
    names
}

pub(super) fn add_names(db: &Connection, event: &Event) -> Result<()> {
    let mut insert = db.prepare_cached("INSERT OR IGNORE INTO own_event_name VALUES (?, ?, ?)")?;
    for (name, since) in names_of(event) {
        insert.execute((name, event.id.to_hex(), since))?;
    }
    Ok(())
}

/// Deletes every version up to this time, and their labels.
pub(super) fn empty(db: &Connection, address: String, time: u32, changed: &mut Changed) -> Result<()> {
    note_deletion(db, &address, time, changed)?;
    changed.emptied.push((address, time));
    Ok(())
}

pub(super) fn is_deleted(db: &Connection, event: &Event) -> Result<bool> {
    for (name, since) in names_of(event) {
        if is_deleted_since(db, &name, since)? {
            return Ok(true);
        }
    }
    Ok(false)
}

pub(super) fn is_deleted_since(db: &Connection, name: &str, time: u32) -> Result<bool> {
    Ok(db.prepare_cached("SELECT 1 FROM own_deletion WHERE name = ? AND deleted_at >= ?")?.exists((name, time))?)
}

pub(super) fn has_version_since(db: &Connection, address: &str, time: u32) -> Result<bool> {
    Ok(db.prepare_cached("SELECT 1 FROM own_event WHERE address = ? AND created_at >= ?")?.exists((address, time))?)
}
