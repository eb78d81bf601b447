//! The stars of every cached review of a work, in a narrow table. A row goes when its event does.

use std::collections::HashMap;

use nostr::{Event, PublicKey};
use rusqlite::{Connection, OptionalExtension};

use super::{EventCache, Position, scan, select};
use crate::{
    Failure, Result,
    protocol::{
        Message,
        facet::Facet,
        query::Query,
        review::{Review, Subject, counts_from},
        stars::Stars,
        work::{Medium, Work},
    },
    store::{from_json, now, seconds, to_json},
};

/// Other writes wait for each step.
const BACKLOG_STEP: usize = 500;

#[derive(Default)]
pub struct CachedRatings {
    /// Each way in which the reviews name a work.
    pub works: Vec<Work>,
    /// For each author, newest first: a position in `works`, and half stars or 0 for none.
    pub by_author: Vec<Vec<(u32, u8)>>,
}

impl EventCache {
    /// Everyone with a cached review of a work, in the order of their keys, and how many they have.
    pub fn raters(&self) -> Result<Vec<(PublicKey, u32)>> {
        self.take_in_backlog()?;
        self.read(|db| {
            let mut query = db.prepare_cached("SELECT author, count(*) FROM rating GROUP BY author ORDER BY author")?;
            Ok(query
                .query_map([], |row| Ok((PublicKey::from_byte_array(row.get(0)?), row.get(1)?)))?
                .collect::<Result<_, _>>()?)
        })
    }

    pub fn ratings_by(&self, authors: &[PublicKey]) -> Result<CachedRatings> {
        self.take_in_backlog()?;
        self.scan(|db| {
            let mut of_author = db.prepare_cached(
                "SELECT work, half_stars FROM rating WHERE author = ? AND (expires_at IS NULL OR expires_at >= ?)
                 ORDER BY precedence DESC",
            )?;
            let mut named = db.prepare_cached("SELECT json FROM rated_work WHERE number = ?")?;
            let (mut found, mut positions, now) = (CachedRatings::default(), HashMap::<i64, u32>::new(), now());
            for author in authors {
                let mut ratings = Vec::new();
                for row in of_author.query_map((author.as_bytes(), now), |row| <(i64, u8)>::try_from(row))? {
                    let (number, half_stars) = row?;
                    let position = *positions.entry(number).or_insert(found.works.len() as u32);
                    if position as usize == found.works.len() {
                        let json: String = named.query_row([number], |row| row.get(0))?;
                        found.works.push(from_json(&json).map_err(|_| Failure::damaged())?);
                    }
                    ratings.push((position, half_stars.min(10)));
                }
                found.by_author.push(ratings);
            }
            Ok(found)
        })
    }

    /// The reviews that were cached before the table was there.
    fn take_in_backlog(&self) -> Result<()> {
        let backlog = |db: &Connection| -> Result<Option<Position>> {
            Ok(db.prepare_cached("SELECT place FROM ratings_backlog")?.query_row([], |row| row.get(0)).optional()?)
        };
        let step = |db: &Connection| {
            let Some(from) = backlog(db)? else { return Ok(()) };
            let reviews = Query::with(Medium::ALL.iter().copied().map(Facet::WorkReview));
            let positions = scan::positions(db, &[reviews], from, BACKLOG_STEP)?;
            for position in &positions {
                if let Some(cached) = select(db, "place = ?", [position])? {
                    add(db, *position, &cached.event, &Message::from(&cached.event))?;
                }
            }
            match positions.last() {
                Some(last) => db.execute("UPDATE ratings_backlog SET place = ?", [last - 1])?,
                None => db.execute("DELETE FROM ratings_backlog", [])?,
            };
            Ok(())
        };
        while self.read(backlog)?.is_some() {
            self.write(step)?;
        }
        Ok(())
    }
}

pub(super) fn add(db: &Connection, position: Position, event: &Event, message: &Message) -> Result<()> {
    let Some(Review { subject: Subject::Work(mut work), stars, .. }) = Review::read(message) else { return Ok(()) };
    // Its name is its title in one line of bounded length.
    work.title = work.title.is_some().then(|| work.name()).filter(|title| !title.is_empty());
    let json = to_json(&work)?;
    db.prepare_cached("INSERT OR IGNORE INTO rated_work (json) VALUES (?)")?.execute([&json])?;
    // Within a second the lower id wins.
    let [first, second, third, ..] = event.id.to_bytes();
    let precedence = i64::from(counts_from(event)) << 24 | i64::from(u32::from_be_bytes([0, !first, !second, !third]));
    let (half_stars, expires_at) = (stars.map_or(0, Stars::halves), event.tags.expiration().copied().map(seconds));
    db.prepare_cached("INSERT OR IGNORE INTO rating SELECT ?, ?, ?, number, ?, ? FROM rated_work WHERE json = ?")?
        .execute((event.pubkey.as_bytes(), precedence, position, half_stars, expires_at, &json))?;
    Ok(())
}
