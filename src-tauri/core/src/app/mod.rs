//! The long-running app: which account is in use, and its work in the background.

mod appearance;
mod background;

use std::{collections::HashMap, fs, path::PathBuf, sync::Arc, time::Duration};

use serde::Serialize;
use tokio::{
    sync::{Mutex, watch},
    task::JoinSet,
};

pub use self::appearance::{Appearance, Theme};
use self::background::start_background_work;
use crate::{
    Code, Failure, Result,
    account::{Account, NewAccount, no_account},
    config::Config,
    network::gateway::Gateway,
    profile::Profile,
    protocol::reference::parse_public_key,
    session::{Changes, Mode},
    store::{files, from_json, to_json},
};

/// The window can wait while the user finds their phone.
const SIGNER_PATIENCE: Duration = Duration::from_secs(600);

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
    /// Never held while an account's key is loaded or removed: the keychain may wait minutes for the user.
    state: Mutex<State>,

    /// Each switch under way holds a receiver.
    switches: watch::Sender<()>,
    changes: watch::Sender<Changes>,
}

#[derive(Default)]
struct State {
    /// What the user asked for last. It becomes `current` once it is unlocked.
    chosen: Option<Profile>,
    current: Option<Profile>,
    /// By public key. They stay open once opened, so that switching back asks for no passphrase.
    accounts: HashMap<String, Profile>,
    /// It too stays open, which keeps its ports.
    practice: Option<Profile>,
    /// The current profile's work. Replacing it stops that work.
    background: JoinSet<()>,
}

impl App {
    pub fn new(config: Config) -> Self {
        let config = Config { signer_patience: SIGNER_PATIENCE, asks_about_catalogues: true, ..config };
        Self { config, state: Mutex::default(), switches: watch::Sender::default(), changes: watch::Sender::default() }
    }

    /// Resumes what the user chose last time, if they have chosen.
    pub async fn start(&self) -> Result<Status> {
        match self.remembered("mode.json") {
            Some(Mode::Practice) => self.switch_to(Mode::Practice).await,
            _ if self.config.accounts()?.is_empty() => Ok(Status::Welcome),
            _ => self.switch_to(Mode::Nostr).await,
        }
    }

    /// Fails with [`Code::NoAccount`], changing nothing, if the user has yet to [`join`](Self::join). If a later switch
    /// overtakes this one, both give the later one's status.
    pub async fn switch_to(&self, mode: Mode) -> Result<Status> {
        let _under_way = self.switches.subscribe();
        let mut profile = self.choose(mode).await?;
        loop {
            let unlocked = profile.unlock(None).await;
            let mut state = self.state.lock().await;
            match state.chosen.clone() {
                Some(latest) if Arc::ptr_eq(&latest.session, &profile.session) => {
                    return self.bring_to_front(&mut state, profile, unlocked).await;
                }
                Some(latest) => profile = latest,
                None => return Ok(Status::Welcome),
            }
        }
    }

    /// To one of [`Config::accounts`].
    pub async fn switch_account(&self, pubkey: &str) -> Result<Status> {
        self.remember("account.json", &parse_public_key(pubkey)?)?;
        self.switch_to(Mode::Nostr).await
    }

    /// Makes the folder's first account, and switches to it.
    pub async fn join(&self, account: NewAccount) -> Result<Status> {
        self.take_in(Profile::create(&self.config, account).await?).await
    }

    /// Adds an account beside any others, and switches to it.
    pub async fn add_account(&self, account: NewAccount) -> Result<Status> {
        self.take_in(Profile::add(&self.config, account).await?).await
    }

    /// Adds the account that [`Profile::back_up`] wrote, and switches to it.
    pub async fn restore(&self, path: PathBuf, passphrase: String) -> Result<Status> {
        self.take_in(Profile::restore(&self.config, path, passphrase).await?).await
    }

    /// Removes the chosen account's key from this computer, and goes on with another account if there is one.
    pub async fn sign_out(&self) -> Result<Status> {
        let profile = self.last_account().await?;
        profile.sign_out().await?;
        let mut state = self.state.lock().await;
        state.background.shutdown().await;
        (state.chosen, state.current) = (None, None);
        state.accounts.remove(&profile.session.author.to_hex());
        profile.session.hang_up();
        drop(state);
        self.start().await
    }

    pub async fn unlock(&self, passphrase: String) -> Result<Status> {
        self.last_account().await?.unlock(Some(passphrase)).await?;
        self.switch_to(Mode::Nostr).await
    }

    /// Saves the locked account's key anew from its backup.
    pub async fn restore_key(&self, secret_key: &str, passphrase: Option<String>) -> Result<Status> {
        self.last_account().await?.session.restore_key(secret_key, passphrase).await?;
        self.switch_to(Mode::Nostr).await
    }

    /// As [`Config::set_proxy`], and every connection and upload under way starts again by the new way.
    pub async fn set_proxy(&self, address: Option<&str>) -> Result<()> {
        self.config.set_proxy(address)?;
        let state = self.state.lock().await;
        state.accounts.values().for_each(|profile| profile.session.hang_up());
        state.accounts.values().try_for_each(|profile| profile.outbox.start_over())
    }

    /// As [`Profile::check_link`], also before there is a profile.
    pub async fn check_link(&self, link: &str) -> Result<()> {
        let current = self.state.lock().await.current.clone();
        current.map_or_else(|| Gateway::of(&self.config).check_link(link), |profile| profile.check_link(link))
    }

    /// How many items wait in the outboxes of the accounts that are open. Practice does not count.
    pub async fn unsent(&self) -> usize {
        let state = self.state.lock().await;
        let items = state.accounts.values().flat_map(|profile| profile.outbox().list().unwrap_or_default());
        items.filter(|item| item.sent_at.is_none()).count()
    }

    pub fn config(&self) -> &Config {
        &self.config
    }

    /// The one in front. While there is none yet, it waits for one that is being unlocked.
    pub async fn profile(&self) -> Result<Profile> {
        let current = async || self.state.lock().await.current.clone();
        if let Some(profile) = current().await {
            return Ok(profile);
        }
        self.switches.closed().await;
        current().await.ok_or_else(|| Failure::new(Code::NoAccount, "Finish setting up or unlocking Matinee first."))
    }

    pub fn changes(&self) -> watch::Receiver<Changes> {
        self.changes.subscribe()
    }

    async fn take_in(&self, profile: Profile) -> Result<Status> {
        let pubkey = profile.session.author.to_hex();
        self.state.lock().await.accounts.insert(pubkey.clone(), profile);
        self.switch_account(&pubkey).await
    }

    async fn choose(&self, mode: Mode) -> Result<Profile> {
        let mut state = self.state.lock().await;
        let profile = match (mode, &state.practice) {
            (Mode::Nostr, _) => self.last_account_in(&mut state)?,
            (Mode::Practice, Some(open)) => open.clone(),
            (Mode::Practice, None) => state.practice.insert(Profile::open_practice(&self.config).await?).clone(),
        };
        self.remember("mode.json", &mode)?;
        state.chosen = Some(profile.clone());
        Ok(profile)
    }

    async fn bring_to_front(&self, state: &mut State, profile: Profile, unlocked: Result<()>) -> Result<Status> {
        state.background.shutdown().await;
        if let Some(left) = state.current.take() {
            left.session.hang_up();
        }
        let (account, mode) = (profile.account()?, profile.mode());
        if let Err(why) = unlocked {
            return Ok(Status::Locked { account, why });
        }
        start_background_work(&mut state.background, &profile, self.changes.clone());
        let (session, outbox) = (profile.session.clone(), profile.outbox.clone());
        state.background.spawn(async move { session.follow_signer().await });
        state.background.spawn(async move { outbox.keep_deleting_labels().await });
        if mode == Mode::Nostr {
            self.deliver_for_others(state, &account.pubkey)?;
        }
        state.current = Some(profile);
        Ok(Status::Ready { account, mode })
    }

    async fn last_account(&self) -> Result<Profile> {
        self.last_account_in(&mut *self.state.lock().await)
    }

    /// The Nostr account that was last used, or else the first.
    fn last_account_in(&self, state: &mut State) -> Result<Profile> {
        let (chosen, accounts): (Option<String>, _) = (self.remembered("account.json"), self.config.accounts()?);
        let account =
            accounts.iter().find(|(account, _)| Some(&account.pubkey) == chosen.as_ref()).or(accounts.first());
        self.opened(state, &account.ok_or_else(no_account)?.0.pubkey)
    }

    /// A post does not wait for its account to be in front, if its key opens without a question.
    fn deliver_for_others(&self, state: &mut State, current: &str) -> Result<()> {
        for (account, _) in self.config.accounts()?.iter().filter(|(account, _)| account.pubkey != current) {
            let Ok(other) = self.opened(state, &account.pubkey) else { continue };
            state.background.spawn(async move {
                if other.outbox.has_work() == Ok(true) && other.unlock(None).await.is_ok() {
                    other.outbox.keep_delivering().await;
                }
            });
        }
        Ok(())
    }

    fn opened(&self, state: &mut State, pubkey: &str) -> Result<Profile> {
        if !state.accounts.contains_key(pubkey) {
            state.accounts.insert(pubkey.to_owned(), Profile::open(&self.config.for_account(pubkey)?)?);
        }
        Ok(state.accounts[pubkey].clone())
    }

    fn remembered<T: serde::de::DeserializeOwned>(&self, name: &str) -> Option<T> {
        from_json(&fs::read_to_string(self.config.folder.join(name)).ok()?).ok()
    }

    /// Only a change is written, so that Matinee still starts on a full disk.
    fn remember(&self, name: &str, choice: &impl Serialize) -> Result<()> {
        let (path, json) = (self.config.folder.join(name), to_json(choice)?);
        if fs::read_to_string(&path).is_ok_and(|saved| saved == json) {
            Ok(())
        } else {
            Ok(files::write(&path, json.as_bytes())?)
        }
    }
}
