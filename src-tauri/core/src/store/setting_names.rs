//! The names of settings that more than one layer uses.

/// The relays that Matinee gave the user, who has not chosen them since.
pub const UNCHOSEN_RELAYS: &str = "unchosen_relays";
/// When Matinee made the key, if it did and noted the time.
pub const KEY_MADE_AT: &str = "key_made_at";
/// True while the file may still hold words that have been taken out of its rows. Unset in a profile that has never
/// forgotten anything.
pub const HOLDS_DELETED_WORDS: &str = "holds_deleted_words";
