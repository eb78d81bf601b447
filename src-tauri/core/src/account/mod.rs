//! Who the user is, and which servers they use.

pub(crate) mod key_store;
mod preferences;
mod settings;

use nostr::{FromBech32, Keys, PublicKey, SecretKey, ToBech32};
use serde::{Deserialize, Serialize};

pub(crate) use self::settings::MAX_SERVERS;
pub use self::{
    preferences::{Preferences, Rule, Treatment},
    settings::Settings,
};
use crate::{Code, Failure, Result};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, specta::Type)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum KeyHome {
    Keychain,
    /// NIP-49, under a passphrase.
    File,
}

/// As saved in the profile.
#[derive(Debug, Clone, Copy, Serialize, Deserialize)]
pub(crate) struct Identity {
    pub pubkey: PublicKey,
    pub key_home: KeyHome,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, specta::Type)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Account {
    /// Hex.
    pub pubkey: String,
    pub npub: String,
    pub key_home: KeyHome,
}

impl From<Identity> for Account {
    fn from(Identity { pubkey, key_home }: Identity) -> Self {
        let Ok(npub) = pubkey.to_bech32();
        Self { pubkey: pubkey.to_hex(), npub, key_home }
    }
}

/// No `Debug`: it holds secrets.
#[derive(Clone, Default, Deserialize, specta::Type)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct NewAccount {
    /// An nsec, or hex. A key is made if there is none.
    pub secret_key: Option<String>,
    /// `secret_key` has just come from [`new_secret_key`].
    #[serde(default)]
    pub is_new_key: bool,
    /// Puts the key in a file instead of the keychain.
    pub passphrase: Option<String>,
    pub settings: Settings,
}

/// A fresh nsec, for the user to back up before it becomes their account.
pub fn new_secret_key() -> String {
    let Ok(nsec) = SecretKey::generate().to_bech32();
    nsec
}

/// The failure never repeats what was typed.
pub(crate) fn parse_secret_key(typed: &str) -> Result<Keys> {
    // Editors add a byte-order mark, and backups on paper come back in groups.
    let typed: String = typed.chars().filter(|c| !c.is_whitespace() && *c != '\u{FEFF}').collect();
    let typed = typed.to_ascii_lowercase();
    let typed = typed.strip_prefix("nostr:").unwrap_or(&typed);
    SecretKey::from_bech32(typed).ok().or_else(|| SecretKey::from_hex(typed).ok()).map(Keys::new).ok_or_else(|| {
        let message = if typed.starts_with("npub1") {
            "That is a public key. Matinee needs the secret key, which starts with “nsec”."
        } else if typed.starts_with("nsec1") {
            "That secret key has a character missing or mistyped. Copy it again, whole."
        } else {
            "That is not a secret key. A secret key starts with “nsec” and has 63 characters."
        };
        Failure::new(Code::InvalidKey, message)
    })
}
