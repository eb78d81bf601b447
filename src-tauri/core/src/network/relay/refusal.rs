//! What a relay means when it says no.

use crate::{
    Failure,
    network::{http::network, quoted},
};

const PASSING: [&str; 3] = ["rate-limited", "error", "auth-required"];
const FINAL: [&str; 8] = ["blocked", "restricted", "invalid", "pow", "mute", "unsupported", "bad req", "bad msg"];
const TOO_MUCH_AT_ONCE: [&str; 7] =
    ["rate-limit", "rate limit", "slow down", "too fast", "too many concurrent", "too many req", "too many sub"];
/// strfry puts it before NIP-01's prefixes.
const STRFRY_PREFIX: &str = "ERROR:";

/// One line, which starts with NIP-01's prefix if it has one.
pub fn reason(said: &str) -> String {
    quoted(said.trim().strip_prefix(STRFRY_PREFIX).unwrap_or(said))
}

pub fn refusal(said: &str) -> Failure {
    let reason = reason(said);
    network(if reason.is_empty() { "it refused without a reason" } else { &reason })
}

/// A NOTICE may as well be a greeting.
pub fn is_refusal(notice: &str) -> bool {
    let notice = notice.trim().to_lowercase();
    is_passing(&notice) || is_final(&notice) || notice.contains("too large") || notice.contains("not supported")
}

/// Whether asking again later may get another answer.
pub fn is_passing(reason: &str) -> bool {
    PASSING.iter().any(|prefix| reason.starts_with(prefix)) || asks_to_slow_down(reason)
}

/// Only these say outright that asking again is no use.
pub fn is_final(reason: &str) -> bool {
    FINAL.iter().any(|prefix| reason.starts_with(prefix)) && !asks_to_slow_down(reason)
}

pub fn asks_to_slow_down(reason: &str) -> bool {
    let reason = reason.to_lowercase();
    TOO_MUCH_AT_ONCE.iter().any(|words| reason.contains(words))
}
