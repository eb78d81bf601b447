//! Where the secret key rests: the system's keychain, or a NIP-49 file. Both block, and neither is plain text.

use std::{fs, path::PathBuf};

use keyring::Entry;
use nostr::{
    FromBech32, Keys, PublicKey, SecretKey, ToBech32,
    nips::nip49::{EncryptedSecretKey, KeySecurity},
};

use super::{Identity, KeyHome};
use crate::{Code, Failure, Result, store::files};

const KEYCHAIN_SERVICE: &str = "matinee";
/// 64 MiB of scrypt, which NIP-49 names and every client can open.
const SCRYPT_LOG_N: u8 = 16;

#[derive(Clone)]
pub struct KeyStore {
    pub folder: PathBuf,
    /// False under `MATINEE_PASSPHRASE`.
    pub may_use_keychain: bool,
}

impl KeyStore {
    pub fn save(&self, keys: &Keys, passphrase: Option<&str>) -> Result<Identity> {
        let pubkey = keys.public_key();
        let key_home = match passphrase {
            Some("") => return Err(Failure::invalid("The passphrase is empty. Choose one that protects your key.")),
            Some(passphrase) => {
                let sealed = EncryptedSecretKey::new(keys.secret_key(), passphrase, SCRYPT_LOG_N, KeySecurity::Unknown)
                    .map_err(Failure::internal)?;
                files::write(&self.file(&pubkey), sealed.to_bech32().map_err(Failure::internal)?.as_bytes())?;
                KeyHome::File
            }
            None => {
                let Ok(nsec) = keys.secret_key().to_bech32();
                entry(&pubkey).and_then(|entry| entry.set_password(&nsec)).map_err(|_| {
                    let message = "This computer has no keychain that Matinee can use, so your key needs a passphrase.";
                    Failure::new(Code::PassphraseNeeded, message)
                })?;
                KeyHome::Keychain
            }
        };
        Ok(Identity { pubkey, key_home })
    }

    pub fn load(&self, identity: &Identity, passphrase: Option<&str>) -> Result<Keys> {
        let keys = Keys::new(match identity.key_home {
            KeyHome::File => self.load_file(&identity.pubkey, passphrase)?,
            KeyHome::Keychain => self.load_keychain(&identity.pubkey)?,
        });
        if keys.public_key() != identity.pubkey {
            return Err(lost("The saved key is another account’s"));
        }
        Ok(keys)
    }

    fn load_file(&self, pubkey: &PublicKey, passphrase: Option<&str>) -> Result<SecretKey> {
        let text = fs::read_to_string(self.file(pubkey)).map_err(|_| lost("The key file cannot be read"))?;
        let sealed = EncryptedSecretKey::from_bech32(text.trim()).map_err(|_| lost("The key file is damaged"))?;
        let passphrase =
            passphrase.ok_or_else(|| Failure::new(Code::PassphraseNeeded, "Your key is locked with a passphrase."))?;
        sealed
            .decrypt(passphrase)
            .map_err(|_| Failure::new(Code::WrongPassphrase, "That passphrase does not open your key."))
    }

    fn load_keychain(&self, pubkey: &PublicKey) -> Result<SecretKey> {
        if !self.may_use_keychain {
            let message = "This profile’s key is in the keychain, which MATINEE_PASSPHRASE rules out. Unset it.";
            return Err(Failure::new(Code::Keychain, message));
        }
        match entry(pubkey).and_then(|entry| entry.get_password()) {
            Ok(nsec) => SecretKey::parse(&nsec).map_err(|_| lost("The key in the keychain is damaged")),
            Err(keyring::Error::NoEntry) => Err(lost("Your key is no longer in the keychain")),
            Err(_) => Err(Failure::new(Code::Keychain, "The keychain did not open. Unlock it, then try again.")),
        }
    }

    /// Named by account, so that a new key can never overwrite the only copy of an old one.
    fn file(&self, pubkey: &PublicKey) -> PathBuf {
        self.folder.join("keys").join(format!("{}.ncryptsec", pubkey.to_hex()))
    }
}

fn entry(pubkey: &PublicKey) -> keyring::Result<Entry> {
    Entry::new(KEYCHAIN_SERVICE, &pubkey.to_hex())
}

fn lost(cause: &str) -> Failure {
    Failure::new(Code::InvalidKey, format!("{cause}. Restore it from your backup."))
}
