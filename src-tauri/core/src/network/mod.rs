//! Every connection that Matinee opens. [`policy`] decides which may be.

pub mod download;
pub mod gateway;
pub mod http;
pub mod media;
pub mod nip05;
pub mod policy;
pub mod relay;
pub mod signer;
mod tls;
pub mod traffic;
pub mod wikimedia;

use std::error::Error;

/// Some firewalls refuse a request that has none.
const USER_AGENT: &str = concat!("Matinee/", env!("CARGO_PKG_VERSION"));

/// The innermost cause, which is the one that a person can act on.
fn root_cause(error: &(dyn Error + 'static)) -> String {
    let text = std::iter::successors(Some(error), |error| (*error).source()).last().unwrap_or(error).to_string();
    let lower = text.to_lowercase();
    let plain = [
        ("socks error: failed to create underlying", "the proxy does not answer"),
        ("certificate expired", "its certificate has expired, or this computer’s clock is wrong"),
        ("not valid for name", "its certificate is for another name"),
        ("invalid peer certificate", "its certificate is one that this computer does not trust"),
        ("refused", "the connection was refused"),
        ("lookup address", "its name was not found; you may be offline"),
        ("no such host", "its name was not found; you may be offline"),
        ("connection closed before", "it closed the connection"),
        ("unreachable", "you seem to be offline"),
        ("timeout", "it did not answer in time"),
    ];
    plain.into_iter().find(|(sign, _)| lower.contains(sign)).map_or(text, |(_, words)| words.to_owned())
}

/// What a server says ends up on screens and terminals: one line, of bounded length.
fn quoted(words: &str) -> String {
    words.trim().chars().map(|character| if character.is_control() { ' ' } else { character }).take(300).collect()
}
