//! What authors have deleted, remembered so that a relay that still serves it cannot bring it back.

use nostr::{Event, PublicKey};
use rusqlite::Connection;

use super::{EventCache, remove};
use crate::{
    Result,
    protocol::{Message, address},
    store::seconds,
};

impl EventCache {
    /// When `author` last asked for an id or an address to be deleted.
    pub fn deleted_at(&self, target: &str, author: &PublicKey) -> Result<Option<u32>> {
        let sql = "SELECT max(created_at) FROM deletion WHERE target = ? AND author = ?";
        self.read(|db| Ok(db.query_row(sql, (target, author.to_hex()), |row| row.get(0))?))
    }

    /// Whether its author has deleted it, or published a later version.
    pub fn is_withdrawn(&self, event: &Event) -> Result<bool> {
        self.read(|db| is_withdrawn(db, event))
    }

    pub(super) fn trim_deletions(&self, _own: &PublicKey) -> Result<()> {
        Ok(())
    }
}

/// Of two versions at one address the newer stays, then the one with the lower id.
pub(super) fn is_withdrawn(db: &Connection, event: &Event) -> Result<bool> {
    let mut query = db.prepare_cached(
        "SELECT 1 FROM event WHERE address = ?4 AND (created_at > ?3 OR (created_at = ?3 AND id < ?1))
         UNION ALL SELECT 1 FROM deletion WHERE author = ?2 AND (target = ?1 OR (target = ?4 AND created_at >= ?3))",
    )?;
    Ok(query.exists((event.id.to_hex(), event.pubkey.to_hex(), seconds(event.created_at), address(event)))?)
}

/// A deletion reaches only its own author's events.
pub(super) fn apply_deletion(db: &Connection, deletion: &Event) -> Result<()> {
    let message = Message::from(deletion);
    for target in message.values("e").chain(message.values("a")) {
        let values = (target, deletion.pubkey.to_hex(), seconds(deletion.created_at));
        db.prepare_cached(
            "INSERT INTO deletion VALUES (?1, ?2, ?3) ON CONFLICT DO UPDATE SET created_at = ?3 WHERE created_at < ?3",
        )?
        .execute(values.clone())?;
        remove(
            db,
            "SELECT place FROM event WHERE author = ?2 AND (id = ?1 OR (address = ?1 AND created_at <= ?3))",
            values,
        )?;
    }
    Ok(())
}
