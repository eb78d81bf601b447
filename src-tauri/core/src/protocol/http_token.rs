//! NIP-98: a signed kind 27235 event that authorises one HTTP request.

use base64::{Engine, engine::general_purpose::STANDARD};
use nostr::{Event, JsonUtil};

use super::{Message, kind};

/// Without the optional `payload`: NIP-96 and NIP-98 define it differently, and servers follow either.
pub fn message(method: &str, url: &str) -> Message {
    let mut message = Message::new(kind::HTTP_TOKEN, "");
    message.tag(&["u", url]);
    message.tag(&["method", method]);
    message
}

/// The `Authorization` header for this token, or for a Blossom one.
pub fn header(token: &Event) -> String {
    format!("Nostr {}", STANDARD.encode(token.as_json()))
}
