//! Finding, opening and unlocking the profile that a command is for.

use std::{
    io::{self, IsTerminal},
    path::PathBuf,
};

use matinee_core::{Code, Config, Failure, Profile, Result};

use crate::output::Output;

pub struct Location {
    pub config: Config,
    pub practice: bool,
    account: Option<String>,
    finds_lists: bool,
}

impl Location {
    pub fn new(folder: Option<PathBuf>, account: Option<String>, practice: bool, output: Output) -> Result<Self> {
        let config = Config::from_environment(folder)?;
        let mut waits = config.signer_wait();
        tokio::spawn(async move {
            let mut shown = None;
            while waits.changed().await.is_ok() {
                let page = waits.borrow_and_update().approve_at.clone();
                if let Some(page) = page.as_ref().filter(|_| page != shown) {
                    output.caution(&format!("Your signer asks you to approve this at {page}"));
                }
                shown = page;
            }
        });
        Ok(Self { config, practice, account, finds_lists: false })
    }

    /// For a command that reads the account's relays, which may first have to be found.
    pub fn for_reading(self) -> Self {
        Self { finds_lists: true, ..self }
    }

    pub async fn open(&self) -> Result<Profile> {
        if self.practice {
            return Profile::open_practice(&self.config).await;
        }
        let opened = match (&self.account, Profile::exists(&self.config)?) {
            (Some(key), _) => Profile::open(&self.config.for_account(key)?),
            (None, true) => Profile::open(&self.config),
            (None, false) => match self.config.accounts()?.first() {
                Some((first, _)) => Profile::open(&self.config.for_account(&first.pubkey)?),
                None => Profile::open(&self.config),
            },
        };
        let profile = opened.map_err(|failure| match (failure.code, &self.account) {
            (Code::NoAccount, None) => with_advice(&failure, "Run “matinee-cli init”, or add --practice."),
            (Code::NoAccount, Some(_)) => {
                Failure::new(Code::NoAccount, "That account is not here. See “matinee-cli accounts”.")
            }
            _ => failure,
        })?;
        if self.finds_lists {
            profile.find_lists().await?;
        }
        Ok(profile)
    }

    pub async fn open_unlocked(&self) -> Result<Profile> {
        let profile = self.open().await?;
        match profile.unlock(None).await {
            Err(locked) if locked.code == Code::PassphraseNeeded => {
                profile.unlock(Some(ask("Passphrase: ", &locked)?)).await?
            }
            other => other?,
        }
        Ok(profile)
    }
}

/// Asks at a terminal; a script gets `why` and the way round it.
pub fn ask(prompt: &str, why: &Failure) -> Result<String> {
    let answer = io::stdin().is_terminal().then(|| rpassword::prompt_password(prompt).ok()).flatten();
    answer.ok_or_else(|| with_advice(why, "Set MATINEE_PASSPHRASE."))
}

fn with_advice(failure: &Failure, advice: &str) -> Failure {
    Failure::new(failure.code, format!("{failure} {advice}"))
}

pub fn ask_twice(prompt: &str, why: &Failure) -> Result<String> {
    let first = ask(prompt, why)?;
    if first != ask("Once more: ", why)? {
        return Err(Failure::new(Code::WrongPassphrase, "The two passphrases differ. Nothing was saved."));
    }
    Ok(first)
}
