//! Answers a query by leapfrog: each condition in turn skips to its next position, until all stand on the same one.
//!
//! SQLite's planner would walk one condition and test the rest, which for a rare match is the whole cache.

use std::collections::BinaryHeap;

use nostr::PublicKey;
use rusqlite::Connection;

use super::{Position, index::Term, last_position_at, position_of};
use crate::{
    Result,
    protocol::{facet::Facet, query::Query},
};

const TERM: &str = "SELECT place FROM term WHERE key = ? AND place <= ? ORDER BY place DESC";
const WORDS: &str = "SELECT rowid FROM words WHERE words MATCH ? AND rowid <= ? ORDER BY rowid DESC";
/// Starting a text search costs as much as reading this many of its results.
const WORDS_AT_ONCE: usize = 256;
const MOST_AT_ONCE: usize = 512;
/// Beside a narrow condition, more authors than this are cheaper to check than to look up.
const AUTHORS_LOOKED_UP: usize = 8;
const MOST_AUTHORS_LOOKED_UP: usize = 5000;

/// The positions of one term, read in batches that grow while they are used up.
struct Positions {
    source: Option<(&'static str, rusqlite::types::Value)>,
    /// Oldest first.
    read: Vec<Position>,
    batch: usize,
}

impl Positions {
    fn at_or_before(&mut self, db: &Connection, position: Position) -> Result<Option<Position>> {
        self.read.truncate(self.read.partition_point(|known| *known <= position));
        if let Some((sql, key)) = self.source.as_ref().filter(|_| self.read.is_empty()) {
            let mut query = db.prepare_cached(sql)?;
            self.read =
                query.query_map((key, position), |row| row.get(0))?.take(self.batch).collect::<Result<_, _>>()?;
            self.read.reverse();
            if self.read.len() < self.batch {
                self.source = None;
            }
            self.batch = (self.batch * 2).min(MOST_AT_ONCE);
        }
        Ok(self.read.last().copied())
    }
}

/// Any of several terms.
struct Condition {
    alternatives: Vec<Positions>,
    /// No alternative has a later position than its entry here.
    heads: BinaryHeap<(Position, usize, bool)>,
}

impl Condition {
    fn new(alternatives: Vec<Positions>) -> Self {
        Self { heads: (0..alternatives.len()).map(|index| (Position::MAX, index, false)).collect(), alternatives }
    }

    fn of<'a>(terms: impl Iterator<Item = Term<'a>>) -> Self {
        Self::new(
            terms
                .map(|term| Positions { source: Some((TERM, term.key().into())), read: Vec::new(), batch: 2 })
                .collect(),
        )
    }

    fn at_or_before(&mut self, db: &Connection, position: Position) -> Result<Option<Position>> {
        while let Some(&(head, index, is_read)) = self.heads.peek() {
            if is_read && head <= position {
                return Ok(Some(head));
            }
            self.heads.pop();
            self.heads.extend(self.alternatives[index].at_or_before(db, position)?.map(|next| (next, index, true)));
        }
        Ok(None)
    }
}

/// The newest positions that match any of the queries.
pub fn positions(db: &Connection, queries: &[Query], from: Position, limit: usize) -> Result<Vec<Position>> {
    let mut found = Vec::new();
    for query in queries {
        found.extend(positions_of(db, query, from, limit)?);
    }
    found.sort_unstable_by(|a, b| b.cmp(a));
    found.dedup();
    found.truncate(limit);
    Ok(found)
}

fn positions_of(db: &Connection, query: &Query, from: Position, limit: usize) -> Result<Vec<Position>> {
    let is_narrow = |facet: &Facet| matches!(facet, Facet::About(..) | Facet::ReviewOf(_) | Facet::ListOf(_));
    let checked_authors = (query.authors.as_ref()).filter(|authors| {
        authors.len()
            > if query.facets.iter().flatten().any(is_narrow) { AUTHORS_LOOKED_UP } else { MOST_AUTHORS_LOOKED_UP }
    });
    let mut conditions = conditions(db, query, checked_authors.is_none())?;
    let earliest = query.since.and_then(|since| since.checked_sub(1)).map_or(0, |before| last_position_at(before) + 1);
    let mut position = query.until.map_or(from, |until| last_position_at(until).min(from));
    let (mut found, mut agreeing) = (Vec::new(), 0);
    for turn in (0..conditions.len()).cycle() {
        let Some(next) = conditions[turn].at_or_before(db, position)?.filter(|next| *next >= earliest) else { break };
        (agreeing, position) = (if next == position { agreeing + 1 } else { 1 }, next);
        if agreeing == conditions.len() {
            if found.len() == limit {
                break;
            }
            if checked_authors
                .map_or(Ok(true), |authors| author_at(db, position).map(|author| authors.contains(&author)))?
            {
                found.push(position);
            }
            (agreeing, position) = (0, position - 1);
        }
    }
    Ok(found)
}

/// The narrowest first, where that can be guessed: an empty one then ends the scan at once.
fn conditions(db: &Connection, query: &Query, with_authors: bool) -> Result<Vec<Condition>> {
    let single = |source, read| Condition::new(vec![Positions { source, read, batch: WORDS_AT_ONCE }]);
    let mut conditions = Vec::new();
    if let Some(ids) = &query.ids {
        let mut read = ids.iter().filter_map(|id| position_of(db, id).transpose()).collect::<Result<Vec<_>>>()?;
        read.sort_unstable();
        conditions.push(single(None, read));
    }
    // Words hold only letters, digits and symbols, so none can close its quotes.
    let phrases: Vec<String> = query.phrases().iter().map(|phrase| format!("\"{}\"", phrase.join(" "))).collect();
    if !phrases.is_empty() {
        conditions.push(single(Some((WORDS, phrases.join(" AND ").into())), Vec::new()));
    }
    conditions.extend(query.tags.iter().map(|(name, values)| Condition::of(values.iter().map(|v| Term::Tag(name, v)))));
    conditions.extend(query.facets.iter().map(|group| Condition::of(group.iter().map(Term::Facet))));
    conditions
        .extend(query.authors.iter().filter(|_| with_authors).map(|keys| Condition::of(keys.iter().map(Term::Author))));
    conditions.extend(query.kinds.iter().map(|kinds| Condition::of(kinds.iter().copied().map(Term::Kind))));
    if conditions.is_empty() {
        let every = "SELECT place FROM event WHERE ? AND place <= ? ORDER BY place DESC";
        conditions.push(single(Some((every, 1.into())), Vec::new()));
    }
    Ok(conditions)
}

fn author_at(db: &Connection, position: Position) -> Result<PublicKey> {
    let hex: String =
        db.prepare_cached("SELECT author FROM event WHERE place = ?")?.query_row([position], |row| row.get(0))?;
    PublicKey::from_hex(&hex).map_err(crate::Failure::storage)
}
