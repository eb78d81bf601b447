//! NIP-46 messages, over Matinee's own links: the library's client would go round the network policy and the proxy.

use std::time::Duration;

use futures_util::future::{join_all, select_ok};
use nostr::{Event, Filter, Keys, Kind, PublicKey, Timestamp, nips::nip44};
use serde_json::{Value, json};
use tokio::{
    sync::mpsc,
    time::{Instant, timeout, timeout_at},
};
use tokio_util::task::AbortOnDropHandle;

use super::{failure, silent};
use crate::{
    Failure, Result,
    network::{
        gateway::Gateway,
        policy::NamedBy,
        relay::{RelayLink, Reply},
    },
    protocol::{Message, kind},
    store::{new_id, now},
};

const READY: Duration = Duration::from_secs(8);
/// For a signer whose clock is behind.
const CLOCK_SLACK_SECONDS: u32 = 300;

/// What is said to a client key on some relays, from now on.
pub(super) struct Line {
    links: Vec<RelayLink>,
    heard: mpsc::Receiver<Event>,
    _listening: AbortOnDropHandle<()>,
}

impl Line {
    /// Answers are not stored, so it listens before anything is asked.
    pub async fn open(
        gateway: &Gateway,
        relays: &[String],
        client: PublicKey,
        signer: Option<PublicKey>,
    ) -> Result<Self> {
        let mut filter = Filter::new().kind(Kind::from(kind::SIGNER_MESSAGE)).pubkey(client);
        (filter.since, filter.authors) =
            (Some(Timestamp::from(u64::from(now() - CLOCK_SLACK_SECONDS))), signer.map(|key| [key].into()));
        let links: Vec<RelayLink> = relays.iter().map(|url| RelayLink::new(url, gateway, NamedBy::User)).collect();
        let ((hear, heard), (ready, mut is_ready), listeners) = (mpsc::channel(64), mpsc::channel(1), links.clone());
        let listening = tokio::spawn(async move {
            let take = |events: Vec<Event>| {
                let _ = ready.try_send(());
                events.into_iter().for_each(|event| drop(hear.try_send(event)));
            };
            join_all(listeners.iter().map(|link| link.listen(filter.clone(), take))).await;
        });
        let line = Self { links, heard, _listening: AbortOnDropHandle::new(listening) };
        timeout(READY, is_ready.recv())
            .await
            .ok()
            .flatten()
            .map(|()| line)
            .ok_or_else(|| failure("Your signer’s relay does not answer."))
    }

    /// Gives the request's id.
    pub async fn say(&self, client: &Keys, signer: PublicKey, method: &str, params: &[&str]) -> Result<String> {
        let id = new_id();
        let request = json!({ "id": id, "method": method, "params": params }).to_string();
        let sealed = nip44::encrypt(client.secret_key(), &signer, request, nip44::Version::V2);
        let mut message = Message::new(
            kind::SIGNER_MESSAGE,
            sealed.map_err(|_| failure("This is too long for a remote signer, whose limit is 64 KB."))?,
        );
        message.tag(&["p", &signer.to_hex()]);
        let event = message.sign(client, now().into())?;
        // To all of them, since the signer may be on only one; and without waiting for the slow.
        let send = |link: &RelayLink| {
            let (link, event) = (link.clone(), event.clone());
            let sending = tokio::spawn(async move { link.send(&event).await });
            Box::pin(async move {
                match sending.await? {
                    Reply::Accepted => Ok(()),
                    Reply::Refused(why) | Reply::Unanswered(Failure { message: why, .. }) => {
                        Err(failure(&format!("Your signer’s relay did not take the request: {why}.")))
                    }
                }
            })
        };
        select_ok(self.links.iter().map(send)).await.map(|_| id)
    }

    /// The next message that this client can read, and who sent it.
    pub async fn next(&mut self, client: &Keys, deadline: Instant) -> Result<(PublicKey, Value)> {
        loop {
            let event = timeout_at(deadline, self.heard.recv()).await.map_err(|_| silent())?;
            let event = event.ok_or_else(|| failure("The connection to your signer’s relay was lost."))?;
            let text = nip44::decrypt(client.secret_key(), &event.pubkey, &event.content).ok();
            if let Some(json) = text.and_then(|text| serde_json::from_str(&text).ok()) {
                return Ok((event.pubkey, json));
            }
        }
    }
}
