//! One request to a remote signer, from sending it to its answer, through absences and dropped connections.

use std::time::Duration;

use serde_json::Value;
use tokio::{sync::watch, time::Instant};

use super::{
    RemoteSigner,
    line::{Heard, Line},
    refusal,
    remote::SWITCH_RELAYS,
    silent,
};
use crate::{Result, config::SignerWait, network::quoted, store::new_id};

/// Once the signer has sent the user to a page to approve on.
const APPROVAL: Duration = Duration::from_secs(600);
const BETWEEN_PINGS: Duration = Duration::from_secs(8);
/// Each repeat may ask the user anew, and a relay may keep dropping.
const MOST_REPEATS_AFTER_GAPS: u32 = 2;

impl RemoteSigner {
    pub(super) async fn exchange(&self, method: &str, params: &[&str], patience: Duration) -> Result<Value> {
        let (signer, request, mut deadline) = (self.signer, new_id(), Instant::now() + patience);
        let mut line = Line::open(&self.gateway, &self.pairing().relays, &self.client, Some(signer)).await?;
        line.say(signer, &request, method, params).await?;
        // The user is not sent to their signer for a question that it may ignore.
        let unseen = watch::Sender::default();
        let mut unanswered = Unanswered::begin(if method == SWITCH_RELAYS { &unseen } else { &self.waiting });
        // Relays do not keep a request for a signer that is away, and a second one would make a present signer ask
        // the user twice. Pings tell the two apart.
        let (mut pings, mut is_present, mut had_gap) = (Vec::new(), false, false);
        let (mut ping_at, mut gaps) = (Instant::now() + BETWEEN_PINGS, 0);
        loop {
            let answer = match line.next(if is_present { deadline } else { deadline.min(ping_at) }).await {
                Some(Heard::Message(_, answer)) => answer,
                Some(Heard::Gap) if had_gap || gaps == MOST_REPEATS_AFTER_GAPS => continue,
                Some(Heard::Gap) => {
                    (is_present, had_gap, gaps) = (false, true, gaps + 1);
                    ping_at = Instant::now() + BETWEEN_PINGS;
                    pings.clear();
                    continue;
                }
                None if is_present || Instant::now() < ping_at || Instant::now() >= deadline => return Err(silent()),
                None => {
                    let ping = new_id();
                    // While every connection is down, the wait goes on.
                    pings.extend(line.say(signer, &ping, "ping", &[]).await.ok().map(|()| ping));
                    ping_at = Instant::now() + BETWEEN_PINGS;
                    continue;
                }
            };
            if let Some(ping) = pings.iter().position(|ping| answer["id"] == *ping).filter(|_| !is_present) {
                // Under the same id, so that an answer to either counts.
                let may_be_lost = ping > 0 || had_gap;
                is_present = !may_be_lost || line.say(signer, &request, method, params).await.is_ok();
                had_gap = !is_present;
            }
            match (answer["result"].as_str(), answer["error"].as_str().filter(|error| !error.is_empty())) {
                _ if answer["id"] != request => {}
                (Some("auth_url"), Some(url)) => {
                    unanswered.send_to(url);
                    (deadline, is_present) = (Instant::now() + APPROVAL, true);
                }
                (_, Some(why)) => {
                    return Err(refusal(&format!("Your signer refused: {}.", quoted(why).trim_end_matches('.'))));
                }
                (_, None) => return Ok(answer["result"].clone()),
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
