//! NIP-98: a signed kind 27235 event that authorises one HTTP request.

use base64::{Engine, engine::general_purpose::STANDARD};
use nostr::{JsonUtil, Keys};

use super::{Message, kind};
use crate::Result;

/// Without the optional `payload`: NIP-96 and NIP-98 define it differently, and servers follow either.
pub fn header(keys: &Keys, method: &str, url: &str, now: u64) -> Result<String> {
    let mut message = Message::new(kind::HTTP_TOKEN, "");
    message.tag(&["u", url]);
    message.tag(&["method", method]);
    Ok(format!("Nostr {}", STANDARD.encode(message.sign(keys, now)?.as_json())))
}
