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

use nostr::{Event, RelayMessage};
use nostr_relay_pool::{
    RelayStatus,
    relay::{RelayNotification, constants::MAX_MESSAGE_SIZE},
};
use serde_json::Value;
use tokio::sync::{broadcast, mpsc, watch};

use super::refusal::is_refusal;
use crate::sync::lock;

/// A request that falls this far behind has failed.
const BACKLOG: usize = 10_000;

pub enum Response {
    Event(Box<Event>),
    /// Forged or expired.
    UnsoundEvent,
    EndOfStored,
    /// A NIP-77 message, in hex.
    Difference(String),
    Count {
        count: u32,
        approximate: bool,
    },
    Closed(String),
}

#[derive(Debug, Clone, Default)]
pub struct Dispatcher {
    by_id: Arc<Mutex<HashMap<String, mpsc::Sender<Response>>>>,
    /// With which the relay has asked who is there (NIP-42).
    pub challenge: watch::Sender<Option<String>>,
    /// The last NOTICE that refuses something. It does not say which request.
    pub refusals: watch::Sender<String>,
    frames: Arc<AtomicU64>,
}

impl Dispatcher {
    fn lock(&self) -> MutexGuard<'_, HashMap<String, mpsc::Sender<Response>>> {
        lock(&self.by_id)
    }

    pub fn expect(&self, id: &str) -> mpsc::Receiver<Response> {
        let (route, answers) = mpsc::channel(BACKLOG);
        self.lock().insert(id.to_owned(), route);
        answers
    }

    pub fn forget(&self, id: &str) {
        self.lock().remove(id);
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
            Ok(RelayMessage::Event { subscription_id, .. }) => {
                self.tell(subscription_id.as_str(), Response::UnsoundEvent)
            }
            Ok(RelayMessage::NegMsg { subscription_id, message }) => {
                self.tell(subscription_id.as_str(), Response::Difference(message.into_owned()))
            }
            Ok(RelayMessage::Notice(notice)) if is_refusal(&notice) => {
                drop(self.refusals.send_replace(notice.into_owned()))
            }
            Ok(RelayMessage::EndOfStoredEvents(id)) => self.tell(id.as_str(), Response::EndOfStored),
            Ok(RelayMessage::Count { subscription_id, count }) => {
                let count = count.try_into().unwrap_or(u32::MAX);
                self.tell(subscription_id.as_str(), Response::Count { count, approximate })
            }
            Ok(
                RelayMessage::Closed { subscription_id, message } | RelayMessage::NegErr { subscription_id, message },
            ) => self.tell(subscription_id.as_str(), Response::Closed(message.into_owned())),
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

#[cfg(test)]
mod tests {
    use nostr::{EventBuilder, Keys, Tag, Timestamp};
    use serde_json::json;

    use super::*;

    #[test]
    fn only_sound_events_reach_their_request_and_none_reaches_the_client() {
        let (dispatcher, keys) = (Dispatcher::default(), Keys::generate());
        let mut answers = dispatcher.expect("asked");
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
        for _ in [missigned_copy, expired] {
            assert!(matches!(answers.try_recv(), Ok(Response::UnsoundEvent)));
        }
        assert!(matches!(answers.try_recv(), Ok(Response::EndOfStored)));
        assert!(answers.try_recv().is_err());
    }
}
