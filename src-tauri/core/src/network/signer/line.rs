//! NIP-46 messages, over Matinee's own links: the library's client would go round the network policy and the proxy.

use std::{collections::HashSet, time::Duration};

use futures_util::future::select_ok;
use nostr::{Event, EventId, Filter, Keys, Kind, PublicKey, Timestamp, nips::nip44};
use serde_json::{Value, json};
use tokio::{
    sync::{mpsc, watch},
    task::JoinSet,
    time::{Instant, sleep, timeout, timeout_at},
};

use super::{decrypt, failure};
use crate::{
    Code, Failure, Result,
    network::{
        gateway::Gateway,
        policy::NamedBy,
        relay::{RelayLink, Reply},
    },
    protocol::{Message, kind},
    store::now,
};

const READY: Duration = Duration::from_secs(8);
/// Short, since an answer that passes meanwhile is lost.
const FIRST_WAIT: Duration = Duration::from_millis(100);
const LONGEST_WAIT: Duration = Duration::from_secs(5);
/// For a signer whose clock is behind.
const CLOCK_SLACK_SECONDS: u32 = 300;

/// What is said to a client key on some relays, from now on. It connects again whenever a connection drops.
pub(super) struct Line {
    client: Keys,
    relays: Vec<watch::Receiver<Connection>>,
    heard: mpsc::UnboundedReceiver<Option<Event>>,
    /// Each relay brings the same message, and may bring it again on a new connection.
    seen: HashSet<EventId>,
    _listening: JoinSet<()>,
}

pub(super) enum Heard {
    /// Who sent it, and what it says.
    Message(PublicKey, Value),
    /// A connection is back, and an answer may have passed while it was down.
    Gap,
}

#[derive(Clone)]
enum Connection {
    Opening,
    Listening(RelayLink),
    Down,
}

impl Line {
    /// Answers are not stored, so it listens before anything is asked.
    pub async fn open(gateway: &Gateway, relays: &[String], client: &Keys, signer: Option<PublicKey>) -> Result<Self> {
        let mut filter = Filter::new().kind(Kind::from(kind::SIGNER_MESSAGE)).pubkey(client.public_key());
        (filter.since, filter.authors) =
            (Some(Timestamp::from(u64::from(now() - CLOCK_SLACK_SECONDS))), signer.map(|key| [key].into()));
        let ((hear, heard), mut listening) = (mpsc::unbounded_channel(), JoinSet::new());
        let listen = |url: &String| {
            let (state, watched) = watch::channel(Connection::Opening);
            listening.spawn(keep_listening(url.clone(), gateway.clone(), filter.clone(), state, hear.clone()));
            watched
        };
        let relays: Vec<_> = relays.iter().map(listen).collect();
        if relays.is_empty() {
            return Err(unreachable());
        }
        select_ok(relays.iter().map(|relay| Box::pin(listening_link(relay.clone())))).await?;
        Ok(Self { client: client.clone(), relays, heard, seen: HashSet::new(), _listening: listening })
    }

    pub async fn say(&self, signer: PublicKey, id: &str, method: &str, params: &[&str]) -> Result<()> {
        let request = json!({ "id": id, "method": method, "params": params }).to_string();
        let sealed = nip44::encrypt(self.client.secret_key(), &signer, request, nip44::Version::V2);
        let mut message = Message::new(
            kind::SIGNER_MESSAGE,
            sealed.map_err(|_| failure("This is too long for a remote signer, whose limit is 64 KB."))?,
        );
        message.tag(&["p", &signer.to_hex()]);
        let event = message.sign(&self.client, now().into())?;
        // To all of them, since the signer may be on only one; and without waiting for the slow.
        let send = |relay: &watch::Receiver<Connection>| {
            let sending = tokio::spawn(send(relay.clone(), event.clone()));
            Box::pin(async move { sending.await? })
        };
        select_ok(self.relays.iter().map(send)).await.map(drop)
    }

    /// `None` at the deadline. What this client cannot read is passed over.
    pub async fn next(&mut self, deadline: Instant) -> Option<Heard> {
        loop {
            let Some(event) = timeout_at(deadline, self.heard.recv()).await.ok()?? else { return Some(Heard::Gap) };
            let text = decrypt(&self.client, &event.pubkey, &event.content).filter(|_| self.seen.insert(event.id));
            if let Some(json) = text.and_then(|text| serde_json::from_str(&text).ok()) {
                return Some(Heard::Message(event.pubkey, json));
            }
        }
    }
}

/// `None` is heard after each gap.
async fn keep_listening(
    url: String,
    gateway: Gateway,
    filter: Filter,
    state: watch::Sender<Connection>,
    hear: mpsc::UnboundedSender<Option<Event>>,
) {
    let (mut wait, mut has_listened) = (FIRST_WAIT, false);
    loop {
        let (link, start) = (RelayLink::new(&url, &gateway, NamedBy::User), Instant::now());
        let take = |events: Vec<Event>| {
            let before = state.send_replace(Connection::Listening(link.clone()));
            let is_back = std::mem::replace(&mut has_listened, true) && !matches!(before, Connection::Listening(_));
            is_back
                .then_some(None)
                .into_iter()
                .chain(events.into_iter().map(Some))
                .for_each(|one| drop(hear.send(one)));
        };
        let was_reached = link.connected().await.is_ok();
        let ended = link.listen(filter.clone(), take).await;
        // A relay that was there a moment ago is worth waiting for.
        state.send_replace(if was_reached { Connection::Opening } else { Connection::Down });
        if ended.is_err_and(|why| why.code == Code::NotAllowed) {
            return;
        }
        wait = if start.elapsed() > LONGEST_WAIT { FIRST_WAIT } else { wait };
        sleep(wait).await;
        wait = (wait * 2).min(LONGEST_WAIT);
    }
}

async fn listening_link(mut relay: watch::Receiver<Connection>) -> Result<RelayLink> {
    let settled = timeout(READY, relay.wait_for(|state| !matches!(state, Connection::Opening))).await;
    match settled.ok().and_then(|state| Some(state.ok()?.clone())) {
        Some(Connection::Listening(link)) => Ok(link),
        _ => Err(unreachable()),
    }
}

async fn send(relay: watch::Receiver<Connection>, event: Event) -> Result<()> {
    let link = listening_link(relay).await?;
    match link.send(&event).await {
        Reply::Accepted => Ok(()),
        Reply::Refused(why) => Err(failure(&format!("Your signer’s relay did not take the request: {why}."))),
        // The signer may have it all the same. The link may look open and be dead, so its listener connects again.
        Reply::Unanswered(_) => {
            link.hang_up();
            Ok(())
        }
    }
}

fn unreachable() -> Failure {
    failure("Your signer’s relay does not answer.")
}
