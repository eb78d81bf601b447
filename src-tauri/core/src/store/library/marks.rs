//! A key as a mark of something to be done. Saving a work writes all its keys anew, and so marks it again.

use rusqlite::Connection;

use crate::Result;

pub fn mark_all(db: &Connection, medium: &str, key: &str) -> Result<()> {
    db.execute("INSERT OR IGNORE INTO work_key SELECT ?, work FROM work_summary WHERE medium = ?", [key, medium])?;
    Ok(())
}

pub fn unmark(db: &Connection, id: &str, key: &str) -> Result<()> {
    db.prepare_cached("DELETE FROM work_key WHERE key = ? AND work = (SELECT number FROM work WHERE id = ?)")?
        .execute([key, id])?;
    Ok(())
}
