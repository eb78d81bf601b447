//! The long-running app: which profile is in use, and its outbox working in the background.

use std::{fs, path::PathBuf, time::Duration};

use serde::Serialize;
use tokio::{
    sync::{Mutex, watch},
    task::JoinSet,
};

use crate::{
    Account, Changes, Code, Config, Failure, Mode, NewAccount, Profile, Result, outbox,
    store::{files, from_json, to_json},
};

const BETWEEN_TIDYINGS: Duration = Duration::from_secs(1800);

#[derive(Debug, Clone, PartialEq, Eq, Serialize, specta::Type)]
#[serde(tag = "state", rename_all = "snake_case")]
#[non_exhaustive]
pub enum Status {
    /// The user has not chosen yet, and nothing has been contacted.
    Welcome,
    Locked {
        account: Account,
        why: Failure,
    },
    Ready {
        account: Account,
        mode: Mode,
    },
}

pub struct App {
    config: Config,
    state: Mutex<State>,
    changes: watch::Sender<Changes>,
}

#[derive(Default)]
struct State {
    current: Option<Profile>,
    /// Both stay open once opened, so that switching back asks for no passphrase and keeps the practice ports.
    nostr: Option<Profile>,
    practice: Option<Profile>,
    /// The current profile's work. Replacing it stops that work.
    background: JoinSet<()>,
}

impl App {
    pub fn new(config: Config) -> Self {
        Self { config, state: Mutex::default(), changes: watch::Sender::default() }
    }

    /// Resumes what the user chose last time, if they have chosen.
    pub async fn start(&self) -> Result<Status> {
        let chosen = fs::read_to_string(self.mode_file()).ok().and_then(|json| from_json(&json).ok());
        match chosen {
            Some(Mode::Practice) => self.switch_to(Mode::Practice).await,
            _ if Profile::exists(&self.config)? => self.switch_to(Mode::Nostr).await,
            _ => Ok(Status::Welcome),
        }
    }

    /// Fails with [`Code::NoAccount`], changing nothing, if the user has yet to [`join`](Self::join).
    pub async fn switch_to(&self, mode: Mode) -> Result<Status> {
        let mut state = self.state.lock().await;
        let profile = match (mode, &state.nostr, &state.practice) {
            (Mode::Nostr, Some(open), _) | (Mode::Practice, _, Some(open)) => open.clone(),
            (Mode::Nostr, ..) => state.nostr.insert(Profile::open(&self.config)?).clone(),
            (Mode::Practice, ..) => state.practice.insert(Profile::open_practice(&self.config).await?).clone(),
        };
        files::write(&self.mode_file(), to_json(&mode)?.as_bytes())?;
        state.background.shutdown().await;
        state.current = None;
        let account = profile.account()?;
        if let Err(why) = profile.unlock(None).await {
            return Ok(Status::Locked { account, why });
        }
        state.background.spawn(outbox::keep_delivering(profile.clone()));
        state.background.spawn(forward(profile.0.changes.subscribe(), self.changes.clone()));
        state.background.spawn(keep_tidy(profile.clone()));
        state.background.spawn(crate::films::keep_publishing(profile.clone()));
        let watching = profile.clone();
        state.background.spawn(async move { watching.feed().watch_account().await });
        state.current = Some(profile);
        Ok(Status::Ready { account, mode })
    }

    pub async fn join(&self, account: NewAccount) -> Result<Status> {
        let profile = Profile::create(&self.config, account).await?;
        self.state.lock().await.nostr = Some(profile);
        self.switch_to(Mode::Nostr).await
    }

    pub async fn unlock(&self, passphrase: String) -> Result<Status> {
        self.locked_profile().await?.unlock(Some(passphrase)).await?;
        self.switch_to(Mode::Nostr).await
    }

    /// Saves the locked account's key anew from its backup.
    pub async fn restore_key(&self, secret_key: &str, passphrase: Option<String>) -> Result<Status> {
        self.locked_profile().await?.restore_key(secret_key, passphrase).await?;
        self.switch_to(Mode::Nostr).await
    }

    pub async fn profile(&self) -> Result<Profile> {
        let current = self.state.lock().await.current.clone();
        current.ok_or_else(|| Failure::new(Code::NoAccount, "Finish setting up or unlocking Matinee first."))
    }

    pub fn changes(&self) -> watch::Receiver<Changes> {
        self.changes.subscribe()
    }

    async fn locked_profile(&self) -> Result<Profile> {
        let profile = self.state.lock().await.nostr.clone();
        profile.ok_or_else(|| Failure::new(Code::NoAccount, "There is no key to unlock."))
    }

    fn mode_file(&self) -> PathBuf {
        self.config.folder.join("mode.json")
    }
}

async fn keep_tidy(profile: Profile) {
    loop {
        profile.tidy().await;
        tokio::time::sleep(BETWEEN_TIDYINGS).await;
    }
}

async fn forward(mut from: watch::Receiver<Changes>, to: watch::Sender<Changes>) {
    while from.changed().await.is_ok() {
        to.send_replace(*from.borrow_and_update());
    }
}
