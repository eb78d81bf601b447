//! NIP-09 deletion requests.

use nostr::Event;
use serde::{Deserialize, Serialize};

use super::{Message, address, kind, query::Query};

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Target {
    pub id: String,
    pub kind: u16,
    /// For an addressable event. It takes every older version with it.
    pub address: Option<String>,
}

impl From<&Event> for Target {
    fn from(event: &Event) -> Self {
        Self { id: event.id.to_hex(), kind: event.kind.as_u16(), address: address(event) }
    }
}

pub fn message(targets: &[Target]) -> Message {
    let mut message = Message::new(kind::DELETION, "");
    for target in targets {
        // Both forms: some relays honour only `e`.
        message.tag(&["e", &target.id]);
        if let Some(address) = &target.address {
            message.tag(&["a", address]);
        }
        message.tag(&["k", &target.kind.to_string()]);
    }
    message.tags.sort();
    message.tags.dedup();
    message
}

/// What to ask relays for, to learn whether these events have been deleted.
pub fn deletions_of(events: &[Event]) -> Vec<Query> {
    let deletions = || Query::of_kinds([kind::DELETION]);
    let by_id = deletions().tag("e", events.iter().map(|event| event.id.to_hex()));
    let by_address = deletions().tag("a", events.iter().filter_map(address));
    [by_id, by_address].into_iter().filter(|query| !query.matches_nothing()).collect()
}
