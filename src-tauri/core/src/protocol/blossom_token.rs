//! Blossom authorisation (BUD-11): a signed kind 24242 event in an HTTP header.

use base64::{Engine, engine::general_purpose::STANDARD_NO_PAD};
use nostr::{Event, JsonUtil, PublicKey};

use super::{Message, kind};
use crate::Result;

/// Servers refuse a token from their future, and clocks differ.
const BACKDATED_SECONDS: u64 = 10;
const VALID_SECONDS: u64 = 1800;
/// Some servers check the token only after the whole file has arrived, so it lasts for as long as this line would take.
const SLOW_BYTES_A_SECOND: u64 = 100_000;

/// What to sign, and with which time, to upload these `bytes` or delete one blob. Without a `server` it holds at any.
pub fn message(verb: &str, sha256: &str, server: Option<&str>, bytes: u64, now: u64) -> Result<(Message, u64)> {
    let mut message = Message::new(kind::BLOSSOM_TOKEN, format!("Let Matinee {verb} a file"));
    message.tag(&["t", verb]);
    message.tag(&["x", sha256]);
    message.tag(&["expiration", &(now + VALID_SECONDS.max(bytes / SLOW_BYTES_A_SECOND)).to_string()]);
    if let Some(server) = server {
        message.tag(&["server", server]);
    }
    // The specification wants unpadded base64url; khatru and route96 read only padded standard base64.
    // For this JSON the two are one string when its length divides by 3.
    let created_at = now - BACKDATED_SECONDS;
    let length = message.signed_length(created_at)?;
    message.content.push_str(&" ".repeat(length.next_multiple_of(3) - length));
    Ok((message, created_at))
}

/// Who is asking, or why the header does not allow `verb` on this blob at this server.
pub fn verify(header: &str, verb: &str, sha256: &str, domain: &str, now: u64) -> Result<PublicKey, &'static str> {
    let encoded = header.strip_prefix("Nostr ").ok_or("the Authorization header must hold a Nostr token")?;
    let standard = encoded.trim().trim_end_matches('=').replace('-', "+").replace('_', "/");
    let json = STANDARD_NO_PAD.decode(standard).map_err(|_| "the token is not base64")?;
    let event = Event::from_json(json).map_err(|_| "the token is not an event")?;
    let message = Message::from(&event);
    let expiration = message.value("expiration").and_then(|time| time.parse::<u64>().ok());
    let for_this_server = message.value("server").is_none() || message.values("server").any(|name| name == domain);
    let checks = [
        (event.verify().is_ok(), "the token's signature is wrong"),
        (message.kind == kind::BLOSSOM_TOKEN, "the token is not kind 24242"),
        (event.created_at.as_secs() <= now, "the token is from the future"),
        (expiration.is_some_and(|time| time > now), "the token has expired"),
        (message.values("t").any(|allowed| allowed == verb), "the token is for another action"),
        (message.values("x").any(|allowed| allowed == sha256), "the token is for another blob"),
        (for_this_server, "the token is for another server"),
    ];
    checks.into_iter().find(|(holds, _)| !holds).map_or(Ok(event.pubkey), |(_, reason)| Err(reason))
}

#[cfg(test)]
mod tests {
    use base64::engine::general_purpose::{STANDARD, URL_SAFE_NO_PAD};
    use nostr::Keys;

    use super::*;

    const NOW: u64 = 1_800_000_000;

    fn header(keys: &Keys, verb: &str, sha256: &str, domain: &str, now: u64) -> Result<String> {
        let (message, created_at) = message(verb, sha256, Some(domain), 0, now)?;
        Ok(crate::protocol::http_token::header(&message.sign(keys, created_at)?))
    }

    #[test]
    fn a_token_is_the_same_in_both_base64_dialects() {
        for domain in ["a.example", "ab.example", "abc.example", "127.0.0.1"] {
            let header = header(&Keys::generate(), "upload", &"f".repeat(64), domain, NOW).unwrap();
            let token = header.strip_prefix("Nostr ").unwrap();
            assert_eq!(URL_SAFE_NO_PAD.encode(STANDARD.decode(token).unwrap()), token);
        }
    }

    #[test]
    fn a_large_files_token_outlasts_a_slow_upload() {
        let (token, _) = message("upload", "f", None, 2_000_000_000, NOW).unwrap();
        assert_eq!(token.value("expiration"), Some(&*(NOW + 20_000).to_string()));
    }

    #[test]
    fn a_token_allows_one_action_on_one_blob_for_a_while() {
        let (keys, blob) = (Keys::generate(), "f".repeat(64));
        let header = header(&keys, "upload", &blob, "a.example", NOW).unwrap();
        assert_eq!(verify(&header, "upload", &blob, "a.example", NOW), Ok(keys.public_key()));
        assert_eq!(verify(&header, "delete", &blob, "a.example", NOW), Err("the token is for another action"));
        assert_eq!(verify(&header, "upload", "0", "a.example", NOW), Err("the token is for another blob"));
        assert_eq!(verify(&header, "upload", &blob, "b.example", NOW), Err("the token is for another server"));
        assert_eq!(verify(&header, "upload", &blob, "a.example", NOW + 3600), Err("the token has expired"));
    }
}
