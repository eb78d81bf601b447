//! From what the user gives at sign-in to whose account it is, and what will sign for it.

use nostr::{FromBech32, Keys, PublicKey, SecretKey, nips::nip49::EncryptedSecretKey};
use tokio::task::spawn_blocking;

use super::{Identity, KeyHome, KeyStore, NewAccount, Remote};
use crate::{
    Code, Failure, Result,
    config::Config,
    network::{
        gateway::Gateway,
        http::Http,
        nip05,
        policy::NamedBy,
        signer::{Pairing, RemoteSigner},
    },
    protocol::reference::public_key,
};

pub(crate) struct Credentials {
    pub pubkey: PublicKey,
    /// The user's; with a `pairing`, Matinee's own for talking to the signer. None for an account that only reads.
    pub keys: Option<Keys>,
    pub pairing: Option<Pairing>,
}

impl Credentials {
    /// Contacts only a signer or a NIP-05 domain that the user named.
    pub async fn of(config: &Config, account: &NewAccount) -> Result<Self> {
        if let Some(typed) = &account.read_only {
            let pubkey = match nip05::Address::parse(typed) {
                Some(address) => address.look_up(&Http::new(Gateway::of(config)), NamedBy::User).await?.0,
                None => public_key(typed)?,
            };
            return Ok(Self { pubkey, keys: None, pairing: None });
        }
        if account.bunker.is_some() || account.invitation.is_some() {
            // First, since a signer's secret works only once.
            if config.passphrase.is_none() && account.passphrase.is_none() {
                let store = KeyStore::of(config);
                spawn_blocking(move || store.try_keychain()).await??;
            }
            let remote = match &account.invitation {
                Some(invitation) => RemoteSigner::from_invitation(config, invitation).await?,
                None => RemoteSigner::from_bunker(config, account.bunker.as_deref().unwrap_or_default()).await?,
            };
            let (pubkey, mut pairing) = (remote.user().await?, remote.pairing());
            pairing.relays = remote.switch_relays().await.unwrap_or(pairing.relays);
            return Ok(Self { pubkey, keys: Some(remote.client), pairing: Some(pairing) });
        }
        let keys = match account.secret_key.clone() {
            Some(typed) => {
                parse_secret_key(typed, account.key_passphrase.clone().or(config.passphrase.clone())).await?
            }
            None => Keys::generate(),
        };
        Ok(Self { pubkey: keys.public_key(), keys: Some(keys), pairing: None })
    }

    pub async fn save(&self, config: &Config, passphrase: Option<String>) -> Result<Identity> {
        let (store, passphrase) = (KeyStore::of(config), config.passphrase.clone().or(passphrase));
        let key_home = match self.keys.clone() {
            Some(keys) => spawn_blocking(move || store.save(&keys, passphrase.as_deref())).await??,
            None => KeyHome::Nowhere,
        };
        let remote = self
            .pairing
            .clone()
            .zip(self.keys.as_ref())
            .map(|(pairing, client)| Remote { client: client.public_key(), pairing });
        Ok(Identity { pubkey: self.pubkey, key_home, remote, is_signed_out: false })
    }
}

/// An nsec, hex, or an ncryptsec with its passphrase. The failure never repeats what was typed.
pub(crate) async fn parse_secret_key(typed: String, passphrase: Option<String>) -> Result<Keys> {
    // Editors add a byte-order mark, and backups on paper come back in groups.
    let typed: String = typed.chars().filter(|c| !c.is_whitespace() && *c != '\u{FEFF}').collect();
    let typed = typed.to_ascii_lowercase();
    let typed = typed.strip_prefix("nostr:").unwrap_or(&typed);
    if let Ok(sealed) = EncryptedSecretKey::from_bech32(typed) {
        return spawn_blocking(move || super::key_store::unseal(&sealed, passphrase.as_deref())).await?.map(Keys::new);
    }
    SecretKey::from_bech32(typed).ok().or_else(|| SecretKey::from_hex(typed).ok()).map(Keys::new).ok_or_else(|| {
        let message = if typed.starts_with("npub1") {
            "That is a public key. Matinee needs the secret key, which starts with “nsec”."
        } else if typed.starts_with("nsec1") || typed.starts_with("ncryptsec1") {
            "That secret key has a character missing or mistyped. Copy it again, whole."
        } else {
            "That is not a secret key. A secret key starts with “nsec” and has 63 characters."
        };
        Failure::new(Code::InvalidKey, message)
    })
}
