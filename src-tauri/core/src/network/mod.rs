//! Every connection that Matinee opens. [`policy`] decides which may be.

pub mod gateway;
pub mod http;
pub mod media;
pub mod nip05;
pub mod policy;
pub mod relay;
pub mod signer;

use std::error::Error;

/// The innermost cause, which is the one that a person can act on.
fn root_cause(error: &(dyn Error + 'static)) -> String {
    let text = std::iter::successors(Some(error), |error| (*error).source()).last().unwrap_or(error).to_string();
    let lower = text.to_lowercase();
    let plain = [
        ("socks error: failed to create underlying", "the proxy does not answer"),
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

#[expect(deprecated, reason = "ring lacks post-quantum key exchange, but the relay client is built on it")]
fn install_tls() {
    // Fails only when a provider is installed already, which serves as well.
    let _ = rustls::crypto::ring::default_provider().install_default();
}
