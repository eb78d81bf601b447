//! For each thing that can be asked of an event, the positions of the events that have it.

use nostr::{Event, PublicKey};
use rusqlite::Connection;
use sha2::{Digest, Sha256};

use super::{Position, ratings};
use crate::{
    Result,
    protocol::{
        Message,
        facet::{self, Facet},
        kind, words,
    },
    store::to_json,
};

pub enum Term<'a> {
    Author(&'a PublicKey),
    Kind(u16),
    Tag(&'a str, &'a str),
    Facet(&'a Facet),
}

impl Term<'_> {
    pub fn key(&self) -> i64 {
        let hash = Sha256::new();
        let hash = match self {
            Self::Author(author) => hash.chain_update("a").chain_update(author.as_bytes()),
            Self::Kind(kind) => hash.chain_update("k").chain_update(kind.to_be_bytes()),
            Self::Tag(name, value) => hash.chain_update(format!("t{} {name}{value}", name.len())),
            Self::Facet(facet) => hash.chain_update("f").chain_update(to_json(facet).unwrap_or_default()),
        };
        hash.finalize().iter().take(8).fold(0, |key, byte| key << 8 | i64::from(*byte))
    }
}

pub fn add_event(db: &Connection, position: Position, event: &Event) -> Result<()> {
    let message = Message::from(event);
    let facets = facet::of(&message);
    // Lists have thousands of tags, and are only ever read whole.
    let tags = message.tags.iter().filter(|_| !matches!(message.kind, kind::FOLLOWS | kind::MUTES | kind::BOOKMARKS));
    let tags = tags.filter_map(|tag| Some(Term::Tag(tag.first()?, tag.get(1)?)));
    let terms = [Term::Author(&event.pubkey), Term::Kind(message.kind)].into_iter().chain(tags);
    let keys: Vec<i64> = terms.chain(facets.iter().map(Term::Facet)).map(|term| term.key()).collect();
    let mut insert = db.prepare_cached("INSERT OR IGNORE INTO term VALUES (?, ?)")?;
    for key in &keys {
        insert.execute((key, position))?;
    }
    db.prepare_cached("UPDATE event SET terms = ? WHERE place = ?")?.execute((to_json(&keys)?, position))?;
    if facets.iter().any(|facet| matches!(facet, Facet::WorkReview(_))) {
        ratings::add(db, position, event, &message)?;
    }
    let words = words::of(&message);
    if !words.is_empty() {
        db.prepare_cached("INSERT INTO words (rowid, text) VALUES (?, ?)")?.execute((position, words.join(" ")))?;
    }
    Ok(())
}

pub fn add_facet(db: &Connection, position: Position, facet: &Facet) -> Result<()> {
    let values = (Term::Facet(facet).key(), position);
    if db.prepare_cached("INSERT OR IGNORE INTO term VALUES (?, ?)")?.execute(values)? > 0 {
        db.prepare_cached("UPDATE event SET terms = json_insert(terms, '$[#]', ?) WHERE place = ?")?.execute(values)?;
    }
    Ok(())
}

pub fn remove(db: &Connection, position: Position) -> Result<()> {
    let terms = "DELETE FROM term WHERE place = ?1 AND key IN
                 (SELECT value FROM json_each((SELECT terms FROM event WHERE place = ?1)))";
    db.prepare_cached(terms)?.execute([position])?;
    db.prepare_cached("DELETE FROM words WHERE rowid = ?")?.execute([position])?;
    Ok(())
}
