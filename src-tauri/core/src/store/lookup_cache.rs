//! What catalogues and measured relays have said, as JSON under a key. Deleting its file loses nothing.

use std::{fs, path::Path};

use rusqlite::{Connection, OptionalExtension, Transaction};
use serde::{Serialize, de::DeserializeOwned};

use super::{Database, from_json, now, to_json};
use crate::{Code, Result};

const MIGRATIONS: &[&str] =
    &[include_str!("../../migrations/cache/answers_001.sql"), include_str!("../../migrations/cache/answers_002.sql")];
/// Older ones still serve offline.
const FRESH_SECONDS: u32 = 30 * 24 * 3600;
/// How long what expires is kept. TMDB allows six months.
pub const KEPT_SECONDS: u32 = 170 * 24 * 3600;
/// How the keys of TMDB's answers and of what is known of relays start. All others stay, to serve offline.
const EXPIRING: [&str; 6] = ["tmdb ", "relay ", "flood ", "longest answer ", "reconciles ", "size limits "];
/// A film takes about ten.
const MOST_ANSWERS: u32 = 500_000;

pub struct LookupCache(Database);

impl LookupCache {
    pub fn open(folder: &Path) -> Result<Self> {
        let path = folder.join("answers.db");
        let open = || Database::open_cache(&path, MIGRATIONS).map(Self);
        open().or_else(|_| fs::remove_file(&path).map_err(Into::into).and_then(|()| open()))
    }

    pub fn get<T: DeserializeOwned>(&self, key: &str) -> Option<T> {
        self.kept(key).and_then(|json| from_json(&json).ok())
    }

    /// Fresh or not.
    pub fn has(&self, key: &str) -> bool {
        self.kept(key).is_some()
    }

    /// Forgives a catalogue that could not be reached, if there is an earlier answer under each of the keys.
    pub fn or_stale(&self, fetched: Result<()>, keys: impl IntoIterator<Item = String>) -> Result<()> {
        match fetched {
            Err(failure) if failure.code == Code::Network && keys.into_iter().all(|key| self.has(&key)) => Ok(()),
            outcome => outcome,
        }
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
        self.0.write(|db| {
            for start in EXPIRING {
                let expired =
                    "DELETE FROM answer WHERE question > ?1 AND question < ?1 || char(1114111) AND asked_at < ?2";
                db.execute(expired, (start, now() - KEPT_SECONDS))?;
            }
            let count: u32 = db.query_row("SELECT count(*) FROM answer", [], |row| row.get(0))?;
            if count > MOST_ANSWERS {
                let oldest = "DELETE FROM answer WHERE rowid IN (SELECT rowid FROM answer ORDER BY asked_at LIMIT ?)";
                db.execute(oldest, [count - MOST_ANSWERS])?;
            }
            Ok(())
        })
    }

    fn kept(&self, key: &str) -> Option<String> {
        let expires = EXPIRING.iter().any(|start| key.starts_with(start));
        self.read(key, if expires { KEPT_SECONDS } else { u32::MAX }).ok()?
    }

    fn read(&self, key: &str, oldest: u32) -> Result<Option<String>> {
        self.0.read(|db| {
            let mut query = db.prepare_cached("SELECT json FROM answer WHERE question = ? AND asked_at >= ?")?;
            Ok(query.query_row((key, now().saturating_sub(oldest)), |row| row.get(0)).optional()?)
        })
    }
}
