//! Who the user is, and which servers they use.

mod backup;
mod catalogues;
mod creating;
mod credentials;
mod key_store;
mod preferences;
mod saved;
mod settings;

use nostr::{PublicKey, SecretKey, ToBech32};
use serde::{Deserialize, Serialize};

pub(crate) use self::{
    backup::{restore_backup, write_backup},
    creating::{Created, add, create},
    credentials::{Credentials, parse_secret_key},
    key_store::{KeyStore, seal},
    saved::{IDENTITY, KEY_IS_NEW, SETTINGS, accounts, config_for, identity_in, no_account, open_existing},
    settings::MAX_SERVERS,
};
pub use self::{
    catalogues::{CatalogueName, Catalogues},
    preferences::{Preferences, Rule, Treatment},
    settings::Settings,
};
use crate::network::signer::{Invitation, Pairing};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, specta::Type)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum KeyHome {
    Keychain,
    /// NIP-49, under a passphrase.
    File,
    /// The account only reads.
    Nowhere,
}

/// As saved in the profile.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub(crate) struct Identity {
    pub pubkey: PublicKey,
    pub key_home: KeyHome,
    #[serde(default)]
    pub remote: Option<Remote>,
    #[serde(default)]
    pub is_signed_out: bool,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub(crate) struct Remote {
    /// Matinee's own key for talking to the signer, which is kept as a user's key is.
    pub client: PublicKey,
    pub pairing: Pairing,
}

impl Identity {
    /// Signing in to it again would replace no key.
    fn is_vacant(&self) -> bool {
        self.is_signed_out || self.key_home == KeyHome::Nowhere
    }

    pub fn stored_key(&self) -> PublicKey {
        self.remote.as_ref().map_or(self.pubkey, |remote| remote.client)
    }
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, specta::Type)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Account {
    /// Hex.
    pub pubkey: String,
    pub npub: String,
    /// With a remote signer, this is of the key that Matinee talks to it with.
    pub key_home: KeyHome,
    pub has_remote_signer: bool,
}

impl From<Identity> for Account {
    fn from(Identity { pubkey, key_home, remote, .. }: Identity) -> Self {
        let Ok(npub) = pubkey.to_bech32();
        Self { pubkey: pubkey.to_hex(), npub, key_home, has_remote_signer: remote.is_some() }
    }
}

/// No `Debug`: it holds secrets.
#[derive(Clone, Default, Deserialize, specta::Type)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct NewAccount {
    /// An nsec, hex or an ncryptsec. A key is made if there is none, and no other way in is given.
    pub secret_key: Option<String>,
    /// `secret_key` has just come from [`new_secret_key`].
    #[serde(default)]
    pub is_new_key: bool,
    /// Puts the key in a file instead of the keychain.
    pub passphrase: Option<String>,
    pub settings: Settings,
    /// Opens a `secret_key` that is an ncryptsec.
    #[serde(default)]
    pub key_passphrase: Option<String>,
    /// An npub or a NIP-05 address.
    #[serde(default)]
    pub read_only: Option<String>,
    /// A remote signer's `bunker://` address.
    #[serde(default)]
    pub bunker: Option<String>,
    /// Waits for a remote signer to take it up.
    #[serde(default)]
    pub invitation: Option<Invitation>,
}

/// A fresh nsec, for the user to back up before it becomes their account.
pub fn new_secret_key() -> String {
    let Ok(nsec) = SecretKey::generate().to_bech32();
    nsec
}
