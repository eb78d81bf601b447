//! Making, unlocking, backing up and leaving an account.

use std::path::PathBuf;

use tokio::task::spawn_blocking;

use super::Profile;
use crate::{
    Result,
    account::{self, Account, Created, NewAccount},
    config::Config,
    protocol::reference::public_key,
};

impl Profile {
    /// Makes the Nostr account, or signs in to it again. Contacts nothing but a signer or a domain that is named.
    pub async fn create(config: &Config, account: NewAccount) -> Result<Self> {
        Self::open_created(account::create(config, account).await?)
    }

    /// As [`Self::create`], beside any other accounts in the folder.
    pub async fn add(config: &Config, account: NewAccount) -> Result<Self> {
        Self::open_created(account::add(config, account).await?)
    }

    /// Loads the key, which signing needs. Without a passphrase it tries the configured one, or the keychain.
    /// It never waits for a remote signer.
    pub async fn unlock(&self, passphrase: Option<String>) -> Result<()> {
        self.session.unlock(passphrase).await
    }

    pub fn account(&self) -> Result<Account> {
        self.session.identity().map(Account::from)
    }

    /// What a remote signer said when it refused to open the private mutes, or to sign in to a relay. It is not asked
    /// for that again before [`Outbox::retry`](super::Outbox::retry).
    pub fn signer_refusal(&self) -> Result<Option<String>> {
        self.session.signer_refusal()
    }

    /// For when the computer is online again: ends the outbox's back-off, and asks nobody again who has refused.
    pub fn resume_sending(&self) -> Result<()> {
        self.outbox.resume()
    }

    /// Writes the secret key under this passphrase (NIP-49), which other Nostr apps can open too.
    pub async fn back_up_key(&self, path: PathBuf, passphrase: String) -> Result<()> {
        self.session.back_up_key(path, passphrase).await
    }

    /// Caches are left out. The profile may be in use meanwhile.
    pub async fn back_up(&self, path: PathBuf, passphrase: String) -> Result<()> {
        // Or it might hold the words of a review that has just been deleted.
        self.library().bring_up_to_date()?;
        let (keys, session) = (self.session.stored_keys()?, self.session.clone());
        spawn_blocking(move || account::write_backup(&session.db, &session.config.folder, &path, &passphrase, keys))
            .await?
    }

    /// Into a folder of its own among the accounts. Nothing that is there is ever replaced.
    /// The key goes under the same passphrase, unless `MATINEE_PASSPHRASE` names another.
    pub async fn restore(config: &Config, path: PathBuf, passphrase: String) -> Result<Self> {
        let config = account::restore_backup(config, path, passphrase.clone()).await?;
        let profile = Self::open(&config)?;
        profile.unlock(config.passphrase.or(Some(passphrase))).await?;
        Ok(profile)
    }

    /// Removes the key from this computer. Drafts, the outbox and the diary wait for the next sign-in.
    /// A remote signer is told, if its relay can be reached.
    pub async fn sign_out(&self) -> Result<()> {
        self.session.sign_out().await
    }

    fn open_created(Created { config, keys }: Created) -> Result<Self> {
        let profile = Self::open(&config)?;
        if let Some(keys) = keys {
            profile.session.install_signer(&profile.session.identity()?, keys);
        }
        Ok(profile)
    }
}

impl Config {
    /// Those that are signed in, in the order of their folders, each with the name that it last had.
    pub fn accounts(&self) -> Result<Vec<(Account, Option<String>)>> {
        account::accounts(self)
    }

    /// For the account with this npub or hex key, wherever in this folder it is or would be.
    pub fn for_account(&self, key: &str) -> Result<Self> {
        account::config_for(self, &public_key(key)?)
    }
}
