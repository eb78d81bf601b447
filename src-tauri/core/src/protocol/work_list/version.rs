use nostr::Event;
use serde::{Deserialize, Serialize};

/// Names one published version of a list.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Version {
    pub id: String,
    pub created_at: u32,
}

impl From<&Event> for Version {
    fn from(event: &Event) -> Self {
        Self { id: event.id.to_hex(), created_at: event.created_at.as_secs().try_into().unwrap_or(u32::MAX) }
    }
}

impl Version {
    /// As relays decide: the later, and then the one with the lower id. Any version replaces none.
    pub fn replaces(&self, other: Option<&Self>) -> bool {
        other.is_none_or(|other| (self.created_at, &other.id) > (other.created_at, &self.id))
    }
}
