//! What public relays refuse, and in which words: strfry's defaults, with khatru's limit on requests.

use std::time::Duration;

use serde_json::{Value, json};

use crate::author::now;

const OLDEST_SECONDS: u64 = 3 * 365 * 24 * 3600;
const AHEAD_SECONDS: u64 = 15 * 60;

#[derive(Debug, Clone, Copy)]
pub struct Limits {
    /// On one connection. Past it there is only a NOTICE.
    pub subscriptions: usize,
    pub filters: usize,
    /// Past it the socket closes.
    pub frame_bytes: usize,
    pub event_bytes: usize,
    pub tags: usize,
    pub tag_value_bytes: usize,
    /// Filters that may be asked at once, over all connections.
    pub burst: usize,
    /// Twenty more are allowed after each such time.
    pub refill: Duration,
    /// Added to each round trip.
    pub latency: Duration,
    /// Otherwise words get only a NOTICE.
    pub searches: bool,
    /// Whether its NIP-11 document offers NIP-77.
    pub reconciles: bool,
    /// Whether it has a NIP-11 document.
    pub has_document: bool,
    /// As some firewalls do. Off by default, since other people's clients in the tests send none.
    pub needs_user_agent: bool,
    /// It gives every refusal as a NOTICE, which names no request.
    pub refuses_by_notice: bool,
}

impl Default for Limits {
    /// As [`Self::khatru`], with a second for its minute.
    fn default() -> Self {
        Self {
            subscriptions: 20,
            filters: 200,
            frame_bytes: 131_072,
            event_bytes: 65_536,
            tags: 2000,
            tag_value_bytes: 1024,
            burst: 100,
            refill: Duration::from_secs(1),
            latency: Duration::from_millis(50),
            searches: false,
            reconciles: true,
            has_document: true,
            needs_user_agent: false,
            refuses_by_notice: false,
        }
    }
}

impl Limits {
    /// With khatru's own pace, without NIP-77, and behind a firewall.
    pub fn khatru() -> Self {
        Self { refill: Duration::from_secs(60), reconciles: false, needs_user_agent: true, ..Self::default() }
    }

    pub(super) fn document(&self) -> String {
        let nips: Vec<u16> = [1, 9, 11].into_iter().chain(self.reconciles.then_some(77)).collect();
        let limitation = json!({
            "max_message_length": self.frame_bytes, "max_subscriptions": self.subscriptions, "max_limit": 500,
        });
        json!({ "supported_nips": nips, "limitation": limitation }).to_string()
    }

    pub(super) fn fault_of_event(&self, event: &Value) -> Option<String> {
        let (size, time) = (event.to_string().len(), event["created_at"].as_u64()?);
        let tags = event["tags"].as_array()?;
        // strfry measures only the values that it indexes.
        let indexed = tags.iter().filter(|tag| tag[0].as_str().is_some_and(|name| name.len() == 1));
        let longest = indexed.filter_map(|tag| Some(tag[1].as_str()?.len())).max().unwrap_or(0);
        Some(match () {
            () if size > self.event_bytes => format!("invalid: event too large: {size}"),
            () if tags.len() > self.tags => format!("invalid: too many tags: {}", tags.len()),
            () if longest > self.tag_value_bytes => format!("invalid: tag val too large: {longest}"),
            () if time + OLDEST_SECONDS < now() => "invalid: created_at too early".to_owned(),
            () if time > now() + AHEAD_SECONDS => "invalid: created_at too late".to_owned(),
            () => return None,
        })
    }

    pub(super) fn fault_of_request(&self, filters: &[Value], open: usize) -> Option<&'static str> {
        let has_words = filters.iter().any(|filter| !filter["search"].is_null());
        Some(match () {
            () if filters.len() > self.filters => "bad req: arr too big",
            () if has_words && !self.searches => "bad req: unrecognised filter item",
            () if open >= self.subscriptions => "too many concurrent REQs",
            () => return None,
        })
    }
}
