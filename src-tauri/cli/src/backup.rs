//! An account, or its key, as one file.

use std::path::PathBuf;

use matinee_core::{Code, Failure, Profile, Result};
use serde_json::json;

use crate::{
    location::{Location, ask, ask_twice},
    output::{Exit, Output},
};

pub async fn write(location: &Location, path: PathBuf, key_only: bool, output: Output) -> Result<Exit> {
    let profile = location.open_unlocked().await?;
    let passphrase = location.config.passphrase.clone();
    let passphrase = passphrase.map_or_else(|| ask_twice("Choose a passphrase for the backup: ", &locked()), Ok)?;
    match key_only {
        true => profile.back_up_key(path.clone(), passphrase).await?,
        false => profile.back_up(path.clone(), passphrase).await?,
    }
    output.result(&json!({ "path": path.to_string_lossy() }), &format!("Wrote {}", path.display()));
    Ok(Exit::Done)
}

pub async fn restore(location: &Location, path: PathBuf, output: Output) -> Result<Exit> {
    if location.practice {
        return Ok(output.wrong_usage("error: a backup cannot be restored into the practice profile"));
    }
    let passphrase =
        location.config.passphrase.clone().map_or_else(|| ask("The backup’s passphrase: ", &locked()), Ok)?;
    let account = Profile::restore(&location.config, path, passphrase).await?.account()?;
    output.result(&json!({ "pubkey": account.pubkey }), &format!("Restored {}", account.npub));
    Ok(Exit::Done)
}

fn locked() -> Failure {
    Failure::new(Code::PassphraseNeeded, "A backup is locked with a passphrase.")
}
