//! What is kept on disk: the user's own data in SQLite, and caches that may be deleted at any time.

pub mod answers;
pub mod blobs;
pub mod deliveries;
pub mod diary;
pub mod drafts;
pub mod event_cache;
pub mod files;
pub mod outbox;
pub mod saved_searches;
pub mod settings;
pub mod uploads;

use std::{
    path::Path,
    sync::{Mutex, MutexGuard, PoisonError},
    time::Duration,
};

use rusqlite::{Connection, Transaction, TransactionBehavior};
use serde::{Serialize, de::DeserializeOwned};

use crate::{Code, Failure, Result};

/// Append only. The number of those applied is the profile's format version.
pub const PROFILE_MIGRATIONS: &[&str] = &[
    include_str!("../../migrations/001_profile.sql"),
    include_str!("../../migrations/002_searches_diary_deliveries.sql"),
];

pub struct Database(Mutex<Connection>);

impl Database {
    pub fn open(path: &Path, migrations: &[&str]) -> Result<Self> {
        files::touch(path)?;
        let connection = Connection::open(path)?;
        // The window and the command line may have the profile open at once.
        connection.busy_timeout(Duration::from_secs(10))?;
        let version = checked_version(&connection, migrations)?;
        connection.execute_batch("PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA foreign_keys = ON")?;
        let database = Self(Mutex::new(connection));
        if version < migrations.len() {
            database.write(|db| {
                for migration in &migrations[checked_version(db, migrations)?..] {
                    db.execute_batch(migration)?;
                }
                Ok(db.pragma_update(None, "user_version", migrations.len() as u32)?)
            })?;
        }
        Ok(database)
    }

    pub fn read(&self) -> MutexGuard<'_, Connection> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// All or nothing, on disk before it returns, and never interleaved with another process's write.
    pub fn write<T>(&self, work: impl FnOnce(&Transaction) -> Result<T>) -> Result<T> {
        let mut connection = self.read();
        let transaction = connection.transaction_with_behavior(TransactionBehavior::Immediate)?;
        let result = work(&transaction)?;
        transaction.commit()?;
        Ok(result)
    }
}

fn checked_version(connection: &Connection, migrations: &[&str]) -> Result<usize> {
    let version: u32 = connection.pragma_query_value(None, "user_version", |row| row.get(0))?;
    if version as usize > migrations.len() {
        let message =
            "This profile was saved by a newer Matinee and has been left untouched. Update Matinee to open it.";
        return Err(Failure::new(Code::NewerProfile, message));
    }
    Ok(version as usize)
}

/// Seconds since 1970.
pub fn now() -> u32 {
    seconds(nostr::Timestamp::now())
}

pub fn seconds(time: nostr::Timestamp) -> u32 {
    time.as_secs().try_into().unwrap_or(u32::MAX)
}

pub fn new_id() -> String {
    uuid::Uuid::new_v4().simple().to_string()
}

pub fn to_json(value: &impl Serialize) -> Result<String> {
    serde_json::to_string(value).map_err(Failure::internal)
}

pub fn from_json<T: DeserializeOwned>(json: &str) -> Result<T> {
    serde_json::from_str(json).map_err(Failure::storage)
}
