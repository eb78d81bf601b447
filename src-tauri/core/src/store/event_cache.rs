//! Events as relays gave them, with replacement and deletion applied. Deleting its file loses nothing.

use std::{fs, path::Path};

use nostr::{Event, JsonUtil, PublicKey};
use rusqlite::{Connection, Params};

use super::{Database, from_json, seconds, to_json};
use crate::{
    Result,
    protocol::{Message, address, kind},
};

const SCHEMA: &str = "
    CREATE TABLE event (
        id TEXT PRIMARY KEY, author TEXT NOT NULL, kind INTEGER NOT NULL, created_at INTEGER NOT NULL,
        address TEXT UNIQUE, json TEXT NOT NULL
    ) STRICT;
    CREATE INDEX event_by_author ON event (author, created_at);
    CREATE TABLE deletion (
        target TEXT NOT NULL, author TEXT NOT NULL, created_at INTEGER NOT NULL, PRIMARY KEY (target, author)
    ) STRICT;";

pub struct EventCache(Database);

impl EventCache {
    pub fn open(folder: &Path) -> Result<Self> {
        let open = || Database::open(&folder.join("events.db"), &[SCHEMA]).map(Self);
        open().or_else(|failure| {
            tracing::warn!("rebuilding the event cache: {failure}");
            fs::remove_dir_all(folder)?;
            open()
        })
    }

    /// True if anything changed.
    pub fn add(&self, events: &[Event]) -> Result<bool> {
        self.0.write(|db| {
            let before = db.total_changes();
            for event in events {
                if event.kind.as_u16() == kind::DELETION { apply_deletion(db, event) } else { insert(db, event) }?;
            }
            Ok(db.total_changes() != before)
        })
    }

    pub fn get(&self, id: &str) -> Result<Option<Event>> {
        Ok(self.select("WHERE id = ?", [id])?.pop())
    }

    pub fn at_address(&self, address: &str) -> Result<Option<Event>> {
        Ok(self.select("WHERE address = ?", [address])?.pop())
    }

    /// Newest first.
    pub fn by_author(&self, author: &PublicKey, kinds: &[u16], limit: u32) -> Result<Vec<Event>> {
        self.select(
            "WHERE author = ? AND kind IN (SELECT value FROM json_each(?)) ORDER BY created_at DESC, rowid DESC LIMIT ?",
            (author.to_hex(), to_json(&kinds)?, limit),
        )
    }

    /// When `author` last asked for an id or an address to be deleted.
    pub fn deleted_at(&self, target: &str, author: &PublicKey) -> Result<Option<u32>> {
        let sql = "SELECT max(created_at) FROM deletion WHERE target = ? AND author = ?";
        Ok(self.0.read().query_row(sql, (target, author.to_hex()), |row| row.get(0))?)
    }

    fn select(&self, clause: &str, values: impl Params) -> Result<Vec<Event>> {
        let db = self.0.read();
        let mut query = db.prepare_cached(&format!("SELECT json FROM event {clause}"))?;
        query.query_and_then(values, |row| from_json(&row.get::<_, String>(0)?))?.collect()
    }
}

/// Of two versions at one address the newer stays, then the one with the lower id.
fn insert(db: &Connection, event: &Event) -> Result<()> {
    let mut insert = db.prepare_cached(
        "INSERT OR REPLACE INTO event SELECT ?1, ?2, ?3, ?4, ?5, ?6
         WHERE NOT EXISTS (SELECT 1 FROM event
                           WHERE id = ?1 OR (address = ?5 AND (created_at > ?4 OR (created_at = ?4 AND id < ?1))))
           AND NOT EXISTS (SELECT 1 FROM deletion
                           WHERE author = ?2 AND (target = ?1 OR (target = ?5 AND created_at >= ?4)))",
    )?;
    let (id, author) = (event.id.to_hex(), event.pubkey.to_hex());
    insert.execute((id, author, event.kind.as_u16(), seconds(event.created_at), address(event), event.as_json()))?;
    Ok(())
}

/// A deletion reaches only its own author's events.
fn apply_deletion(db: &Connection, deletion: &Event) -> Result<()> {
    let message = Message::from(deletion);
    for target in message.values("e").chain(message.values("a")) {
        let values = (target, deletion.pubkey.to_hex(), seconds(deletion.created_at));
        db.prepare_cached(
            "INSERT INTO deletion VALUES (?1, ?2, ?3) ON CONFLICT DO UPDATE SET created_at = ?3 WHERE created_at < ?3",
        )?
        .execute(values.clone())?;
        db.prepare_cached("DELETE FROM event WHERE author = ?2 AND (id = ?1 OR (address = ?1 AND created_at <= ?3))")?
            .execute(values)?;
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use nostr::Keys;

    use super::*;
    use crate::protocol::deletion::{self, Target};

    fn version(keys: &Keys, time: u64) -> Event {
        let mut message = Message::new(kind::FILM_REVIEW, "");
        message.tag(&["d", "movie:tt0000001"]);
        message.sign(keys, time).unwrap()
    }

    #[test]
    fn the_order_of_arrival_does_not_matter_and_strangers_delete_nothing() {
        let keys = Keys::generate();
        let (old, deleted, newest) = (version(&keys, 10), version(&keys, 20), version(&keys, 40));
        let own = deletion::message(&[Target::from(&deleted)]).sign(&keys, 30).unwrap();
        let forged = deletion::message(&[Target::from(&newest)]).sign(&Keys::generate(), 50).unwrap();
        for (mut events, expected) in [
            (vec![old.clone(), deleted.clone(), own.clone()], vec![]),
            (vec![old, deleted, own, newest.clone(), forged], vec![newest]),
        ] {
            for _ in 0..events.len() {
                events.rotate_left(1);
                let folder = tempfile::tempdir().unwrap();
                let cache = EventCache::open(folder.path()).unwrap();
                cache.add(&events).unwrap();
                assert_eq!(cache.by_author(&keys.public_key(), &[kind::FILM_REVIEW], 9).unwrap(), expected);
                assert!(!cache.add(&events).unwrap());
            }
        }
    }
}
