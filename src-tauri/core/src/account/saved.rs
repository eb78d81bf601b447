//! The accounts in a folder. The first is the folder itself, and each other has `accounts/<public key>` in it.

use std::{fs, path::Path};

use nostr::PublicKey;

use super::{Account, Identity};
use crate::{
    Code, Failure, Result,
    config::Config,
    protocol::{kind, person::Description},
    store::{Database, PROFILE_MIGRATIONS, list_versions},
};

pub const DATABASE: &str = "profile.db";
pub const IDENTITY: &str = "identity";
pub const SETTINGS: &str = "settings";
pub const KEY_IS_NEW: &str = "key_is_new";
const OTHERS: &str = "accounts";

pub fn open_existing(folder: &Path) -> Result<Option<(Database, Identity)>> {
    let path = folder.join(DATABASE);
    if !path.exists() {
        return Ok(None);
    }
    let db = Database::open(&path, PROFILE_MIGRATIONS)?;
    let identity = db.setting(IDENTITY)?;
    Ok(identity.map(|identity| (db, identity)))
}

pub fn identity_in(folder: &Path) -> Result<Option<Identity>> {
    Ok(open_existing(folder)?.map(|(_, identity)| identity))
}

pub fn no_account() -> Failure {
    Failure::new(Code::NoAccount, "This profile has no Nostr account yet.")
}

/// Those that are signed in, the first first, each with the name that it last had.
pub fn accounts(config: &Config) -> Result<Vec<(Account, Option<String>)>> {
    let mut others: Vec<_> =
        fs::read_dir(config.home().join(OTHERS)).into_iter().flatten().flatten().map(|entry| entry.path()).collect();
    others.sort();
    let mut accounts = Vec::new();
    for folder in [config.home().to_owned()].into_iter().chain(others) {
        let opened = match open_existing(&folder) {
            // One that is damaged must not lock the user out of the rest.
            Err(failure) if folder != config.home() && failure.code == Code::Storage => {
                tracing::error!("an account is left out: {failure}");
                None
            }
            other => other?,
        };
        let Some((db, identity)) = opened.filter(|(_, identity)| !identity.is_signed_out) else { continue };
        let described = db.read(|db| list_versions::newest(db, kind::PROFILE))?;
        accounts.push((identity.into(), described.and_then(|event| Description::read(&event.content).name)));
    }
    Ok(accounts)
}

/// For the account with this key, wherever in the folder it is or would be.
pub fn config_for(config: &Config, key: &PublicKey) -> Result<Config> {
    let (home, own) = (config.home().to_owned(), config.home().join(OTHERS).join(key.to_hex()));
    let is_first = !own.join(DATABASE).exists() && identity_in(&home)?.is_none_or(|first| first.pubkey == *key);
    Ok(Config { folder: if is_first { home.clone() } else { own }, home: Some(home), ..config.clone() })
}
