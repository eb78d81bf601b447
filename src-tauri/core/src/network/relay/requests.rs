//! One request to a relay, and its responses.

use std::{borrow::Cow, time::Duration};

use nostr::{ClientMessage, Event, Filter, JsonUtil, SubscriptionId};
use nostr_relay_pool::Relay;
use tokio::{
    sync::{mpsc, watch},
    time::{Instant, sleep_until},
};

pub use super::dispatcher::Response;
use super::{Connection, QUERY, dispatcher::Dispatcher, failure, refusal::asks_to_slow_down};
use crate::{
    Result,
    network::http::{network, silent},
};

/// strfry closes the socket on a message of over 131,072 bytes.
pub const MOST_REQUEST_BYTES: usize = 120_000;
/// For an answer to show that a NOTICE which fits this request was about another.
const AFTER_A_NOTICE: Duration = Duration::from_secs(1);

/// Closed at the relay when dropped.
pub struct Request {
    id: SubscriptionId,
    answers: mpsc::Receiver<Response>,
    relay: Relay,
    dispatcher: Dispatcher,
    closing: Option<ClientMessage<'static>>,
    notices: watch::Receiver<String>,
    sent_at: Instant,
    has_words: bool,
    is_answered: bool,
}

impl Request {
    pub fn subscribe(connection: &Connection, filters: Vec<Filter>) -> Result<Self> {
        let has_words = filters.iter().any(|filter| filter.search.is_some());
        check_length(&filters)?;
        let mut request = Self::send(connection, SubscriptionId::generate(), |id| ClientMessage::req(id, filters))?;
        (request.closing, request.has_words) = (Some(ClientMessage::close(request.id.clone())), has_words);
        Ok(request)
    }

    pub fn count(connection: &Connection, filter: Filter) -> Result<Self> {
        check_length(std::slice::from_ref(&filter))?;
        Self::send(connection, SubscriptionId::generate(), |id| ClientMessage::count(id, filter))
    }

    pub fn reconcile(connection: &Connection, filter: Filter, opening: String) -> Result<Self> {
        let mut request =
            Self::send(connection, SubscriptionId::generate(), |id| ClientMessage::neg_open(id, filter, opening))?;
        request.closing = Some(ClientMessage::NegClose { subscription_id: Cow::Owned(request.id.clone()) });
        Ok(request)
    }

    /// Its OK comes as the end of an answer.
    pub fn sign_in(connection: &Connection, event: Event) -> Result<Self> {
        Self::send(connection, SubscriptionId::new(event.id.to_hex()), |_| ClientMessage::auth(event))
    }

    /// The next turn of a reconciliation.
    pub fn go_on(&self, message: String) -> Result<()> {
        let message = ClientMessage::NegMsg { subscription_id: Cow::Borrowed(&self.id), message: message.into() };
        self.relay.send_msg(message).map_err(|error| failure(&error))
    }

    pub async fn next(&mut self) -> Result<Response> {
        self.answers.recv().await.ok_or_else(closed)
    }

    pub fn next_now(&mut self) -> Option<Response> {
        self.answers.try_recv().ok()
    }

    /// Where only a NOTICE comes, that is the refusal.
    pub async fn next_within(&mut self, patience: Duration) -> Result<Response> {
        let (mut deadline, mut noticed) = (Instant::now() + patience, None);
        loop {
            tokio::select! {
                biased;
                response = self.answers.recv() => {
                    self.is_answered = true;
                    return response.ok_or_else(closed);
                }
                Ok(()) = self.notices.changed(), if !self.is_answered => {
                    let notice = self.notices.borrow_and_update().clone();
                    if self.has_words || asks_to_slow_down(&notice) {
                        deadline = deadline.min(Instant::now() + AFTER_A_NOTICE);
                    }
                    noticed = Some(notice);
                }
                () = sleep_until(deadline) => return noticed.map(Response::Closed).ok_or_else(silent),
            }
        }
    }

    /// For a subscription that stays open, in which silence is no failure.
    pub async fn next_unless_refused(&mut self) -> Result<Response> {
        if !self.is_answered {
            let first = self.next_within(QUERY).await;
            self.is_answered = true;
            if first.is_ok() {
                return first;
            }
        }
        loop {
            tokio::select! {
                biased;
                response = self.answers.recv() => return response.ok_or_else(closed),
                Ok(()) = self.notices.changed(), if self.sent_at.elapsed() < QUERY => {
                    let notice = self.notices.borrow_and_update().clone();
                    // strfry may give the stored events first, and then find no room to keep the subscription.
                    if asks_to_slow_down(&notice) && self.sent_at.elapsed() < QUERY {
                        return Ok(Response::Closed(notice));
                    }
                }
            }
        }
    }

    fn send(
        Connection { relay, dispatcher, .. }: &Connection,
        id: SubscriptionId,
        ask: impl FnOnce(SubscriptionId) -> ClientMessage<'static>,
    ) -> Result<Self> {
        let request = Self {
            answers: dispatcher.expect(id.as_str()),
            id: id.clone(),
            relay: relay.clone(),
            dispatcher: dispatcher.clone(),
            closing: None,
            notices: dispatcher.refusals.subscribe(),
            sent_at: Instant::now(),
            has_words: false,
            is_answered: false,
        };
        if !relay.is_connected() {
            return Err(closed());
        }
        relay.send_msg(ask(id)).map_err(|error| failure(&error))?;
        Ok(request)
    }
}

impl Drop for Request {
    fn drop(&mut self) {
        self.dispatcher.forget(self.id.as_str());
        // It fails only when the connection has gone, and the subscription with it.
        let _ = self.closing.take().map(|closing| self.relay.send_msg(closing));
    }
}

fn check_length(filters: &[Filter]) -> Result<()> {
    let bytes: usize = filters.iter().map(|filter| filter.as_json().len()).sum();
    (bytes <= MOST_REQUEST_BYTES).then_some(()).ok_or_else(|| network("the request is longer than relays take"))
}

fn closed() -> crate::Failure {
    network("it closed the connection")
}
