//! Making an account, unlocking it, and signing out of it.

use std::{path::PathBuf, sync::Arc};

use nostr::Keys;
use tokio::task::spawn_blocking;

use super::{
    Account, Identity, KeyHome, NewAccount,
    credentials::{Credentials, parse_secret_key},
    key_store::{KeyStore, seal},
    saved::{DATABASE, IDENTITY, SETTINGS, identity_in},
};
use crate::{
    Code, Failure, Result,
    config::Config,
    network::signer::{RemoteSigner, Signer},
    profile::Profile,
    store::{Database, PROFILE_MIGRATIONS, files, settings},
};

const KEY_IS_NEW: &str = "key_is_new";

impl Profile {
    /// Makes the Nostr account, or signs in to it again. Contacts nothing but a signer or a domain that is named.
    pub async fn create(config: &Config, account: NewAccount) -> Result<Self> {
        if identity_in(&config.folder)?.is_some_and(|old| !old.is_vacant()) {
            return Err(taken());
        }
        account.settings.normalised()?;
        Self::create_with(config, &account, Credentials::of(config, &account).await?).await
    }

    /// As [`Self::create`], beside any other accounts in the folder.
    pub async fn add(config: &Config, account: NewAccount) -> Result<Self> {
        account.settings.normalised()?;
        let credentials = Credentials::of(config, &account).await?;
        Self::create_with(&config.for_key(&credentials.pubkey)?, &account, credentials).await
    }

    /// An account that is signed out, or that only reads, keeps all that it holds.
    async fn create_with(config: &Config, account: &NewAccount, credentials: Credentials) -> Result<Self> {
        let may_replace = |old: &Identity| old.pubkey == credentials.pubkey && old.is_vacant();
        let (chosen, is_free) =
            (account.settings.normalised()?, |old: Option<Identity>| old.as_ref().is_none_or(may_replace));
        if !is_free(identity_in(&config.folder)?) {
            return Err(taken());
        }
        let identity = credentials.save(config, account.passphrase.clone()).await?;
        let is_new = account.is_new_key
            || (account.secret_key.is_none() && identity.remote.is_none() && credentials.keys.is_some());
        Database::open(&config.folder.join(DATABASE), PROFILE_MIGRATIONS)?.write(|db| {
            match settings::get(db, IDENTITY)? {
                None => settings::set(db, SETTINGS, &chosen).and_then(|()| settings::set(db, KEY_IS_NEW, &is_new))?,
                old => is_free(old).then_some(()).ok_or_else(taken)?,
            }
            settings::set(db, IDENTITY, &identity)
        })?;
        let profile = Self::open(config)?;
        credentials.keys.into_iter().for_each(|keys| profile.take_up(&identity, keys));
        Ok(profile)
    }

    /// Loads the key, which signing needs. Without a passphrase it tries the configured one, or the keychain.
    /// It never waits for a remote signer.
    pub async fn unlock(&self, passphrase: Option<String>) -> Result<()> {
        let identity = self.identity()?;
        if self.0.signer.get().is_none() && identity.key_home != KeyHome::Nowhere {
            let (store, passphrase) =
                (KeyStore::of(&self.0.config), passphrase.or_else(|| self.0.config.passphrase.clone()));
            let (key, home) = (identity.stored_key(), identity.key_home);
            self.take_up(&identity, spawn_blocking(move || store.load(&key, home, passphrase.as_deref())).await??);
        }
        Ok(())
    }

    pub fn account(&self) -> Result<Account> {
        self.identity().map(Account::from)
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
    pub(crate) async fn restore_key(&self, secret_key: &str, passphrase: Option<String>) -> Result<()> {
        let keys = parse_secret_key(secret_key.to_owned(), passphrase.clone()).await?;
        if keys.public_key() != self.0.author {
            return Err(Failure::new(Code::InvalidKey, "That key belongs to another account."));
        }
        let identity = Credentials { pubkey: self.0.author, keys: Some(keys.clone()), pairing: None }
            .save(&self.0.config, passphrase)
            .await?;
        self.0.db.set_setting(IDENTITY, &identity)?;
        self.take_up(&identity, keys);
        Ok(())
    }

    /// Removes the key from this computer. Drafts, the outbox and the diary wait for the next sign-in.
    pub async fn sign_out(&self) -> Result<()> {
        let (identity, store) = (self.identity()?, KeyStore::of(&self.0.config));
        let (key, home) = (identity.stored_key(), identity.key_home);
        spawn_blocking(move || store.remove(&key, home)).await??;
        self.0.db.set_setting(IDENTITY, &Identity { is_signed_out: true, ..identity })
    }

    pub(crate) fn signer(&self) -> Result<&Signer> {
        self.0.signer.get().ok_or_else(|| {
            self.may_publish().err().unwrap_or(Failure::new(Code::PassphraseNeeded, "Your key is locked."))
        })
    }

    pub(crate) fn may_publish(&self) -> Result<()> {
        let refusal = || {
            Failure::new(Code::ReadOnly, "This account only reads. To publish, sign in to it with its key or a signer.")
        };
        (self.identity()?.key_home != KeyHome::Nowhere).then_some(()).ok_or_else(refusal)
    }

    /// It was made for this profile, so no relay held a list of its before.
    pub(crate) fn has_new_key(&self) -> Result<bool> {
        Ok(self.0.db.setting(KEY_IS_NEW)?.unwrap_or(false))
    }

    pub(crate) fn identity(&self) -> Result<Identity> {
        self.0.db.setting(IDENTITY)?.ok_or_else(super::saved::no_account)
    }

    fn take_up(&self, identity: &Identity, keys: Keys) {
        self.0.signer.get_or_init(|| match identity.remote.clone() {
            Some(remote) => {
                Signer::Remote(Arc::new(RemoteSigner::new(&self.0.config, keys, remote.pairing)), identity.pubkey)
            }
            None => Signer::Local(keys),
        });
    }
}

fn taken() -> Failure {
    Failure::new(Code::AccountExists, "This profile has an account already. Its key is untouched.")
}
