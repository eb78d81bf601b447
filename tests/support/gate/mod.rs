//! Stands before a relay as a public one would: it enforces limits, adds latency, and counts what passes.

mod faults;
mod limits;

use std::{
    collections::HashSet,
    sync::{Arc, Mutex, MutexGuard},
};

use futures_util::{SinkExt, StreamExt};
use serde_json::{Value, json};
use tokio::{
    io::{AsyncReadExt, AsyncWriteExt},
    net::{TcpListener, TcpStream},
    sync::mpsc,
    task::{JoinHandle, JoinSet},
    time::{Instant, sleep_until},
};

use tokio_tungstenite::tungstenite::Message;

pub use self::{faults::Faults, limits::Limits};

const REFILLED: usize = 20;

/// Over all connections. Bytes are those of the messages.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Traffic {
    /// Every message but those that close something.
    pub requests: usize,
    pub bytes_up: usize,
    pub bytes_down: usize,
    /// The part of `bytes_down` that was lists of follows.
    pub follow_list_bytes: usize,
    pub most_subscriptions: usize,
    /// For a limit.
    pub refusals: usize,
}

impl Traffic {
    pub fn bytes(&self) -> usize {
        self.bytes_up + self.bytes_down
    }
}

struct State {
    limits: Limits,
    faults: Faults,
    traffic: Traffic,
    connections: usize,
    /// Each with its connection's number.
    open: HashSet<(usize, String)>,
    allowance: usize,
    refilled_at: Instant,
}

#[derive(Clone)]
struct Shared(Arc<Mutex<State>>);

pub struct Gate {
    pub port: u16,
    shared: Shared,
    serving: JoinHandle<()>,
}

impl Gate {
    /// Without a `document`, it has one that states its limits.
    pub async fn before(relay_port: u16, limits: Limits, document: Option<&str>) -> Self {
        let listener = TcpListener::bind("127.0.0.1:0").await.unwrap();
        let port = listener.local_addr().unwrap().port();
        let document = document.map(str::to_owned).or(limits.has_document.then(|| limits.document()));
        let (traffic, open, refilled_at) = (Traffic::default(), HashSet::new(), Instant::now());
        let faults = Faults::default();
        let state = State { limits, faults, traffic, connections: 0, open, allowance: limits.burst, refilled_at };
        let shared = Shared(Arc::new(Mutex::new(state)));
        let served = shared.clone();
        let serving = tokio::spawn(async move {
            let mut connections = JoinSet::new();
            while let Ok((client, _)) = listener.accept().await {
                connections.spawn(served.clone().serve(client, relay_port, document.clone()));
            }
        });
        Self { port, shared, serving }
    }

    pub fn connections(&self) -> usize {
        self.shared.state().connections
    }

    pub fn traffic(&self) -> Traffic {
        self.shared.state().traffic
    }

    pub fn faults<T>(&self, change: impl FnOnce(&mut Faults) -> T) -> T {
        change(&mut self.shared.state().faults)
    }

    /// Gives what has been counted, and counts anew.
    pub fn take_traffic(&self) -> Traffic {
        let mut state = self.shared.state();
        let fresh = Traffic { most_subscriptions: state.open.len(), ..Traffic::default() };
        std::mem::replace(&mut state.traffic, fresh)
    }
}

impl Drop for Gate {
    fn drop(&mut self) {
        self.serving.abort();
    }
}

impl Shared {
    fn state(&self) -> MutexGuard<'_, State> {
        self.0.lock().unwrap()
    }

    async fn serve(self, mut client: TcpStream, relay_port: u16, document: Option<String>) -> Option<()> {
        client.set_nodelay(true).ok()?;
        let number = {
            let mut state = self.state();
            state.connections += 1;
            state.connections
        };
        let mut head = [0; 2048];
        client.peek(&mut head).await.ok()?;
        let has = |text: &str| crate::holds(&head.to_ascii_lowercase(), text.as_bytes());
        let needs_user_agent = self.state().limits.needs_user_agent;
        let (status, body) = match document {
            _ if needs_user_agent && !has("\r\nuser-agent:") => ("403 Forbidden", String::new()),
            _ if has("websocket") => {
                self.carry(client, relay_port, number).await;
                self.state().open.retain(|(connection, _)| *connection != number);
                return Some(());
            }
            Some(document) => ("200 OK", document),
            None => ("404 Not Found", String::new()),
        };
        let _request = client.read(&mut head).await.ok()?;
        let answer = format!("HTTP/1.1 {status}\r\nConnection: close\r\nContent-Length: {}\r\n\r\n{body}", body.len());
        client.write_all(answer.as_bytes()).await.ok()
    }

    async fn carry(&self, client: TcpStream, relay_port: u16, number: usize) -> Option<()> {
        let address = format!("ws://127.0.0.1:{relay_port}");
        let (mut to_relay, mut from_relay) =
            tokio_tungstenite::connect_async_with_config(address, None, true).await.ok()?.0.split();
        let (mut to_client, mut from_client) = tokio_tungstenite::accept_async(client).await.ok()?.split();
        let (limits, (later, mut delayed)) = (self.state().limits, mpsc::unbounded_channel());
        let answer = |frame: String| later.send((Instant::now() + limits.latency, frame)).ok();
        let up = async {
            loop {
                let Ok(frame) = from_client.next().await?.ok()?.into_text() else { continue };
                (frame.len() <= limits.frame_bytes).then_some(())?;
                let Ok(message) = serde_json::from_str::<Vec<Value>>(&frame) else { continue };
                let refusal = self.state().admit(number, &message, frame.len());
                match refusal.or_else(|| self.state().faults.intercept(&message)) {
                    Some(refusal) => answer(refusal.to_string())?,
                    None => to_relay.send(Message::Text(frame)).await.ok()?,
                }
            }
        };
        let down = async {
            loop {
                let message = from_relay.next().await?.ok()?;
                let is_shown = |frame: &&str| message.is_text() && !self.state().faults.withholds(frame);
                if let Some(frame) = message.to_text().ok().filter(is_shown) {
                    answer(frame.to_owned())?;
                    // The first of many large frames must not wait for the last.
                    tokio::task::yield_now().await;
                }
            }
        };
        let delay = async {
            loop {
                let (due, frame): (Instant, String) = delayed.recv().await?;
                if due > Instant::now() {
                    sleep_until(due).await;
                }
                self.state().count_answer(number, &frame);
                to_client.send(frame.into()).await.ok()?;
            }
        };
        tokio::select! { ended = up => ended, ended = down => ended, ended = delay => ended }
    }
}

impl State {
    /// The refusal, if the message is past a limit.
    fn admit(&mut self, connection: usize, message: &[Value], bytes: usize) -> Option<Value> {
        let (verb, subject) = (message[0].as_str()?, message.get(1)?);
        self.traffic.bytes_up += bytes;
        self.traffic.requests += usize::from(!verb.ends_with("CLOSE"));
        let notice = |reason: &str| json!(["NOTICE", format!("ERROR: {reason}")]);
        let refusal = match verb {
            "EVENT" => self.limits.fault_of_event(subject).map(|reason| match self.limits.refuses_by_notice {
                true => notice(&reason),
                false => json!(["OK", subject["id"], false, format!("ERROR: {reason}")]),
            }),
            "REQ" | "COUNT" | "NEG-OPEN" => {
                let filters = if verb == "NEG-OPEN" { &message[2..3] } else { &message[2..] };
                let open = self.open.iter().filter(|(other, _)| *other == connection).count();
                let too_fast = "rate-limited: there is a bug in the client, no one should be making so many requests";
                match self.limits.fault_of_request(filters, open) {
                    Some(reason) => Some(notice(reason)),
                    None if self.spend(filters.len()) => None,
                    None if self.limits.refuses_by_notice => Some(notice(too_fast)),
                    None => Some(json!([if verb == "NEG-OPEN" { "NEG-ERR" } else { "CLOSED" }, subject, too_fast])),
                }
            }
            _ => None,
        };
        let key = (connection, subject.to_string());
        match verb {
            _ if refusal.is_some() => self.traffic.refusals += 1,
            "REQ" | "NEG-OPEN" => drop(self.open.insert(key)),
            "CLOSE" | "NEG-CLOSE" => drop(self.open.remove(&key)),
            _ => {}
        }
        self.traffic.most_subscriptions = self.traffic.most_subscriptions.max(self.open.len());
        refusal
    }

    fn spend(&mut self, filters: usize) -> bool {
        while self.refilled_at.elapsed() >= self.limits.refill {
            self.refilled_at += self.limits.refill;
            self.allowance = self.allowance.saturating_add(REFILLED).min(self.limits.burst);
        }
        self.allowance.checked_sub(filters).map(|left| self.allowance = left).is_some()
    }

    fn count_answer(&mut self, connection: usize, frame: &str) {
        self.traffic.bytes_down += frame.len();
        self.traffic.follow_list_bytes += if frame.contains("\"kind\":3,") { frame.len() } else { 0 };
        if frame.starts_with("[\"CLOSED\"") {
            self.open.remove(&(connection, serde_json::from_str::<Value>(frame).unwrap()[1].to_string()));
        }
    }
}
