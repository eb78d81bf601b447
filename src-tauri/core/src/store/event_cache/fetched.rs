//! How far each relay has been read. It is kept beside the events, so that it never outlives what it speaks of.

use std::collections::{BTreeMap, BTreeSet};

use nostr::{EventId, PublicKey};
use rusqlite::{Connection, OptionalExtension};
use serde::{Deserialize, Serialize};

use super::{EventCache, POSITION_BITS, Position, scan};
use crate::{
    Result,
    protocol::{kind, query::Query},
    store::{from_json, now, to_json},
};

/// By then, any but those of follow lists would be begun anew.
const KEPT_SECONDS: u32 = 30 * 24 * 3600;

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Fetched {
    pub began_at: u32,
    /// When the relay was last asked for what is new.
    pub checked_at: u32,
    /// Whose events have been asked for, with the `until` of any that are left. No key stands for everyone.
    #[serde(with = "as_pairs")]
    pub authors: BTreeMap<Option<PublicKey>, Option<u32>>,
    /// How many events have been read going back.
    pub read: usize,
    /// Some could not be reached.
    pub has_gap: bool,
}

impl EventCache {
    pub fn fetched(&self, relay: &str, question: &str) -> Result<Option<Fetched>> {
        let sql = "SELECT json FROM fetched WHERE relay = ? AND question = ?";
        let json: Option<String> =
            self.read(|db| Ok(db.prepare_cached(sql)?.query_row((relay, question), |row| row.get(0)).optional()?))?;
        Ok(json.and_then(|json| from_json(&json).ok()))
    }

    pub fn save_fetched(&self, relay: &str, question: &str, query: &Query, fetched: &Fetched) -> Result<()> {
        let row = (relay, question, fetched.began_at, is_of_follow_lists(query), to_json(fetched)?);
        let sql = "INSERT OR REPLACE INTO fetched VALUES (?, ?, ?, ?, ?)";
        self.write(|db| Ok(db.prepare_cached(sql)?.execute(row.clone()).map(drop)?))
    }

    /// The matches count as cached just now, so that trimming comes to them only after what began earlier.
    pub fn renew(&self, query: &Query) -> Result<()> {
        self.write(|db| {
            let mut update = db.prepare_cached("UPDATE event SET cached_at = ? WHERE place = ?")?;
            let positions = scan::positions(db, std::slice::from_ref(query), Position::MAX, usize::MAX)?;
            positions.into_iter().try_for_each(|position| Ok(update.execute((now(), position)).map(drop)?))
        })
    }

    /// The time and id of the newest matches, newest first.
    pub fn newest_ids(&self, query: &Query, limit: usize) -> Result<Vec<(u32, EventId)>> {
        if let Some(authors) = query.authors.as_ref().filter(|_| is_of_follow_lists(query)) {
            let mut ids = self.follow_list_ids(authors)?;
            ids.sort_unstable_by(|a, b| b.cmp(a));
            ids.truncate(limit);
            return Ok(ids);
        }
        self.scan(|db| {
            let mut id_at = db.prepare_cached("SELECT id FROM event WHERE place = ?")?;
            let read = |position: Position| {
                let id: String = id_at.query_row([position], |row| row.get(0))?;
                Ok(((position >> POSITION_BITS) as u32, EventId::from_hex(&id).map_err(|_| crate::Failure::damaged())?))
            };
            scan::positions(db, std::slice::from_ref(query), Position::MAX, limit)?.into_iter().map(read).collect()
        })
    }

    pub(super) fn trim_fetched(&self) -> Result<()> {
        self.write(|db| forget_begun_by(db, now() - KEPT_SECONDS))
    }
}

/// Events that were cached by then have been forgotten.
pub(super) fn forget_begun_by(db: &Connection, time: u32) -> Result<()> {
    Ok(db.execute("DELETE FROM fetched WHERE began_at <= ? AND NOT is_of_lists", [time]).map(drop)?)
}

pub(super) fn forget_lists_of(db: &Connection, authors: &BTreeSet<PublicKey>) -> Result<()> {
    let mut query = db.prepare("SELECT rowid, json FROM fetched WHERE is_of_lists")?;
    let rows: Vec<(i64, String)> = query.query_map([], |row| row.try_into())?.collect::<Result<_, _>>()?;
    for (row, json) in rows {
        let mut fetched: Fetched = from_json(&json).unwrap_or_default();
        fetched.authors.retain(|author, _| author.is_none_or(|author| !authors.contains(&author)));
        db.execute("UPDATE fetched SET json = ? WHERE rowid = ?", (to_json(&fetched)?, row))?;
    }
    Ok(())
}

pub fn is_of_follow_lists(query: &Query) -> bool {
    query.kinds == Some([kind::FOLLOWS].into())
}

/// JSON has no null for a key.
mod as_pairs {
    use serde::{Deserialize, Deserializer, Serializer};

    use super::{BTreeMap, PublicKey};

    type Authors = BTreeMap<Option<PublicKey>, Option<u32>>;

    pub fn serialize<S: Serializer>(authors: &Authors, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(authors)
    }

    pub fn deserialize<'a, D: Deserializer<'a>>(deserializer: D) -> Result<Authors, D::Error> {
        Vec::deserialize(deserializer).map(Authors::from_iter)
    }
}
