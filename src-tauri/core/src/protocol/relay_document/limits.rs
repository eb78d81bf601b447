//! How large an event a relay takes.

use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::{grouped, number};
use crate::protocol::Message;

/// Begins the reason for each refusal that is for an event's size, as NIP-01's prefixes begin other reasons.
const TOO_LARGE: &str = "too large for it";
/// `["EVENT",` and `]`.
const FRAME_BYTES: usize = 10;
/// strfry, which most relays run, advertises only this one of its default limits on size.
const STRFRY_FRAME_BYTES: usize = 131_072;
const STRFRY_EVENT_BYTES: usize = 65_536;
const STRFRY_TAGS: usize = 2000;

/// `None` where the relay names no limit.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct SizeLimits {
    event_bytes: Option<usize>,
    content_characters: Option<usize>,
    tags: Option<usize>,
}

impl SizeLimits {
    /// What most relays take.
    pub const USUAL: Self =
        Self { event_bytes: Some(STRFRY_EVENT_BYTES), content_characters: None, tags: Some(STRFRY_TAGS) };

    /// From a NIP-11 document.
    pub fn read(json: &Value) -> Self {
        let limit = |name: &str| number(&json["limitation"][name]).filter(|most| *most > 0)?.try_into().ok();
        Self {
            event_bytes: limit("max_message_length").map(|frame: usize| frame.saturating_sub(FRAME_BYTES)),
            content_characters: limit("max_content_length"),
            tags: limit("max_event_tags"),
        }
    }

    /// With the limits that a relay most likely has and does not advertise. For when finding out by trying is costly.
    pub fn with_unadvertised(self) -> Self {
        if self.event_bytes != Some(STRFRY_FRAME_BYTES - FRAME_BYTES) {
            return self;
        }
        Self { event_bytes: Some(STRFRY_EVENT_BYTES), tags: self.tags.or(Some(STRFRY_TAGS)), ..self }
    }

    /// The reason why the relay would refuse a message that has this many bytes once it is signed.
    pub fn refusal(&self, message: &Message, bytes: usize) -> Option<String> {
        let measures = [
            (bytes, self.event_bytes, "bytes"),
            (message.content.chars().count(), self.content_characters, "characters"),
            (message.tags.len(), self.tags, "entries"),
        ];
        measures.into_iter().find_map(|(has, most, unit)| {
            let most = most.filter(|most| has > *most)?;
            Some(too_large(&format!("{} {unit}, and it takes {}", grouped(has as u64), grouped(most as u64))))
        })
    }
}

pub fn too_large(detail: &str) -> String {
    format!("{TOO_LARGE} ({detail})")
}

pub fn is_too_large(reason: &str) -> bool {
    reason.starts_with(TOO_LARGE)
}

/// NIP-01 has no prefix for size, so a relay says it in words of its own.
pub fn with_size_named(refusal: String) -> String {
    let said = refusal.to_lowercase();
    let is_of_size = ["too large", "too big", "too long", "too many tags"].iter().any(|words| said.contains(words));
    if is_of_size && !said.starts_with("rate-limited") { too_large(&refusal) } else { refusal }
}
