use rusqlite::{Connection, OptionalExtension};
use serde::{Serialize, de::DeserializeOwned};

use super::{from_json, to_json};
use crate::Result;

pub fn get<T: DeserializeOwned>(db: &Connection, name: &str) -> Result<Option<T>> {
    let json: Option<String> = db
        .prepare_cached("SELECT value FROM setting WHERE name = ?")?
        .query_row([name], |row| row.get(0))
        .optional()?;
    json.as_deref().map(from_json).transpose()
}

pub fn set(db: &Connection, name: &str, value: &impl Serialize) -> Result<()> {
    db.execute("INSERT OR REPLACE INTO setting VALUES (?, ?)", (name, to_json(value)?))?;
    Ok(())
}
