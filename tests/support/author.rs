//! Someone who uses another app, and signs whatever a test needs.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use nostr::{Event, EventBuilder, Keys, Kind, RelayUrl, Tag, Timestamp, ToBech32, nips::nip19::Nip19Event};

/// Each event is a second later than the one before, so the order of a test's lines is the order of time.
static CLOCK: AtomicU64 = AtomicU64::new(1_700_000_000);

pub struct Author {
    pub keys: Keys,
    pub hex: String,
}

impl Default for Author {
    fn default() -> Self {
        let keys = Keys::generate();
        Self { hex: keys.public_key().to_hex(), keys }
    }
}

impl Author {
    pub fn event_at(&self, time: u64, kind: u16, content: &str, tags: &[&[&str]]) -> Event {
        let tags = tags.iter().map(|tag| Tag::parse(tag.iter().copied()).unwrap());
        let builder = EventBuilder::new(Kind::from(kind), content).tags(tags).allow_self_tagging();
        builder.custom_created_at(Timestamp::from(time)).sign_with_keys(&self.keys).unwrap()
    }

    pub fn event(&self, kind: u16, content: &str, tags: &[&[&str]]) -> Event {
        self.event_at(CLOCK.fetch_add(1, Relaxed), kind, content, tags)
    }

    pub fn note(&self, content: &str) -> Event {
        self.event(1, content, &[])
    }

    pub fn named(&self, name: &str) -> Event {
        self.event(0, &serde_json::json!({ "name": name }).to_string(), &[])
    }

    pub fn npub(&self) -> String {
        self.keys.public_key().to_bech32().unwrap()
    }
}

pub fn now() -> u64 {
    Timestamp::now().as_secs()
}

pub fn link(event: &Event, relays: &[&str]) -> String {
    let relays = relays.iter().map(|url| RelayUrl::parse(url).unwrap());
    format!("nostr:{}", Nip19Event::new(event.id).author(event.pubkey).relays(relays).to_bech32().unwrap())
}
