//! Keeps the history of what this profile has signed to what is still needed: the time that the next version must
//! follow, and the labels that it must delete.

use rusqlite::Connection;

use super::{now, to_json};
use crate::Result;

/// The last may never have been accepted, which leaves the one before it as the published one.
const KEPT_AN_ADDRESS: u32 = 5;
/// By then the clock alone makes a new version the later one.
const KEPT_SECONDS: u32 = 7 * 24 * 3600;

pub fn has(db: &Connection, address: &str, created_at: u32) -> Result<bool> {
    let mut query = db.prepare_cached("SELECT 1 FROM review_version WHERE address = ? AND created_at = ?")?;
    Ok(query.exists((address, created_at))?)
}

/// Of the versions that a later one has followed.
pub fn replaced_labels(db: &Connection) -> Result<Vec<String>> {
    let mut query = db.prepare(
        "SELECT label_id FROM review_version AS old WHERE label_id IS NOT NULL
           AND EXISTS (SELECT 1 FROM review_version WHERE address = old.address AND created_at > old.created_at)",
    )?;
    Ok(query.query_map([], |row| row.get(0))?.collect::<Result<_, _>>()?)
}

/// The newest versions at the `lasting` addresses stay however old they are.
pub fn trim(db: &Connection, deleted_labels: &[String], lasting: &[String]) -> Result<()> {
    db.execute(
        "DELETE FROM review_version WHERE label_id IN (SELECT value FROM json_each(?))",
        [to_json(&deleted_labels)?],
    )?;
    db.execute(
        "DELETE FROM review_version WHERE label_id IS NULL AND rowid IN (
           SELECT id FROM (
             SELECT rowid AS id, address, created_at,
                    row_number() OVER (PARTITION BY address ORDER BY created_at DESC) AS place
             FROM review_version)
           WHERE place > ?1 OR (created_at < ?2 AND address NOT IN (SELECT value FROM json_each(?3))))",
        (KEPT_AN_ADDRESS, now().saturating_sub(KEPT_SECONDS), to_json(&lasting)?),
    )?;
    Ok(())
}
