//! A paired remote signer, which may be away, be waiting for the user, or have said no.

use std::{
    sync::{Mutex, Weak},
    time::Duration,
};

use nostr::{Keys, PublicKey};
use serde_json::Value;
use tokio::{
    sync::{Notify, watch},
    time::Instant,
};

use super::{Pairing, failure, line::Line, pairing::usable_relays, refusal, silent};
use crate::{
    Result,
    config::{Config, SignerWait},
    failure::Cause,
    network::gateway::Gateway,
    store::new_id,
    sync::lock,
};

/// After a silence, so that a run over many items waits for it once.
const GIVEN_UP: Duration = Duration::from_secs(3);
/// Older signers never answer a question about relays.
const SWITCHING: Duration = Duration::from_secs(4);
pub(super) const SWITCH_RELAYS: &str = "switch_relays";

/// What the profile keeps of its signer, for later runs and for other processes.
pub trait SignerMemory: Send + Sync {
    fn signer_relays(&self) -> Option<Vec<String>>;
    fn refusal_of(&self, permission: &str) -> Option<String>;
    fn keep_refusal(&self, permission: &str, message: &str) -> Result<()>;
}

pub struct RemoteSigner {
    /// Matinee's own key for this pairing.
    pub client: Keys,
    pub(super) signer: PublicKey,
    relays: Vec<String>,
    pub(super) gateway: Gateway,
    patience: Duration,
    pub(super) waiting: watch::Sender<SignerWait>,
    memory: Option<Weak<dyn SignerMemory>>,
    silent_at: Mutex<Option<Instant>>,
    answered: Notify,
}

impl RemoteSigner {
    /// It has no `memory` while it is being paired.
    pub fn new(config: &Config, client: Keys, pairing: Pairing, memory: Option<Weak<dyn SignerMemory>>) -> Self {
        Self {
            client,
            signer: pairing.signer,
            relays: pairing.relays,
            gateway: Gateway::of(config),
            patience: config.signer_patience,
            waiting: config.signer_wait.clone(),
            memory,
            silent_at: Mutex::default(),
            answered: Notify::new(),
        }
    }

    /// As it is now: another process may have followed a switch of relays.
    pub fn pairing(&self) -> Pairing {
        let stored = self.memory.as_ref().and_then(|memory| memory.upgrade()?.signer_relays());
        Pairing { signer: self.signer, relays: stored.unwrap_or_else(|| self.relays.clone()) }
    }

    pub async fn ask(&self, method: &str, params: &[&str]) -> Result<String> {
        let silent_at = || lock(&self.silent_at);
        if silent_at().is_some_and(|time| time.elapsed() < GIVEN_UP) {
            return Err(silent());
        }
        let answer = self.exchange(method, params, self.patience).await;
        *silent_at() = (answer == Err(silent())).then(Instant::now);
        let answer = answer?;
        self.answered.notify_one();
        answer.as_str().map(str::to_owned).ok_or_else(|| failure("Your signer gave an empty answer."))
    }

    /// For what Matinee would ask again and again. Once it is refused, the refusal answers in the signer's place.
    pub(super) async fn unless_refused<T>(
        &self,
        permission: &str,
        asking: impl Future<Output = Result<T>>,
    ) -> Result<T> {
        let memory = || self.memory.as_ref()?.upgrade();
        if let Some(message) = memory().and_then(|memory| memory.refusal_of(permission)) {
            return Err(refusal(&message));
        }
        let answer = asking.await;
        if let Some((why, memory)) = answer.as_ref().err().filter(|why| why.is(Cause::SignerRefused)).zip(memory()) {
            memory.keep_refusal(permission, &why.message)?;
        }
        answer
    }

    /// The relays that the signer wants to be reached on from now on, if it names any.
    pub async fn switch_relays(&self) -> Option<Vec<String>> {
        let answer = self.unless_refused(SWITCH_RELAYS, self.exchange(SWITCH_RELAYS, &[], SWITCHING)).await.ok()?;
        // Some give the list itself, and some its JSON in a string.
        let named = answer.as_str().map_or(Some(answer.clone()), |json| serde_json::from_str(json).ok())?;
        let (mut relays, old) =
            (usable_relays(named.as_array()?.iter().filter_map(Value::as_str)), self.pairing().relays);
        if relays.is_empty() || relays == old {
            return None;
        }
        // If none of the new ones answers, the old ones may be the only way left to the signer.
        if Line::open(&self.gateway, &relays, &self.client, Some(self.signer)).await.is_err() {
            let kept: Vec<&str> = old.iter().filter(|url| !relays.contains(url)).map(String::as_str).collect();
            relays.extend(usable_relays(kept));
        }
        Some(relays)
    }

    /// Waits until the signer has answered something, and has had nothing else to answer for `quiet`.
    pub async fn until_idle(&self, quiet: Duration) {
        self.answered.notified().await;
        let mut waiting = self.waiting.subscribe();
        while tokio::time::timeout(quiet, waiting.changed()).await.is_ok() || waiting.borrow().requests > 0 {}
    }

    /// A courtesy, so its answer is not awaited.
    pub async fn log_out(&self) -> Result<()> {
        let line = Line::open(&self.gateway, &self.pairing().relays, &self.client, Some(self.signer)).await?;
        line.say(self.signer, &new_id(), "logout", &[]).await
    }
}
