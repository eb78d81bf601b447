//! The names of the shards in which the library travels (NIP-78).
//!
//! A name comes from the public key alone, so that a new computer can ask for the shards before it troubles a signer.

use nostr::{Event, PublicKey};
use sha2::{Digest, Sha256};

use super::{Message, kind};

const HALF_A_NAME: usize = 16;

/// Its second half is a check on its first, which tells a shard from other apps' data without knowing its number.
pub fn name(author: &PublicKey, number: u32) -> String {
    let first = half(author, &format!("number {number}"));
    format!("{first}{}", half(author, &first))
}

pub fn address(author: &PublicKey, number: u32) -> String {
    format!("{}:{}:{}", kind::APP_DATA, author.to_hex(), name(author, number))
}

pub fn is_shard(event: &Event) -> bool {
    let halves = || event.tags.identifier()?.split_at_checked(HALF_A_NAME);
    event.kind.as_u16() == kind::APP_DATA && halves().is_some_and(|(first, check)| half(&event.pubkey, first) == check)
}

pub fn message(author: &PublicKey, number: u32, sealed: String) -> Message {
    let mut message = Message::new(kind::APP_DATA, sealed);
    message.tag(&["d", &name(author, number)]);
    message
}

fn half(author: &PublicKey, text: &str) -> String {
    let hash = Sha256::digest(format!("matinee library shard {} {text}", author.to_hex()));
    hex::encode(&hash[..HALF_A_NAME / 2])
}
