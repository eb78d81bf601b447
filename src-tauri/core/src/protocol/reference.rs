//! NIP-21 `nostr:` links, and the bare codes that people paste.

use std::collections::HashSet;

use nostr::{
    Event, EventId, FromBech32, PublicKey, RelayUrl, ToBech32,
    nips::nip19::{Nip19, Nip19Coordinate, Nip19Event},
};

use super::{address, inline_metadata::without_fragment, is_sha256, server_address};
use crate::{Failure, Result};

const MOST_HINTS: usize = 3;

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Referent {
    Person(PublicKey),
    /// An id in hex, or an address.
    Post(String),
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Reference {
    pub to: Referent,
    pub author: Option<PublicKey>,
    /// Named by whoever wrote the link.
    pub hints: Vec<String>,
}

impl Reference {
    /// With or without `nostr:`, and with any inline metadata after it.
    pub fn parse(text: &str) -> Option<Self> {
        let text = without_fragment(text.trim()).to_ascii_lowercase();
        let code = text.trim_start_matches("web+").trim_start_matches("nostr:").trim_start_matches('@');
        let (to, author, hints) = match Nip19::from_bech32(code).ok()? {
            Nip19::Pubkey(key) => (Referent::Person(key), None, Vec::new()),
            Nip19::Profile(person) => (Referent::Person(person.public_key), None, person.relays),
            Nip19::EventId(id) => (Referent::Post(id.to_hex()), None, Vec::new()),
            Nip19::Event(event) => (Referent::Post(event.event_id.to_hex()), event.author, event.relays),
            Nip19::Coordinate(Nip19Coordinate { coordinate, relays }) => {
                (Referent::Post(coordinate.to_string()), Some(coordinate.public_key), relays)
            }
            _ => return None,
        };
        Some(Self { to, author, hints: hints_among(hints.iter().map(RelayUrl::as_str)) })
    }

    /// From a tag's elements after its name: an id or an address, then a relay.
    pub fn in_tag(tag: &[String]) -> Option<Self> {
        let name = tag.first().filter(|name| is_sha256(name) || split_address(name).is_some())?;
        let hints = hints_among(tag.get(1).map(String::as_str));
        Some(Self { to: Referent::Post(name.clone()), author: None, hints })
    }

    pub fn post(&self) -> Option<&str> {
        if let Referent::Post(name) = &self.to { Some(name) } else { None }
    }

    pub fn is_to(&self, event: &Event) -> bool {
        self.post().is_some_and(|name| names(event).iter().any(|own| own == name))
    }
}

pub fn hints_among<'a>(addresses: impl IntoIterator<Item = &'a str>) -> Vec<String> {
    let relays = addresses.into_iter().filter(|address| address.starts_with("ws"));
    relays.filter_map(|address| server_address::relay(address).ok()).take(MOST_HINTS).collect()
}

/// What other events may call this one: its address, if it has one, and its id.
pub fn names(event: &Event) -> Vec<String> {
    address(event).into_iter().chain([event.id.to_hex()]).collect()
}

/// The name that outlasts an edit.
pub fn lasting_name(event: &Event) -> String {
    address(event).unwrap_or_else(|| event.id.to_hex())
}

/// The kind, the author and the `d` tag.
pub fn split_address(address: &str) -> Option<(u16, PublicKey, &str)> {
    let mut parts = address.splitn(3, ':');
    Some((parts.next()?.parse().ok()?, PublicKey::from_hex(parts.next()?).ok()?, parts.next()?))
}

/// A review's link goes on working after an edit.
pub fn link(event: &Event, relay: Option<&str>) -> String {
    let relays: Vec<RelayUrl> = relay.and_then(|url| RelayUrl::parse(url).ok()).into_iter().collect();
    let coordinate = event.coordinate().filter(|_| event.kind.is_addressable());
    // A code has no room for an identifier or a relay past 255 bytes.
    let fits = |text: &str| text.len() < 256;
    let relays: Vec<RelayUrl> = relays.into_iter().filter(|url| fits(url.as_str())).collect();
    let code = match coordinate.map(|found| found.into_owned()).filter(|found| fits(&found.identifier)) {
        Some(coordinate) => Nip19Coordinate::new(coordinate, relays).to_bech32(),
        None => Nip19Event::new(event.id).author(event.pubkey).kind(event.kind).relays(relays).to_bech32(),
    };
    format!("nostr:{}", code.unwrap_or_default())
}

pub fn npub(key: &PublicKey) -> String {
    let Ok(npub) = key.to_bech32();
    npub
}

/// An npub, an nprofile or hex, to hex.
pub fn parse_public_key(typed: &str) -> Result<String> {
    public_key(typed).map(|key| key.to_hex())
}

pub fn public_key(typed: &str) -> Result<PublicKey> {
    let key = match Reference::parse(typed) {
        Some(Reference { to: Referent::Person(key), .. }) => Some(key),
        _ => PublicKey::from_hex(typed.trim()).ok(),
    };
    key.ok_or_else(|| Failure::invalid(format!("“{typed}” is not a public key. Give an npub, or 64 hex digits.")))
}

/// A note, an nevent or hex, to hex; an naddr, to its address.
pub fn parse_post_name(typed: &str) -> Result<String> {
    post_reference(typed).map(|reference| reference.post().unwrap_or_default().to_owned())
}

pub fn post_reference(typed: &str) -> Result<Reference> {
    let bare = EventId::from_hex(typed.trim()).map_or_else(|_| typed.to_owned(), |id| id.to_hex());
    let reference =
        Reference::parse(typed).filter(|found| found.post().is_some()).or_else(|| Reference::in_tag(&[bare]));
    reference
        .ok_or_else(|| Failure::invalid(format!("“{typed}” does not name a post. Give its link, or 64 hex digits.")))
}

/// Newest first, then by id, with one version of each.
pub fn newest_versions(mut events: Vec<Event>) -> Vec<Event> {
    events.sort_by_key(|event| (std::cmp::Reverse(event.created_at), event.id));
    let mut seen = HashSet::new();
    events.retain(|event| seen.insert(lasting_name(event)));
    events
}
