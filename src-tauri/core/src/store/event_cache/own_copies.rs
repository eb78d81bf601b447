//! The cache's copies of the user's own events. The profile has the originals, and fills a new cache with them.

use std::{slice::from_ref, sync::Arc};

use nostr::PublicKey;
use rusqlite::Connection;

use super::{EventCache, deletions::note_deletion, insert_all};
use crate::{
    Result,
    store::{Database, own_events},
};

pub struct Originals {
    pub profile: Arc<Database>,
    pub author: PublicKey,
    /// Tells this profile from any other that has used the same cache.
    pub mark: String,
}

impl EventCache {
    /// Copies them in now, unless that has been done, and again whenever the cache has to be emptied.
    pub fn fill_from(&self, originals: Originals) -> Result<()> {
        self.originals.get_or_init(|| originals);
        self.db.healing(|| self.fill())
    }

    /// Each id and address that the author has deleted, and when.
    pub fn deletions_by(&self, author: &PublicKey) -> Result<Vec<(String, u32)>> {
        self.read(|db| {
            let mut query = db.prepare("SELECT target, created_at FROM deletion WHERE author = ?")?;
            Ok(query.query_map([author.to_hex()], |row| row.try_into())?.collect::<Result<_, _>>()?)
        })
    }

    pub fn note_deletions(&self, author: &PublicKey, deletions: &[(String, u32)]) -> Result<()> {
        self.write(|db| note_all(db, author, deletions))
    }

    /// It does not heal, since healing calls it.
    pub(super) fn fill(&self) -> Result<()> {
        let Some(Originals { profile, author, mark }) = self.originals.get() else { return Ok(()) };
        if self.db.read(|db| Ok(db.prepare("SELECT 1 FROM filled WHERE mark = ?")?.exists([mark])?))? {
            return Ok(());
        }
        profile.read_snapshot(|kept| {
            let deletions = own_events::all_deletions(kept)?;
            self.db.write(|db| note_all(db, author, &deletions))?;
            own_events::each_batch(kept, |batch| {
                self.db.write(|db| {
                    for (event, relay) in batch {
                        insert_all(db, from_ref(event), relay.as_deref())?;
                    }
                    Ok(())
                })
            })
        })?;
        self.db.write(|db| Ok(db.execute("INSERT OR IGNORE INTO filled VALUES (?)", [mark]).map(drop)?))
    }
}

fn note_all(db: &Connection, author: &PublicKey, deletions: &[(String, u32)]) -> Result<()> {
    deletions.iter().try_for_each(|(name, time)| note_deletion(db, name, author, *time))
}
