//! NIP-09 deletion requests.

use nostr::Event;
use serde::{Deserialize, Serialize};

use super::{
    Message, address, is_sha256, kind,
    query::Query,
    reference::split_address,
    review::{Review, Subject},
    server_address,
};

/// Relays take no longer tag.
const LONGEST_ADDRESS_BYTES: usize = 1024;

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

/// The ids and addresses that a deletion names, apart from those that cannot be its author's.
pub fn deleted_names(deletion: &Event) -> Vec<String> {
    let message = Message::from(deletion);
    let can_be_authors = |name: &&str| {
        let is_own_address = split_address(name).is_some_and(|(_, owner, _)| owner == deletion.pubkey);
        is_sha256(name) || (is_own_address && name.len() <= LONGEST_ADDRESS_BYTES)
    };
    message.values("e").chain(message.values("a")).filter(can_be_authors).map(str::to_owned).collect()
}

/// The addresses of the review that this label stands beside: Matinee's spelling, then any that other apps use.
/// Empty for any other event.
pub fn addresses_beside(event: &Event) -> Vec<String> {
    let is_label = matches!(event.kind.as_u16(), kind::LABEL | kind::OLD_RELAY_REVIEW);
    let Some(Review { subject, .. }) = is_label.then(|| Review::read(&Message::from(event))).flatten() else {
        return Vec::new();
    };
    let mut addresses = vec![subject.address(&event.pubkey)];
    if let Subject::Relay(url) = &subject {
        let others = server_address::spellings(url).into_iter().filter(|spelling| spelling != url);
        addresses.extend(others.map(|spelling| Subject::Relay(spelling).address(&event.pubkey)));
    }
    addresses
}

/// What to ask relays for, to learn whether these events have been deleted: two queries at most.
pub fn deletions_of(events: &[Event]) -> Vec<Query> {
    let deletions = || Query::of_kinds([kind::DELETION]);
    let by_id = deletions().tag("e", events.iter().map(|event| event.id.to_hex()));
    let by_address =
        deletions().tag("a", events.iter().filter_map(address).chain(events.iter().flat_map(addresses_beside)));
    [by_id, by_address].into_iter().filter(|query| !query.matches_nothing()).collect()
}
