//! Unlocking the account, backing its key up, and signing out of it.

mod remote;

use std::{path::PathBuf, sync::Arc};

use nostr::Keys;
use tokio::task::spawn_blocking;

use super::Session;
use crate::{
    Code, Failure, Result,
    account::{Credentials, IDENTITY, Identity, KEY_IS_NEW, KeyHome, KeyStore, no_account, parse_secret_key, seal},
    network::signer::{RemoteSigner, Signer},
    protocol::Message,
    store::files,
};

impl Session {
    /// Loads the key, which signing needs. Without a passphrase it tries the configured one, or the keychain.
    /// It never waits for a remote signer.
    pub async fn unlock(&self, passphrase: Option<String>) -> Result<()> {
        let _one_at_a_time = self.unlocking.lock().await;
        let identity = self.identity()?;
        if self.signer.get().is_none() && identity.key_home != KeyHome::Nowhere {
            let (store, passphrase) =
                (KeyStore::of(&self.config), passphrase.or_else(|| self.config.passphrase.clone()));
            let (key, home) = (identity.stored_key(), identity.key_home);
            self.install_signer(
                &identity,
                spawn_blocking(move || store.load(&key, home, passphrase.as_deref())).await??,
            );
        }
        Ok(())
    }

    /// Writes the secret key under this passphrase (NIP-49), which other Nostr apps can open too.
    pub async fn back_up_key(&self, path: PathBuf, passphrase: String) -> Result<()> {
        let Signer::Local(keys) = self.signer()?.clone() else {
            return Err(Failure::invalid("Your key is in your signer, and not on this computer."));
        };
        let sealed = spawn_blocking(move || seal(keys.secret_key(), &passphrase)).await??;
        files::write(&path, format!("{sealed}\n").as_bytes()).map_err(|error| Failure::unwritable(&path, error))
    }

    /// Saves this account's key anew from a backup, after a forgotten passphrase or a lost keychain.
    pub async fn restore_key(&self, secret_key: &str, passphrase: Option<String>) -> Result<()> {
        let keys = parse_secret_key(secret_key.to_owned(), passphrase.clone()).await?;
        if keys.public_key() != self.author {
            return Err(Failure::new(Code::InvalidKey, "That key belongs to another account."));
        }
        let identity = Credentials { pubkey: self.author, keys: Some(keys.clone()), pairing: None }
            .save(&self.config, passphrase)
            .await?;
        self.db.set_setting(IDENTITY, &identity)?;
        self.install_signer(&identity, keys);
        Ok(())
    }

    /// Removes the key from this computer. Drafts, the outbox and the diary wait for the next sign-in.
    pub async fn sign_out(&self) -> Result<()> {
        let (identity, store) = (self.identity()?, KeyStore::of(&self.config));
        let (key, home) = (identity.stored_key(), identity.key_home);
        if identity.remote.is_some() {
            // Only to tell the signer, which is no reason to ask for a passphrase.
            let _ = self.unlock(None).await;
        }
        spawn_blocking(move || store.remove(&key, home)).await??;
        self.db.set_setting(IDENTITY, &Identity { is_signed_out: true, ..identity })?;
        self.log_out().await;
        self.forget_refusals(None)
    }

    pub fn signer(&self) -> Result<&Signer> {
        self.signer.get().ok_or_else(|| {
            self.may_publish().err().unwrap_or(Failure::new(Code::PassphraseNeeded, "Your key is locked."))
        })
    }

    pub fn may_publish(&self) -> Result<()> {
        let refusal = || {
            Failure::new(Code::ReadOnly, "This account only reads. To publish, sign in to it with its key or a signer.")
        };
        (self.identity()?.key_home != KeyHome::Nowhere).then_some(()).ok_or_else(refusal)
    }

    /// It was made for this profile, so no relay held a list of its before.
    pub fn has_new_key(&self) -> Result<bool> {
        Ok(self.db.setting(KEY_IS_NEW)?.unwrap_or(false))
    }

    pub fn identity(&self) -> Result<Identity> {
        self.db.setting(IDENTITY)?.ok_or_else(no_account)
    }

    pub fn install_signer(&self, identity: &Identity, keys: Keys) {
        self.signer.get_or_init(|| match identity.remote.clone() {
            Some(remote) => {
                let remote = RemoteSigner::new(&self.config, keys, remote.pairing, Some(self.weak_self.clone()));
                Signer::Remote(Arc::new(remote), identity.pubkey)
            }
            None => Signer::Local(keys),
        });
    }

    /// The key that is kept on this computer: the user's, or Matinee's own for talking to their signer.
    pub fn stored_keys(&self) -> Result<Option<Keys>> {
        if self.identity()?.key_home == KeyHome::Nowhere {
            return Ok(None);
        }
        Ok(Some(match self.signer()? {
            Signer::Local(keys) => keys.clone(),
            Signer::Remote(remote, _) => remote.client.clone(),
        }))
    }

    /// Refuses a message that holds the user's own secret key. While that is locked, signing refuses it.
    pub fn check_for_own_key(&self, message: &Message) -> Result<()> {
        self.signer.get().map_or(Ok(()), |signer| signer.check(message))
    }
}
