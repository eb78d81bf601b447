//! Narrows and orders works by their summaries, so that only the bodies on a page are read.

use rusqlite::{Connection, params_from_iter, types::Value};
use serde::de::DeserializeOwned;

use super::{Row, rows};
use crate::Result;

/// A work must meet every condition that is set.
#[derive(Default)]
pub struct Selection {
    pub medium: &'static str,
    pub seen: bool,
    pub wanted: bool,
    pub liked: bool,
    pub written: bool,
    pub rewatched: bool,
    pub unpublished: bool,
    /// The least and the most, where 0 is unrated.
    pub half_stars: Option<(u8, u8)>,
    pub name_holds: String,
    pub keys: Vec<String>,
}

#[derive(Clone, Copy)]
pub enum Sort {
    LastSeen,
    LastWanted,
    MostStars,
    Newest,
    Name,
    /// The closest to a part of a name.
    Shortest,
}

pub struct Counts {
    pub all: u32,
    /// Not those that are queued.
    pub unpublished: u32,
}

pub fn select<T: DeserializeOwned>(
    db: &Connection,
    selection: &Selection,
    sort: Sort,
    (offset, most): (u32, u32),
) -> Result<Vec<Row<T>>> {
    let order = match sort {
        Sort::LastSeen => "seen_on DESC, name, work",
        Sort::LastWanted => "wanted_at DESC, name, work",
        Sort::MostStars => "half_stars DESC, seen_on DESC, name, work",
        Sort::Newest => "released DESC, name, work",
        Sort::Name => "name, work",
        Sort::Shortest => "length(name), work",
    };
    let (conditions, mut values) = selection.as_sql();
    values.extend([most.into(), offset.into()]);
    let page = format!("SELECT work FROM work_summary WHERE {conditions} ORDER BY {order} LIMIT ? OFFSET ?");
    rows(db, &format!("WHERE number IN ({page}) ORDER BY {order}"), params_from_iter(values))
}

pub fn count(db: &Connection, selection: &Selection) -> Result<Counts> {
    let (conditions, values) = selection.as_sql();
    let sql = format!(
        "SELECT count(*), count(*) FILTER (WHERE unpublished AND NOT queued) FROM work_summary WHERE {conditions}"
    );
    let read = |row: &rusqlite::Row| Ok(Counts { all: row.get(0)?, unpublished: row.get(1)? });
    Ok(db.prepare_cached(&sql)?.query_row(params_from_iter(values), read)?)
}

impl Selection {
    fn as_sql(&self) -> (String, Vec<Value>) {
        let (mut conditions, mut values) = (vec!["medium = ?"], vec![Value::from(self.medium.to_owned())]);
        let flags = [
            (self.seen, "seen"),
            (self.wanted, "wanted_at IS NOT NULL"),
            (self.liked, "liked"),
            (self.written, "written"),
            (self.rewatched, "rewatched"),
            (self.unpublished, "unpublished AND NOT queued"),
        ];
        conditions.extend(flags.into_iter().filter_map(|(is_set, condition)| is_set.then_some(condition)));
        if let Some((least, most)) = self.half_stars {
            conditions.push("half_stars BETWEEN ? AND ?");
            values.extend([least.into(), most.into()]);
        }
        if !self.name_holds.is_empty() {
            conditions.push("instr(name, ?)");
            values.push(self.name_holds.clone().into());
        }
        for key in &self.keys {
            conditions.push("work IN (SELECT work FROM work_key WHERE key = ?)");
            values.push(key.clone().into());
        }
        (conditions.join(" AND "), values)
    }
}
