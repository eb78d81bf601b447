//! Where the secret key rests: the system's keychain, or a NIP-49 file. Both block, and neither is plain text.

use std::{fs, path::PathBuf};

use keyring::Entry;
use nostr::{
    FromBech32, Keys, PublicKey, SecretKey, ToBech32,
    nips::nip49::{EncryptedSecretKey, KeySecurity},
};

use super::KeyHome;
use crate::{Code, Failure, Result, config::Config, store::files};

const KEYCHAIN_SERVICE: &str = "matinee";
/// 64 MiB of scrypt, which NIP-49 names and every client can open.
const SCRYPT_LOG_N: u8 = 16;
const MOST_LOG_N: u8 = 20;

#[derive(Clone)]
pub struct KeyStore {
    folder: PathBuf,
    /// False under `MATINEE_PASSPHRASE`.
    may_use_keychain: bool,
}

impl KeyStore {
    pub fn of(config: &Config) -> Self {
        Self { folder: config.folder.clone(), may_use_keychain: config.passphrase.is_none() }
    }

    pub fn save(&self, keys: &Keys, passphrase: Option<&str>) -> Result<KeyHome> {
        let (pubkey, Ok(nsec)) = (keys.public_key(), keys.secret_key().to_bech32());
        match passphrase {
            Some(passphrase) => {
                files::write(&self.file(&pubkey), seal(keys.secret_key(), passphrase)?.as_bytes())?;
                Ok(KeyHome::File)
            }
            None => {
                entry(&pubkey).and_then(|entry| entry.set_password(&nsec)).map(|()| KeyHome::Keychain).map_err(|_| {
                    let message = "This computer has no keychain that Matinee can use, so your key needs a passphrase.";
                    Failure::new(Code::PassphraseNeeded, message)
                })
            }
        }
    }

    /// Fails as saving a key without a passphrase would.
    pub fn try_keychain(&self) -> Result<()> {
        let throwaway = Keys::generate();
        self.remove(&throwaway.public_key(), self.save(&throwaway, None)?)
    }

    pub fn load(&self, pubkey: &PublicKey, home: KeyHome, passphrase: Option<&str>) -> Result<Keys> {
        let keys = Keys::new(if home == KeyHome::File {
            self.load_file(pubkey, passphrase)?
        } else {
            self.load_keychain(pubkey)?
        });
        if keys.public_key() != *pubkey {
            return Err(lost("The saved key is another account’s"));
        }
        Ok(keys)
    }

    pub fn remove(&self, pubkey: &PublicKey, home: KeyHome) -> Result<()> {
        files::remove(&self.file(pubkey))?;
        match (home == KeyHome::Keychain).then(|| entry(pubkey)?.delete_credential()) {
            None | Some(Ok(()) | Err(keyring::Error::NoEntry)) => Ok(()),
            Some(Err(_)) => Err(keychain_shut()),
        }
    }

    fn load_file(&self, pubkey: &PublicKey, passphrase: Option<&str>) -> Result<SecretKey> {
        let text = fs::read_to_string(self.file(pubkey)).map_err(|_| lost("The key file cannot be read"))?;
        let sealed = EncryptedSecretKey::from_bech32(text.trim()).map_err(|_| lost("The key file is damaged"))?;
        unseal(&sealed, passphrase)
    }

    fn load_keychain(&self, pubkey: &PublicKey) -> Result<SecretKey> {
        if !self.may_use_keychain {
            let message = "This profile’s key is in the keychain, which MATINEE_PASSPHRASE rules out. Unset it.";
            return Err(Failure::new(Code::Keychain, message));
        }
        match entry(pubkey).and_then(|entry| entry.get_password()) {
            Ok(nsec) => SecretKey::parse(&nsec).map_err(|_| lost("The key in the keychain is damaged")),
            Err(keyring::Error::NoEntry) => Err(lost("Your key is no longer in the keychain")),
            Err(_) => Err(keychain_shut()),
        }
    }

    /// Named by account, so that a new key can never overwrite the only copy of an old one.
    fn file(&self, pubkey: &PublicKey) -> PathBuf {
        self.folder.join("keys").join(format!("{}.ncryptsec", pubkey.to_hex()))
    }
}

pub fn seal(key: &SecretKey, passphrase: &str) -> Result<String> {
    if passphrase.is_empty() {
        return Err(Failure::invalid("The passphrase is empty. Choose one that protects your key."));
    }
    let sealed =
        EncryptedSecretKey::new(key, passphrase, SCRYPT_LOG_N, KeySecurity::Unknown).map_err(Failure::internal)?;
    sealed.to_bech32().map_err(Failure::internal)
}

pub fn unseal(sealed: &EncryptedSecretKey, passphrase: Option<&str>) -> Result<SecretKey> {
    if sealed.log_n() > MOST_LOG_N {
        return Err(Failure::new(Code::InvalidKey, "That key is past the limit of 1 GiB of memory to open it."));
    }
    let passphrase =
        passphrase.ok_or_else(|| Failure::new(Code::PassphraseNeeded, "Your key is locked with a passphrase."))?;
    sealed
        .decrypt(passphrase)
        .map_err(|_| Failure::new(Code::WrongPassphrase, "That passphrase does not open your key."))
}

fn keychain_shut() -> Failure {
    Failure::new(Code::Keychain, "The keychain did not open. Unlock it, then try again.")
}

fn entry(pubkey: &PublicKey) -> keyring::Result<Entry> {
    Entry::new(KEYCHAIN_SERVICE, &pubkey.to_hex())
}

fn lost(cause: &str) -> Failure {
    Failure::new(Code::InvalidKey, format!("{cause}. Restore it from your backup."))
}
