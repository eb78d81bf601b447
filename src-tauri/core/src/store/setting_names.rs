//! The names of settings that are written when an account is made, and read by the layers above.

/// The relays that Matinee gave the user, who has not chosen them since.
pub const UNCHOSEN_RELAYS: &str = "unchosen_relays";
/// When Matinee made the key, if it did and noted the time.
pub const KEY_MADE_AT: &str = "key_made_at";
