//! Events as relays gave them, with replacement and deletion applied. Deleting its file loses nothing.
//!
//! An event's position is its time and its order of arrival in that second. Every index lists positions, so any
//! query reads newest first and stops when it has enough, however much is cached.

mod deletions;
mod fetched;
mod follow_lists;
mod index;
mod older_formats;
mod own_copies;
mod ratings;
mod scan;

use std::{cell::Cell, fs, path::Path, sync::OnceLock};

use nostr::{Event, EventId, JsonUtil, PublicKey};
use rusqlite::{Connection, OptionalExtension, Params, Row};

use self::deletions::{apply_deletion, is_withdrawn};
pub use self::{
    fetched::{Fetched, is_of_follow_lists},
    follow_lists::{FollowLists, Number},
    own_copies::Originals,
    ratings::CachedRatings,
};
use super::{Database, from_json, now, seconds};
use crate::{
    Failure, Result,
    protocol::{address, facet::Facet, kind, query::Query, reaction},
};

const MIGRATIONS: &[&str] = &[
    include_str!("../../../migrations/cache/001_events.sql"),
    include_str!("../../../migrations/cache/002_index.sql"),
    include_str!("../../../migrations/cache/003_deletions.sql"),
    include_str!("../../../migrations/cache/004_follow_lists_fetched.sql"),
    include_str!("../../../migrations/cache/005_filled.sql"),
    include_str!("../../../migrations/cache/006_series_and_books.sql"),
    include_str!("../../../migrations/cache/007_lists.sql"),
    include_str!("../../../migrations/cache/008_ratings.sql"),
    include_str!("../../../migrations/cache/009_videos.sql"),
    include_str!("../../../migrations/cache/010_hashtags.sql"),
];
/// Room for a million events in one second.
const POSITION_BITS: u32 = 20;

const LISTED_BY_RELAY: [u16; 4] = [kind::CHAT, kind::NOTE, kind::PICTURE_POST, kind::FILE_METADATA];

/// The tables call it `place`.
pub type Position = i64;

pub struct Cached {
    pub position: Position,
    pub event: Event,
    /// Where it was first seen.
    pub relay: Option<String>,
}

pub struct EventCache {
    db: Database,
    originals: OnceLock<Originals>,
}

/// The last position in that second.
pub fn last_position_at(time: u32) -> Position {
    ((Position::from(time) + 1) << POSITION_BITS) - 1
}

impl EventCache {
    pub fn open(folder: &Path) -> Result<Self> {
        let open = || {
            let db = Database::open_cache(&folder.join("events.db"), MIGRATIONS)?;
            let cache = Self { db, originals: OnceLock::new() };
            cache.index_older_hashtags()?;
            cache.index_older_format().map(|()| cache)
        };
        open().or_else(|failure| {
            tracing::warn!("rebuilding the event cache: {failure}");
            fs::remove_dir_all(folder)?;
            open()
        })
    }

    /// Gives the kind and the author of each event that changed anything.
    pub fn insert(&self, events: &[Event], relay: Option<&str>) -> Result<Vec<(u16, PublicKey)>> {
        self.write(|db| insert_all(db, events, relay))
    }

    pub fn outside_version(&self) -> Result<u32> {
        self.db.outside_version()
    }

    /// By id or by address.
    pub fn named(&self, name: &str) -> Result<Option<Cached>> {
        self.read(|db| select(db, if name.contains(':') { "address = ?" } else { "id = ?" }, [name]))
    }

    pub fn at(&self, position: Position) -> Result<Option<Event>> {
        Ok(self.read(|db| select(db, "place = ?", [position]))?.map(|cached| cached.event))
    }

    pub fn get(&self, name: &str) -> Result<Option<Event>> {
        Ok(self.named(name)?.map(|cached| cached.event))
    }

    /// The author's replaceable event of this kind.
    pub fn latest(&self, kind: u16, author: &PublicKey) -> Result<Option<Event>> {
        self.get(&format!("{kind}:{}:", author.to_hex()))
    }

    /// What matches any of the queries, newest first, from the position `from` down.
    pub fn find(&self, queries: &[Query], from: Position, limit: usize) -> Result<Vec<Cached>> {
        self.scan(|db| {
            let positions = scan::positions(db, queries, from, limit)?;
            positions.into_iter().filter_map(|position| select(db, "place = ?", [position]).transpose()).collect()
        })
    }

    pub fn all(&self, query: Query) -> Result<Vec<Event>> {
        Ok(self.find(&[query], Position::MAX, usize::MAX)?.into_iter().map(|cached| cached.event).collect())
    }

    /// Stops counting at `limit`.
    pub fn count(&self, queries: &[Query], limit: usize) -> Result<usize> {
        Ok(self.positions(queries, limit)?.len())
    }

    /// Without reading the events, so it is a cheap way to see whether the answer has changed.
    pub fn positions(&self, queries: &[Query], limit: usize) -> Result<Vec<Position>> {
        self.scan(|db| scan::positions(db, queries, Position::MAX, limit))
    }

    /// Forgets the events that came first, apart from the user's own, until `most` are left.
    pub fn trim(&self, most: u32, own: &PublicKey) -> Result<()> {
        // In small steps, since other writes wait for each.
        let sql = "SELECT place FROM event WHERE author != ?2 ORDER BY cached_at
                   LIMIT max(0, min(500, (SELECT count(*) FROM event) - ?1))";
        let step = |db: &Connection| {
            let newest = format!("SELECT max(cached_at) FROM event WHERE place IN ({sql})");
            let newest: Option<u32> = db.query_row(&newest, (most, own.to_hex()), |row| row.get(0))?;
            newest.map_or(Ok(()), |time| fetched::forget_begun_by(db, time))?;
            remove(db, sql, (most, own.to_hex()))
        };
        while self.write(step)? > 0 {}
        self.trim_fetched()?;
        self.trim_deletions(own)
    }

    pub fn forget_author(&self, author: &PublicKey) -> Result<()> {
        self.write(|db| remove(db, "SELECT place FROM event WHERE author = ?", [author.to_hex()])).map(drop)
    }

    fn read<T>(&self, work: impl Fn(&Connection) -> Result<T>) -> Result<T> {
        self.healing(|| self.db.read(&work))
    }

    /// A scan is many statements, between which no event may come or go.
    fn scan<T>(&self, work: impl Fn(&Connection) -> Result<T>) -> Result<T> {
        self.healing(|| self.db.read_snapshot(&work))
    }

    fn write<T>(&self, work: impl Fn(&Connection) -> Result<T>) -> Result<T> {
        self.healing(|| self.db.write(|db| work(db)))
    }

    /// Work is done a second time only after the cache has been emptied, which took the user's own events too.
    fn healing<T>(&self, work: impl Fn() -> Result<T>) -> Result<T> {
        let is_second_time = Cell::new(false);
        self.db.healing(|| {
            if is_second_time.replace(true) {
                self.fill()?;
            }
            work()
        })
    }
}

fn select(db: &Connection, condition: &str, values: impl Params) -> Result<Option<Cached>> {
    let event = |row: &Row| from_json(&row.get::<_, String>(2).ok()?).ok();
    let read = |row: &Row| {
        Ok(Cached { position: row.get(0)?, relay: row.get(1)?, event: event(row).ok_or_else(Failure::damaged)? })
    };
    let mut query = db.prepare_cached(&format!("SELECT place, relay, json FROM event WHERE {condition}"))?;
    query.query_and_then(values, read)?.next().transpose()
}

fn position_of(db: &Connection, id: &EventId) -> Result<Option<Position>> {
    Ok(db
        .prepare_cached("SELECT place FROM event WHERE id = ?")?
        .query_row([id.to_hex()], |row| row.get(0))
        .optional()?)
}

fn insert_all(db: &Connection, events: &[Event], relay: Option<&str>) -> Result<Vec<(u16, PublicKey)>> {
    let mut changed = Vec::new();
    let mut apply = |event: &Event, relay: Option<&str>| -> Result<bool> {
        let (kind, before) = (event.kind.as_u16(), db.total_changes());
        let is_new = match kind {
            kind::DELETION => apply_deletion(db, event).map(|()| false)?,
            _ => insert(db, event, relay)?,
        };
        changed.extend((db.total_changes() != before).then_some((kind, event.pubkey)));
        Ok(is_new)
    };
    // Relays answer newest first, which is all that orders the events of one second.
    for event in events.iter().rev() {
        if apply(event, relay)?
            && let Some(copy) = reaction::copy_in(event).filter(|copy| copy.kind.as_u16() != kind::DELETION)
        {
            apply(&copy, None)?;
        }
    }
    Ok(changed)
}

/// True if the event is new.
fn insert(db: &Connection, event: &Event, relay: Option<&str>) -> Result<bool> {
    let known = position_of(db, &event.id)?;
    let position = match known {
        Some(position) => position,
        None if is_withdrawn(db, event)? => return Ok(false),
        None => {
            remove(db, "SELECT place FROM event WHERE address = ?", [address(event)])?;
            let (time, last) = (seconds(event.created_at), last_position_at(seconds(event.created_at)));
            let mut next =
                db.prepare_cached("SELECT coalesce(max(place) + 1, ?1) FROM event WHERE place BETWEEN ?1 AND ?2")?;
            let position = next.query_row((last + 1 - (1 << POSITION_BITS), last), |row| row.get(0))?;
            let (id, author) = (event.id.to_hex(), event.pubkey.to_hex());
            db.prepare_cached("INSERT INTO event VALUES (?, ?, ?, ?, ?, ?, ?, '[]', ?)")?.execute((
                position,
                id,
                author,
                time,
                address(event),
                relay,
                now(),
                event.as_json(),
            ))?;
            index::add_event(db, position, event)?;
            position
        }
    };
    if let Some(relay) = relay.filter(|_| LISTED_BY_RELAY.contains(&event.kind.as_u16())) {
        index::add_facet(db, position, &Facet::SeenOn(relay.to_owned()))?;
    }
    Ok(known.is_none())
}

/// Gives how many went.
fn remove(db: &Connection, select_positions: &str, values: impl Params) -> Result<usize> {
    let positions: Vec<Position> =
        db.prepare_cached(select_positions)?.query_map(values, |row| row.get(0))?.collect::<Result<_, _>>()?;
    for position in &positions {
        index::remove(db, *position)?;
        db.prepare_cached("DELETE FROM event WHERE place = ?")?.execute([position])?;
    }
    Ok(positions.len())
}

#[cfg(test)]
mod fetching_tests;
#[cfg(test)]
mod tests;
