//! What authors have deleted, remembered so that a relay that still serves it cannot bring it back.

mod labels;

use nostr::{Event, PublicKey};
use rusqlite::Connection;

use super::{EventCache, remove};
use crate::{
    Result,
    protocol::{address, deletion::deleted_names},
    store::seconds,
};

/// Of the user's own, and as many again of everyone else's.
const MOST_DELETIONS: u32 = 50_000;

impl EventCache {
    /// When `author` last asked for an id or an address to be deleted.
    pub fn deleted_at(&self, target: &str, author: &PublicKey) -> Result<Option<u32>> {
        self.read(|db| deleted_at(db, target, author))
    }

    /// Whether its author has deleted it, or published a later version.
    pub fn is_withdrawn(&self, event: &Event) -> Result<bool> {
        self.read(|db| Ok(is_deleted_or_replaced(db, event)? || labels::deleted_review(db, event)?.is_some()))
    }

    pub(super) fn trim_deletions(&self, own: &PublicKey) -> Result<()> {
        self.trim_deletions_to(MOST_DELETIONS, own)
    }

    /// Forgets those that came first. Their dates would not do: a stranger chooses those.
    pub(super) fn trim_deletions_to(&self, most: u32, own: &PublicKey) -> Result<()> {
        for table in ["deletion", "leftover_label"] {
            let count = format!("SELECT count(*) FROM {table}");
            if self.read(|db| Ok(db.query_row(&count, [], |row| row.get::<_, u32>(0))?))? <= most {
                continue;
            }
            // In small steps, since other writes wait for each.
            let sql = format!(
                "DELETE FROM {table} WHERE rowid IN
                 (SELECT rowid FROM {table} WHERE (author = ?1) = ?2 ORDER BY rowid DESC LIMIT 5000 OFFSET ?3)"
            );
            for is_own in [false, true] {
                while self.write(|db| Ok(db.execute(&sql, (own.to_hex(), is_own, most))?))? > 0 {}
            }
        }
        Ok(())
    }
}

/// For an event that arrives. A label that has outlived its review is noted as left over.
pub(super) fn is_withdrawn(db: &Connection, event: &Event) -> Result<bool> {
    Ok(is_deleted_or_replaced(db, event)? || labels::note_if_left_over(db, event)?)
}

pub(super) fn apply_deletion(db: &Connection, deletion: &Event) -> Result<()> {
    let time = seconds(deletion.created_at);
    deleted_names(deletion).iter().try_for_each(|target| note_deletion(db, target, &deletion.pubkey, time))
}

/// A deletion reaches only its own author's events.
pub(super) fn note_deletion(db: &Connection, target: &str, author: &PublicKey, time: u32) -> Result<()> {
    let values = (target, &author.to_hex(), time);
    let record =
        "INSERT INTO deletion VALUES (?1, ?2, ?3) ON CONFLICT DO UPDATE SET created_at = ?3 WHERE created_at < ?3";
    let is_news = db.prepare_cached(record)?.execute(values)? > 0;
    remove(
        db,
        "SELECT place FROM event WHERE author = ?2 AND (id = ?1 OR (address = ?1 AND created_at <= ?3))",
        values,
    )?;
    if is_news {
        labels::follow_deletion(db, target, author)?;
    }
    Ok(())
}

fn deleted_at(db: &Connection, target: &str, author: &PublicKey) -> Result<Option<u32>> {
    let mut query = db.prepare_cached("SELECT max(created_at) FROM deletion WHERE target = ? AND author = ?")?;
    Ok(query.query_row((target, author.to_hex()), |row| row.get(0))?)
}

/// Of two versions at one address the newer stays, then the one with the lower id.
fn is_deleted_or_replaced(db: &Connection, event: &Event) -> Result<bool> {
    let mut query = db.prepare_cached(
        "SELECT 1 FROM event WHERE address = ?4 AND (created_at > ?3 OR (created_at = ?3 AND id < ?1))
         UNION ALL SELECT 1 FROM deletion WHERE author = ?2 AND (target = ?1 OR (target = ?4 AND created_at >= ?3))",
    )?;
    Ok(query.exists((event.id.to_hex(), event.pubkey.to_hex(), seconds(event.created_at), address(event)))?)
}
