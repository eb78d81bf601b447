//! Hands each message from a relay to the request that it answers.
//!
//! The client's own subscriptions take some refusals for complete answers, and lose `approximate` from counts. It also
//! remembers the id of every event that it sees, in megabytes a relay, and then trusts any signature under that id.

use std::{
    collections::HashMap,
    sync::{
        Arc, Mutex, MutexGuard,
        atomic::{AtomicU64, Ordering::Relaxed},
    },
};

use nostr::{ClientMessage, Event, Filter, RelayMessage, SubscriptionId};
use nostr_relay_pool::{
    Relay, RelayStatus,
    relay::{RelayNotification, constants::MAX_MESSAGE_SIZE},
};
use serde_json::Value;
use tokio::sync::{broadcast, mpsc, watch};

use super::failure;
use crate::{
    Result,
    network::{http::network, quoted},
    sync::lock,
};

/// A request that falls this far behind has failed.
const BACKLOG: usize = 10_000;

pub enum Response {
    Event(Box<Event>),
    EndOfStored,
    Count { count: u32, approximate: bool },
    Closed(String),
}

#[derive(Debug, Clone, Default)]
pub struct Dispatcher {
    by_id: Arc<Mutex<HashMap<String, mpsc::Sender<Response>>>>,
    /// With which the relay has asked who is there (NIP-42).
    pub challenge: watch::Sender<Option<String>>,
    frames: Arc<AtomicU64>,
}

impl Dispatcher {
    fn lock(&self) -> MutexGuard<'_, HashMap<String, mpsc::Sender<Response>>> {
        lock(&self.by_id)
    }

    fn tell(&self, id: &str, response: Response) {
        let mut dispatcher = self.lock();
        if dispatcher.get(id).is_some_and(|route| route.try_send(response).is_err()) {
            dispatcher.remove(id);
        }
    }

    /// How many messages of any sort have come.
    pub fn heard(&self) -> u64 {
        self.frames.load(Relaxed)
    }

    /// Says whether the client needs the frame too, which is so for an OK alone.
    pub fn hear(&self, frame: &str) -> bool {
        self.frames.fetch_add(1, Relaxed);
        // The only limit on an event. A list that was dropped for its many tags would be taken for no list.
        let json = (frame.len() <= MAX_MESSAGE_SIZE as usize).then(|| serde_json::from_str::<Value>(frame));
        let Some(Ok(json)) = json else { return false };
        let approximate = json[2]["approximate"] == true;
        match RelayMessage::from_value(json) {
            Ok(RelayMessage::Event { subscription_id, event }) if !event.is_expired() && event.verify().is_ok() => {
                self.tell(subscription_id.as_str(), Response::Event(Box::new(event.into_owned())))
            }
            Ok(RelayMessage::EndOfStoredEvents(id)) => self.tell(id.as_str(), Response::EndOfStored),
            Ok(RelayMessage::Count { subscription_id, count }) => {
                let count = count.try_into().unwrap_or(u32::MAX);
                self.tell(subscription_id.as_str(), Response::Count { count, approximate })
            }
            Ok(RelayMessage::Closed { subscription_id, message }) => {
                self.tell(subscription_id.as_str(), Response::Closed(message.into_owned()))
            }
            Ok(RelayMessage::Auth { challenge }) => drop(self.challenge.send_replace(Some(challenge.into_owned()))),
            Ok(RelayMessage::Ok { event_id, status, message }) => {
                let response = if status { Response::EndOfStored } else { Response::Closed(message.into_owned()) };
                self.tell(&event_id.to_hex(), response);
                return true;
            }
            _ => {}
        }
        false
    }

    /// Waits for the connection to end, and then ends every request.
    pub async fn close_after(self, mut notifications: broadcast::Receiver<RelayNotification>) {
        while !matches!(
            notifications.recv().await,
            Ok(RelayNotification::RelayStatus { status: RelayStatus::Disconnected | RelayStatus::Terminated })
                | Err(broadcast::error::RecvError::Closed)
        ) {}
        self.lock().clear();
    }
}

/// Closed at the relay when dropped.
pub struct Request {
    id: SubscriptionId,
    answers: mpsc::Receiver<Response>,
    relay: Relay,
    dispatcher: Dispatcher,
    is_subscription: bool,
}

impl Request {
    pub fn subscribe(relay: &Relay, dispatcher: &Dispatcher, filter: Filter) -> Result<Self> {
        Self::send(relay, dispatcher, SubscriptionId::generate(), |id| ClientMessage::req(id, vec![filter]))
    }

    pub fn count(relay: &Relay, dispatcher: &Dispatcher, filter: Filter) -> Result<Self> {
        Self::send(relay, dispatcher, SubscriptionId::generate(), |id| ClientMessage::count(id, filter))
    }

    /// Its OK comes as the end of an answer.
    pub fn sign_in(relay: &Relay, dispatcher: &Dispatcher, event: Event) -> Result<Self> {
        Self::send(relay, dispatcher, SubscriptionId::new(event.id.to_hex()), |_| ClientMessage::auth(event))
    }

    fn send(
        relay: &Relay,
        dispatcher: &Dispatcher,
        id: SubscriptionId,
        ask: impl FnOnce(SubscriptionId) -> ClientMessage<'static>,
    ) -> Result<Self> {
        let (route, answers) = mpsc::channel(BACKLOG);
        dispatcher.lock().insert(id.to_string(), route);
        let message = ask(id.clone());
        let request = Self {
            id,
            answers,
            relay: relay.clone(),
            dispatcher: dispatcher.clone(),
            is_subscription: message.is_req(),
        };
        if !relay.is_connected() {
            return Err(network("it closed the connection"));
        }
        relay.send_msg(message).map_err(|error| failure(&error))?;
        Ok(request)
    }

    pub async fn next(&mut self) -> Result<Response> {
        self.answers.recv().await.ok_or_else(|| network("it closed the connection"))
    }

    pub fn next_now(&mut self) -> Option<Response> {
        self.answers.try_recv().ok()
    }
}

impl Drop for Request {
    fn drop(&mut self) {
        self.dispatcher.lock().remove(self.id.as_str());
        if self.is_subscription {
            // It fails only when the connection has gone, and the subscription with it.
            let _ = self.relay.send_msg(ClientMessage::close(self.id.clone()));
        }
    }
}

pub fn refusal(reason: &str) -> crate::Failure {
    network(if reason.trim().is_empty() { "it refused without a reason".to_owned() } else { quoted(reason) })
}

/// By NIP-01's prefixes: whether asking again later may get another answer.
pub fn is_passing(reason: &str) -> bool {
    ["rate-limited", "error", "auth-required"].iter().any(|prefix| reason.starts_with(prefix))
}

/// Only these say outright that asking again is no use.
pub fn is_final(reason: &str) -> bool {
    ["blocked", "restricted", "invalid", "pow", "mute", "unsupported"].iter().any(|prefix| reason.starts_with(prefix))
}

#[cfg(test)]
mod tests {
    use nostr::{EventBuilder, Keys, Tag, Timestamp};
    use serde_json::json;

    use super::*;

    #[test]
    fn only_sound_events_reach_their_request_and_none_reaches_the_client() {
        let (dispatcher, (route, mut answers), keys) =
            (Dispatcher::default(), mpsc::channel(BACKLOG), Keys::generate());
        dispatcher.lock().insert("asked".to_owned(), route);
        let sign = |builder: EventBuilder| builder.sign_with_keys(&keys).unwrap();
        let real = sign(EventBuilder::text_note("real"));
        let expired = sign(EventBuilder::text_note("expired").tag(Tag::expiration(Timestamp::from(1))));
        let too_long = sign(EventBuilder::text_note("x".repeat(MAX_MESSAGE_SIZE as usize)));
        let mut missigned_copy = real.clone();
        missigned_copy.sig = expired.sig;

        for event in [&real, &missigned_copy, &expired, &too_long] {
            assert!(!dispatcher.hear(&json!(["EVENT", "asked", event]).to_string()));
        }
        for frame in ["", "7", "{}", "[]", r#"["EVENT","asked"]"#, r#"["EOSE","asked"]"#] {
            assert!(!dispatcher.hear(frame), "{frame}");
        }
        assert!(dispatcher.hear(&json!(["OK", real.id, true, ""]).to_string()));

        assert!(matches!(answers.try_recv(), Ok(Response::Event(event)) if event.sig == real.sig));
        assert!(matches!(answers.try_recv(), Ok(Response::EndOfStored)));
        assert!(answers.try_recv().is_err());
    }
}
