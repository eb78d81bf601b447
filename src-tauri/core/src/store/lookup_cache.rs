//! What catalogues and measured relays have said, as JSON under a key. Deleting its file loses nothing.

use std::{fs, path::Path};

use rusqlite::{Connection, OptionalExtension, Transaction};
use serde::{Serialize, de::DeserializeOwned};

use super::{Database, from_json, now, to_json};
use crate::Result;

const MIGRATIONS: &[&str] =
    &[include_str!("../../migrations/cache/answers_001.sql"), include_str!("../../migrations/cache/answers_002.sql")];
/// Older ones still serve offline.
const FRESH_SECONDS: u32 = 30 * 24 * 3600;
/// TMDB allows six months.
const KEPT_SECONDS: u32 = 170 * 24 * 3600;

pub struct LookupCache(Database);

impl LookupCache {
    pub fn open(folder: &Path) -> Result<Self> {
        let path = folder.join("answers.db");
        let open = || Database::open_cache(&path, MIGRATIONS).map(Self);
        open().or_else(|_| fs::remove_file(&path).map_err(Into::into).and_then(|()| open()))
    }

    pub fn get<T: DeserializeOwned>(&self, key: &str) -> Option<T> {
        self.read(key, KEPT_SECONDS).ok()?.and_then(|json| from_json(&json).ok())
    }

    pub fn is_fresh(&self, key: &str) -> bool {
        matches!(self.read(key, FRESH_SECONDS), Ok(Some(_)))
    }

    pub fn put<T: Serialize>(&self, values: impl IntoIterator<Item = (String, T)>) -> Result<()> {
        let rows = values.into_iter().map(|(key, value)| Ok((key, to_json(&value)?))).collect::<Result<Vec<_>>>()?;
        let write = |db: &Transaction| {
            let mut insert = db.prepare_cached("INSERT OR REPLACE INTO answer VALUES (?, ?, ?)")?;
            rows.iter().try_for_each(|(key, json)| Ok(insert.execute((key, json, now())).map(drop)?))
        };
        self.0.healing(|| self.0.write(write))
    }

    /// The values of the keys that start with `prefix` and hold `part`.
    pub fn like<T: DeserializeOwned>(&self, prefix: &str, part: &str, limit: u32) -> Result<Vec<T>> {
        let read = |db: &Connection| {
            let mut query = db.prepare_cached(
            "SELECT json FROM answer WHERE question > ?1 AND question < ?1 || char(1114111) AND instr(substr(question, length(?1)), ?2) LIMIT ?3",
        )?;
            query.query_and_then((prefix, part, limit), |row| from_json(&row.get::<_, String>(0)?))?.collect()
        };
        self.0.healing(|| self.0.read(read))
    }

    pub fn forget_old(&self) -> Result<()> {
        self.0.write(|db| Ok(db.execute("DELETE FROM answer WHERE asked_at < ?", [now() - KEPT_SECONDS]).map(drop)?))
    }

    fn read(&self, key: &str, oldest: u32) -> Result<Option<String>> {
        self.0.read(|db| {
            let mut query = db.prepare_cached("SELECT json FROM answer WHERE question = ? AND asked_at >= ?")?;
            Ok(query.query_row((key, now() - oldest), |row| row.get(0)).optional()?)
        })
    }
}
