//! Makes an account, or signs in to one again. Contacts nothing but a signer or a domain that the user has named.

use nostr::Keys;

use super::{
    Credentials, IDENTITY, Identity, KEY_IS_NEW, NewAccount, SETTINGS, config_for, identity_in, saved::DATABASE,
};
use crate::{
    Code, Failure, Result,
    config::Config,
    store::{
        Database, PROFILE_MIGRATIONS, now,
        setting_names::{KEY_MADE_AT, UNCHOSEN_RELAYS},
        settings,
    },
};

/// The account that has been saved.
pub struct Created {
    pub config: Config,
    /// Still open, so that nobody is asked for a passphrase twice.
    pub keys: Option<Keys>,
}

/// In the folder that `config` names.
pub async fn create(config: &Config, account: NewAccount) -> Result<Created> {
    if identity_in(&config.folder)?.is_some_and(|old| !old.is_vacant()) {
        return Err(taken());
    }
    account.settings.normalised()?;
    save(config.clone(), &account, Credentials::of(config, &account).await?).await
}

/// Beside any other accounts in the folder.
pub async fn add(config: &Config, account: NewAccount) -> Result<Created> {
    account.settings.normalised()?;
    let credentials = Credentials::of(config, &account).await?;
    save(config_for(config, &credentials.pubkey)?, &account, credentials).await
}

/// An account that is signed out, or that only reads, keeps all that it holds.
async fn save(config: Config, account: &NewAccount, credentials: Credentials) -> Result<Created> {
    let may_replace = |old: &Identity| old.pubkey == credentials.pubkey && old.is_vacant();
    let is_free = |old: Option<Identity>| old.as_ref().is_none_or(may_replace);
    let chosen = account.settings.normalised()?;
    if !is_free(identity_in(&config.folder)?) {
        return Err(taken());
    }
    let identity = credentials.save(&config, account.passphrase.clone()).await?;
    let is_new =
        account.is_new_key || (account.secret_key.is_none() && identity.remote.is_none() && credentials.keys.is_some());
    Database::open(&config.folder.join(DATABASE), PROFILE_MIGRATIONS)?.write(|db| {
        match settings::get(db, IDENTITY)? {
            None => {
                settings::set(db, SETTINGS, &chosen)?;
                settings::set(db, UNCHOSEN_RELAYS, &chosen.unchosen_relays())?;
                settings::set(db, KEY_IS_NEW, &is_new)?;
                if is_new {
                    settings::set(db, KEY_MADE_AT, &now())?;
                }
            }
            old => is_free(old).then_some(()).ok_or_else(taken)?,
        }
        settings::set(db, IDENTITY, &identity)
    })?;
    Ok(Created { config, keys: credentials.keys })
}

fn taken() -> Failure {
    Failure::new(Code::AccountExists, "This profile has an account already. Its key is untouched.")
}
