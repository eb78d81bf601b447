//! Asking a remote signer, which may be away, or waiting for the user.

use std::{sync::Mutex, time::Duration};

use nostr::Keys;
use tokio::{sync::watch, time::Instant};

use super::{Pairing, failure, line::Line, silent};
use crate::{
    Result,
    config::SignerWait,
    network::{gateway::Gateway, quoted},
    sync::lock,
};

/// Once the signer has sent the user to a page to approve on.
const APPROVAL: Duration = Duration::from_secs(600);
/// After a silence, so that a run over many items waits for it once.
const GIVEN_UP: Duration = Duration::from_secs(3);
const BETWEEN_PINGS: Duration = Duration::from_secs(8);

pub struct RemoteSigner {
    /// Matinee's own key for this pairing.
    pub client: Keys,
    pub pairing: Pairing,
    pub gateway: Gateway,
    pub patience: Duration,
    pub waiting: watch::Sender<SignerWait>,
    pub silent_at: Mutex<Option<Instant>>,
}

impl RemoteSigner {
    pub async fn ask(&self, method: &str, params: &[&str]) -> Result<String> {
        let silent_at = || lock(&self.silent_at);
        if silent_at().is_some_and(|time| time.elapsed() < GIVEN_UP) {
            return Err(silent());
        }
        let answer = self.exchange(method, params).await;
        *silent_at() = (answer == Err(silent())).then(Instant::now);
        answer
    }

    async fn exchange(&self, method: &str, params: &[&str]) -> Result<String> {
        let (signer, client, mut deadline) = (self.pairing.signer, &self.client, Instant::now() + self.patience);
        let mut line = Line::open(&self.gateway, &self.pairing.relays, client.public_key(), Some(signer)).await?;
        let mut request = line.say(client, signer, method, params).await?;
        let mut unanswered = Unanswered::begin(&self.waiting);
        // Relays do not keep a request for a signer that is away, and a second one would make a present signer ask
        // the user twice. Pings tell the two apart.
        let (mut pings, mut is_present) = (Vec::new(), false);
        loop {
            let until = if is_present { deadline } else { deadline.min(Instant::now() + BETWEEN_PINGS) };
            let answer = match line.next(client, until).await {
                Err(why) if why == silent() && until < deadline => {
                    pings.push(line.say(client, signer, "ping", &[]).await?);
                    continue;
                }
                heard => heard?.1,
            };
            if let Some(ping) = pings.iter().position(|ping| answer["id"] == *ping) {
                if ping > 0 && !is_present {
                    request = line.say(client, signer, method, params).await?;
                }
                is_present = true;
            }
            match (answer["result"].as_str(), answer["error"].as_str().filter(|error| !error.is_empty())) {
                _ if answer["id"] != request => {}
                (Some("auth_url"), Some(url)) => {
                    unanswered.send_to(url);
                    (deadline, is_present) = (Instant::now() + APPROVAL, true);
                }
                (_, Some(why)) => return Err(failure(&format!("Your signer refused: {}.", quoted(why)))),
                (result, None) => {
                    return result.map(str::to_owned).ok_or_else(|| failure("Your signer gave an empty answer."));
                }
            }
        }
    }
}

/// Keeps a request on the screen, until the wait ends in whatever way.
struct Unanswered<'a> {
    waiting: &'a watch::Sender<SignerWait>,
    page: Option<String>,
}

impl<'a> Unanswered<'a> {
    fn begin(waiting: &'a watch::Sender<SignerWait>) -> Self {
        waiting.send_modify(|wait| wait.requests += 1);
        Self { waiting, page: None }
    }

    fn send_to(&mut self, url: &str) {
        self.page = url::Url::parse(url).ok().filter(|url| matches!(url.scheme(), "http" | "https")).map(String::from);
        self.waiting.send_modify(|wait| wait.approve_at.clone_from(&self.page));
    }
}

impl Drop for Unanswered<'_> {
    fn drop(&mut self) {
        self.waiting.send_modify(|wait| {
            wait.requests -= 1;
            wait.approve_at.take_if(|page| Some(&*page) == self.page.as_ref());
        });
    }
}
