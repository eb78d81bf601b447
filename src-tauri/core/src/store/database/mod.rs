//! One SQLite file, with one writer and a pool of readers.
//!
//! In write-ahead mode a reader waits for nobody, so a read inside a write cannot deadlock, and a long query holds up
//! no other. The pool has no limit, since reads inside reads could use a limited one up.

#[cfg(test)]
mod tests;

use std::{
    path::{Path, PathBuf},
    sync::Mutex,
    time::Duration,
};

use rusqlite::{Connection, Transaction, TransactionBehavior, config::DbConfig};
use serde::{Serialize, de::DeserializeOwned};

use super::{blocking::off_async_threads, files, settings};
use crate::{Code, Failure, Result, failure::Cause, sync::lock};

/// Each holds a cache of pages, so any more are closed after use.
const MOST_IDLE_READERS: usize = 3;
/// The window and the command line may have the profile open at once.
const WAIT_FOR_OTHER_PROCESSES: Duration = Duration::from_secs(10);
const PREPARED_STATEMENTS: usize = 64;
const FOR_USER_DATA: &str = "PRAGMA synchronous = FULL";
/// A power cut may cost the last few rows, which can be fetched again.
const FOR_A_CACHE: &str = "PRAGMA synchronous = NORMAL; PRAGMA cache_size = -1000";

pub struct Database {
    // Before the writer, which must close last to fold the log back into the file.
    idle_readers: Mutex<Vec<Connection>>,
    writer: Mutex<Connection>,
    path: PathBuf,
    migrations: &'static [&'static str],
    pragmas: &'static str,
}

impl Database {
    pub fn open(path: &Path, migrations: &'static [&'static str]) -> Result<Self> {
        Self::open_with(path, migrations, FOR_USER_DATA)
    }

    pub fn open_cache(path: &Path, migrations: &'static [&'static str]) -> Result<Self> {
        Self::open_with(path, migrations, FOR_A_CACHE)
    }

    /// Each statement sees what was committed when it began.
    pub fn read<T>(&self, work: impl FnOnce(&Connection) -> Result<T>) -> Result<T> {
        off_async_threads(|| {
            let idle = lock(&self.idle_readers).pop();
            let reader = idle.map_or_else(|| self.new_reader(), Ok)?;
            let result = work(&reader);
            let mut idle = lock(&self.idle_readers);
            // One that is still in a transaction would never see a later write.
            if reader.is_autocommit() && idle.len() < MOST_IDLE_READERS {
                idle.push(reader);
            }
            result
        })
    }

    /// For statements that must agree with each other: all see what was committed when the first began.
    pub fn read_snapshot<T>(&self, work: impl FnOnce(&Connection) -> Result<T>) -> Result<T> {
        self.read(|reader| {
            reader.prepare_cached("BEGIN")?.execute([])?;
            let value = work(reader)?;
            reader.prepare_cached("COMMIT")?.execute([])?;
            Ok(value)
        })
    }

    /// All or nothing, on disk before it returns, and never interleaved with another process's write.
    pub fn write<T>(&self, work: impl FnOnce(&Transaction) -> Result<T>) -> Result<T> {
        off_async_threads(|| {
            let mut writer = lock(&self.writer);
            let transaction = writer.transaction_with_behavior(TransactionBehavior::Immediate)?;
            let result = work(&transaction)?;
            transaction.commit()?;
            Ok(result)
        })
    }

    /// As [`Self::write`], and then undone: it shows what a write would do.
    pub fn rehearse<T>(&self, work: impl FnOnce(&Transaction) -> Result<T>) -> Result<T> {
        off_async_threads(|| work(&lock(&self.writer).transaction_with_behavior(TransactionBehavior::Immediate)?))
    }

    pub fn setting<T: DeserializeOwned>(&self, name: &str) -> Result<Option<T>> {
        self.read(|db| settings::get(db, name))
    }

    pub fn set_setting(&self, name: &str, value: &impl Serialize) -> Result<()> {
        self.write(|db| settings::set(db, name, value))
    }

    /// A number that changes whenever another process writes to the file.
    pub fn outside_version(&self) -> Result<u32> {
        off_async_threads(|| Ok(lock(&self.writer).pragma_query_value(None, "data_version", |row| row.get(0))?))
    }

    /// Blocks. The database may be in use meanwhile.
    pub fn copy_to(&self, path: &Path) -> Result<()> {
        connect(&self.path)?.execute("VACUUM INTO ?", [path.to_string_lossy()])?;
        Ok(())
    }

    /// Rewrites the file and empties its log, so that neither holds anything but the rows. False if a reader kept the
    /// log from being emptied.
    pub fn compact(&self) -> Result<bool> {
        off_async_threads(|| {
            let writer = lock(&self.writer);
            writer.execute_batch("VACUUM")?;
            let is_busy: bool = writer.query_row("PRAGMA wal_checkpoint(TRUNCATE)", [], |row| row.get(0))?;
            Ok(!is_busy)
        })
    }

    /// For a cache: if the work finds it damaged, it is emptied, and the work is done again.
    pub fn healing<T>(&self, work: impl Fn() -> Result<T>) -> Result<T> {
        match work() {
            Err(failure) if failure.is(Cause::DamagedDatabase) => {
                tracing::warn!("emptying a damaged cache");
                off_async_threads(|| self.empty())?;
                work()
            }
            done => done,
        }
    }

    fn open_with(path: &Path, migrations: &'static [&'static str], pragmas: &'static str) -> Result<Self> {
        off_async_threads(|| {
            files::touch(path)?;
            let mut writer = connect(path)?;
            let version = checked_version(&writer, migrations)?;
            // What is deleted is overwritten, and not only marked as free.
            writer.execute_batch("PRAGMA journal_mode = WAL; PRAGMA foreign_keys = ON; PRAGMA secure_delete = ON")?;
            writer.execute_batch(pragmas)?;
            if version < migrations.len() {
                migrate(&mut writer, migrations)?;
            }
            Ok(Self {
                idle_readers: Mutex::default(),
                writer: writer.into(),
                path: path.to_owned(),
                migrations,
                pragmas,
            })
        })
    }

    fn new_reader(&self) -> Result<Connection> {
        let reader = connect(&self.path)?;
        reader.execute_batch(self.pragmas)?;
        reader.pragma_update(None, "query_only", true)?;
        Ok(reader)
    }

    /// In place, since another process may have it open.
    fn empty(&self) -> Result<()> {
        let mut writer = lock(&self.writer);
        lock(&self.idle_readers).clear();
        writer.flush_prepared_statement_cache();
        writer.set_db_config(DbConfig::SQLITE_DBCONFIG_RESET_DATABASE, true)?;
        let emptied = writer.execute_batch("VACUUM");
        writer.set_db_config(DbConfig::SQLITE_DBCONFIG_RESET_DATABASE, false)?;
        emptied?;
        migrate(&mut writer, self.migrations)
    }
}

fn connect(path: &Path) -> Result<Connection> {
    let connection = Connection::open(path)?;
    connection.busy_timeout(WAIT_FOR_OTHER_PROCESSES)?;
    connection.set_prepared_statement_cache_capacity(PREPARED_STATEMENTS);
    Ok(connection)
}

fn migrate(writer: &mut Connection, migrations: &[&str]) -> Result<()> {
    let transaction = writer.transaction_with_behavior(TransactionBehavior::Immediate)?;
    // Read again inside the transaction: another process may have migrated it meanwhile.
    for migration in &migrations[checked_version(&transaction, migrations)?..] {
        transaction.execute_batch(migration)?;
    }
    transaction.pragma_update(None, "user_version", migrations.len() as u32)?;
    Ok(transaction.commit()?)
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
