//! Some apps delete a review by its address alone, and know nothing of the label beside it. That label goes too.

use std::collections::BTreeMap;

use nostr::{Event, PublicKey};
use rusqlite::Connection;

use super::deleted_at;
use crate::{
    Result,
    protocol::{
        deletion::{Target, addresses_beside},
        facet::Facet,
        kind,
        query::Query,
        reference::split_address,
        review::review_kinds,
        server_address,
    },
    store::{
        event_cache::{EventCache, Position, remove, scan, select},
        seconds,
    },
};

impl EventCache {
    /// The author's labels that relays still serve although their reviews are deleted, by each review's address.
    pub fn leftover_labels(&self, author: &PublicKey) -> Result<BTreeMap<String, Vec<Target>>> {
        self.read(|db| {
            let mut query = db.prepare_cached("SELECT review, id, kind FROM leftover_label WHERE author = ?")?;
            let mut labels = BTreeMap::<String, Vec<Target>>::new();
            for row in query.query_map([author.to_hex()], |row| row.try_into())? {
                let (review, id, kind) = row?;
                labels.entry(review).or_default().push(Target { id, kind, address: None });
            }
            Ok(labels)
        })
    }
}

/// The address of the review that this label stands beside, if that was deleted since the label was made.
pub(super) fn deleted_review(db: &Connection, label: &Event) -> Result<Option<String>> {
    let addresses = addresses_beside(label);
    for (place, address) in addresses.iter().enumerate() {
        // An edit that moves a review to Matinee's spelling deletes the other in the very second of its new label.
        let earliest = seconds(label.created_at).saturating_add(u32::from(place > 0));
        if deleted_at(db, address, &label.pubkey)?.is_some_and(|time| time >= earliest) {
            return Ok(Some(addresses[0].clone()));
        }
    }
    Ok(None)
}

/// True if it is a label whose review is deleted.
pub(super) fn note_if_left_over(db: &Connection, event: &Event) -> Result<bool> {
    let Some(review) = deleted_review(db, event)? else { return Ok(false) };
    let values = (event.id.to_hex(), event.pubkey.to_hex(), event.kind.as_u16(), review);
    db.prepare_cached("INSERT OR IGNORE INTO leftover_label VALUES (?, ?, ?, ?)")?.execute(values)?;
    Ok(true)
}

/// A deletion of a review's address takes its cached labels, and one of a label's id leaves nothing to delete.
pub(super) fn follow_deletion(db: &Connection, target: &str, author: &PublicKey) -> Result<()> {
    let subject = match split_address(target) {
        Some((kind::RELAY_REVIEW, _, url)) => server_address::relay(url).unwrap_or_default(),
        Some((kind, _, work)) if review_kinds().any(|review| review == kind) => work.to_owned(),
        Some(_) => return Ok(()),
        None => {
            let forget = "DELETE FROM leftover_label WHERE id = ? AND author = ?";
            db.prepare_cached(forget)?.execute((target, author.to_hex()))?;
            return Ok(());
        }
    };
    let reviews = Query::with([Facet::ReviewOf(subject)]).by([*author]);
    for position in scan::positions(db, &[reviews], Position::MAX, usize::MAX)? {
        if let Some(cached) = select(db, "place = ?", [position])?
            && note_if_left_over(db, &cached.event)?
        {
            remove(db, "SELECT ?", [position])?;
        }
    }
    Ok(())
}
