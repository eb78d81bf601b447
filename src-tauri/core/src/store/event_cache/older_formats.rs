//! The part of a migration that needs the core: indexing events anew.

use super::{EventCache, index, insert, select};
use crate::{
    Result,
    protocol::facet::{self, Facet},
    store::from_json,
};

impl EventCache {
    pub(super) fn index_older_format(&self) -> Result<()> {
        if !self.db.read(|db| Ok(db.prepare("SELECT 1 FROM unindexed")?.exists([])?))? {
            return Ok(());
        }
        self.db.write(|db| {
            let mut waiting = db.prepare("SELECT json FROM unindexed ORDER BY rowid")?;
            for json in waiting.query_map([], |row| row.get::<_, String>(0))? {
                insert(db, &from_json(&json?)?, None)?;
            }
            Ok(db.execute_batch("DELETE FROM unindexed")?)
        })
    }

    /// In place, so that each event keeps the relays that it was seen on.
    pub(super) fn index_older_hashtags(&self) -> Result<()> {
        if !self.db.read(|db| Ok(db.prepare("SELECT 1 FROM lacking_hashtags")?.exists([])?))? {
            return Ok(());
        }
        self.db.write(|db| {
            let mut waiting = db.prepare("SELECT place FROM lacking_hashtags")?;
            for position in waiting.query_map([], |row| row.get::<_, i64>(0))? {
                let Some(cached) = select(db, "place = ?", [position?])? else { continue };
                let facets = facet::of(&(&cached.event).into());
                for hashtag in facets.iter().filter(|facet| matches!(facet, Facet::Hashtag(_))) {
                    index::add_facet(db, cached.position, hashtag)?;
                }
            }
            Ok(db.execute_batch("DELETE FROM lacking_hashtags")?)
        })
    }
}
