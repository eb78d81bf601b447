//! What is kept on disk: the user's own data in SQLite, and caches that may be deleted at any time.

pub mod answers;
pub mod blobs;
pub mod deliveries;
pub mod diary;
pub mod drafts;
pub mod event_cache;
pub mod files;
pub mod lease;
pub mod list_versions;
pub mod outbox;
pub mod saved_searches;
pub mod settings;
pub mod uploads;

use std::{
    path::Path,
    sync::{Mutex, MutexGuard, PoisonError},
    time::Duration,
};

use rusqlite::{Connection, Transaction, TransactionBehavior, config::DbConfig};
use serde::{Serialize, de::DeserializeOwned};

use crate::{Code, Failure, Result, failure::Cause};

/// Append only. The number of those applied is the profile's format version.
pub const PROFILE_MIGRATIONS: &[&str] = &[
    include_str!("../../migrations/001_profile.sql"),
    include_str!("../../migrations/002_searches_diary_deliveries.sql"),
    include_str!("../../migrations/003_schedule_list_versions.sql"),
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
            database.migrate(migrations)?;
        }
        Ok(database)
    }

    /// For a cache: if the work finds it damaged, it is emptied, and the work is done again.
    pub fn healing<T>(&self, migrations: &[&str], work: impl Fn() -> Result<T>) -> Result<T> {
        match work() {
            Err(failure) if failure.is(Cause::DamagedDatabase) => {
                tracing::warn!("emptying a damaged cache");
                self.empty().and_then(|()| self.migrate(migrations)).and_then(|()| work())
            }
            done => done,
        }
    }

    /// In place, since another process may have it open.
    fn empty(&self) -> Result<()> {
        let connection = self.read();
        connection.flush_prepared_statement_cache();
        connection.set_db_config(DbConfig::SQLITE_DBCONFIG_RESET_DATABASE, true)?;
        let emptied = connection.execute_batch("VACUUM");
        connection.set_db_config(DbConfig::SQLITE_DBCONFIG_RESET_DATABASE, false)?;
        Ok(emptied?)
    }

    fn migrate(&self, migrations: &[&str]) -> Result<()> {
        self.write(|db| {
            for migration in &migrations[checked_version(db, migrations)?..] {
                db.execute_batch(migration)?;
            }
            Ok(db.pragma_update(None, "user_version", migrations.len() as u32)?)
        })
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_full_disk_is_named_and_leaves_the_saved_draft_whole() {
        let folder = tempfile::tempdir().unwrap();
        let db = Database::open(&folder.path().join("profile.db"), PROFILE_MIGRATIONS).unwrap();
        db.write(|db| drafts::put(db, "a", &"saved")).unwrap();
        db.read().execute_batch("PRAGMA max_page_count = 1").unwrap();
        let refusal = db.write(|db| drafts::put(db, "a", &"long".repeat(50_000))).unwrap_err();
        assert!(refusal.message.starts_with("The disk is full."), "{refusal}");
        assert_eq!(drafts::get::<String>(&db.read(), "a").unwrap().0, "saved");
    }
}
