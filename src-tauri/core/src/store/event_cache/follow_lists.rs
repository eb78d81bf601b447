//! Other people's follow lists, at four bytes an entry. The events themselves are not kept.

use std::collections::{BTreeSet, HashMap, HashSet};

use nostr::{Event, EventId, PublicKey};
use rusqlite::{Connection, OptionalExtension, Row};

use super::{EventCache, Position, deletions::is_withdrawn, fetched, remove, select};
use crate::{
    Result,
    protocol::kind,
    store::{now, seconds},
};

/// Of someone whom the user does not follow.
const KEPT_SECONDS: u32 = 30 * 24 * 3600;

/// Stands for a key.
pub type Number = u32;

/// The lists as they are at one moment.
pub struct FollowLists<'a>(&'a Connection);

impl FollowLists<'_> {
    /// Numbers and versions can be compared only while this stays the same.
    pub fn numbering(&self) -> Result<i64> {
        Ok(self.0.prepare_cached("SELECT id FROM numbering")?.query_row([], |row| row.get(0))?)
    }

    /// By author. A list that is replaced gets another.
    pub fn versions(&self) -> Result<HashMap<PublicKey, i64>> {
        let mut query = self.0.prepare_cached("SELECT author, version FROM follow_list")?;
        Ok(query.query_map([], |row| Ok((key(row, 0)?, row.get(1)?)))?.collect::<Result<_, _>>()?)
    }

    pub fn people(&self, version: i64) -> Result<Vec<Number>> {
        let mut query = self.0.prepare_cached("SELECT people FROM follow_list WHERE version = ?")?;
        Ok(query.query_row([version], |row| Ok(numbers(row.get_ref(0)?.as_blob()?).collect()))?)
    }

    pub fn keys_after(&self, number: Number) -> Result<Vec<(PublicKey, Number)>> {
        let mut query = self.0.prepare_cached("SELECT key, number FROM person WHERE number > ? ORDER BY number")?;
        Ok(query.query_map([number], |row| Ok((key(row, 0)?, row.get(1)?)))?.collect::<Result<_, _>>()?)
    }
}

impl EventCache {
    pub fn follow_lists<T>(&self, work: impl Fn(FollowLists) -> Result<T>) -> Result<T> {
        self.scan(|db| work(FollowLists(db)))
    }

    /// True if any is newer than the one that was here.
    pub fn insert_follow_lists(&self, lists: &[&Event]) -> Result<bool> {
        self.write(|db| lists.iter().try_fold(false, |has_changed, list| Ok(insert(db, list)? || has_changed)))
    }

    pub fn follow_count(&self, author: &PublicKey) -> Result<Option<usize>> {
        let sql = "SELECT length(people) FROM follow_list WHERE author = ?";
        let bytes: Option<u32> =
            self.read(|db| Ok(db.query_row(sql, [author.as_bytes()], |row| row.get(0)).optional()?))?;
        Ok(bytes.map(|bytes| bytes as usize / size_of::<Number>()))
    }

    /// The time and id of each of these people's lists.
    pub fn follow_list_ids(&self, authors: &BTreeSet<PublicKey>) -> Result<Vec<(u32, EventId)>> {
        self.read(|db| authors.iter().filter_map(|author| current(db, author).transpose()).collect())
    }

    /// Forgets old lists of people who are not `followed`, and the keys that only those named.
    pub fn trim_follow_lists(&self, followed: &BTreeSet<PublicKey>) -> Result<()> {
        self.write(|db| {
            let mut old = db.prepare("SELECT author FROM follow_list WHERE cached_at < ?")?;
            let mut unused: BTreeSet<PublicKey> =
                old.query_map([now() - KEPT_SECONDS], |row| key(row, 0))?.collect::<Result<_, _>>()?;
            unused.retain(|author| !followed.contains(author));
            if unused.is_empty() {
                return Ok(());
            }
            for author in &unused {
                db.execute("DELETE FROM follow_list WHERE author = ?", [author.as_bytes()])?;
            }
            fetched::forget_lists_of(db, &unused)?;
            forget_unnamed_keys(db)
        })
    }

    /// Earlier formats kept them among the events.
    pub fn adopt_follow_lists(&self, user: &PublicKey) -> Result<()> {
        let sql = "SELECT place FROM event WHERE address BETWEEN ?1 || ':' AND ?1 || ';' AND author != ?2 LIMIT 50";
        let some = |db: &Connection| -> Result<Vec<Position>> {
            let values = (kind::FOLLOWS, user.to_hex());
            Ok(db.prepare(sql)?.query_map(values, |row| row.get(0))?.collect::<Result<_, _>>()?)
        };
        while !self.read(some)?.is_empty() {
            self.write(|db| {
                for position in some(db)? {
                    let list = select(db, "place = ?", [position])?;
                    remove(db, "SELECT ?", [position])?;
                    list.map(|list| insert(db, &list.event)).transpose()?;
                }
                Ok(())
            })?;
        }
        Ok(())
    }
}

fn current(db: &Connection, author: &PublicKey) -> Result<Option<(u32, EventId)>> {
    let mut query = db.prepare_cached("SELECT created_at, id FROM follow_list WHERE author = ?")?;
    Ok(query
        .query_row([author.as_bytes()], |row| Ok((row.get(0)?, EventId::from_byte_array(row.get(1)?))))
        .optional()?)
}

fn insert(db: &Connection, list: &Event) -> Result<bool> {
    let time = seconds(list.created_at);
    let is_no_older = |(known_time, id): (u32, EventId)| known_time > time || (known_time == time && id <= list.id);
    if current(db, &list.pubkey)?.is_some_and(is_no_older) || is_withdrawn(db, list)? {
        return Ok(false);
    }
    let (mut find, mut add) = (
        db.prepare_cached("SELECT number FROM person WHERE key = ?")?,
        db.prepare_cached("INSERT INTO person (key) VALUES (?)")?,
    );
    let mut people: Vec<Number> = Vec::new();
    for tag in list.tags.iter() {
        let [name, value, ..] = tag.as_slice() else { continue };
        let Some(key) = PublicKey::from_hex(value).ok().filter(|_| name == "p") else { continue };
        people.push(match find.query_row([key.as_bytes()], |row| row.get(0)).optional()? {
            Some(number) => number,
            None => add.insert([key.as_bytes()])? as Number,
        });
    }
    people.sort_unstable();
    people.dedup();
    let people: Vec<u8> = people.into_iter().flat_map(Number::to_le_bytes).collect();
    db.prepare_cached("INSERT OR REPLACE INTO follow_list VALUES (NULL, ?, ?, ?, ?, ?)")?.execute((
        list.pubkey.as_bytes(),
        list.id.as_bytes(),
        time,
        now(),
        people,
    ))?;
    Ok(true)
}

fn forget_unnamed_keys(db: &Connection) -> Result<()> {
    let (mut named, mut lists) = (HashSet::new(), db.prepare("SELECT people FROM follow_list")?);
    for list in lists.query_map([], |row| row.get::<_, Vec<u8>>(0))? {
        named.extend(numbers(&list?));
    }
    for (_, number) in FollowLists(db).keys_after(0)?.into_iter().filter(|(_, number)| !named.contains(number)) {
        db.prepare_cached("DELETE FROM person WHERE number = ?")?.execute([number])?;
    }
    Ok(())
}

fn numbers(bytes: &[u8]) -> impl Iterator<Item = Number> {
    bytes.as_chunks().0.iter().copied().map(Number::from_le_bytes)
}

fn key(row: &Row, column: usize) -> rusqlite::Result<PublicKey> {
    row.get(column).map(PublicKey::from_byte_array)
}
