//! A relay, apart from the library's, that is filled at once and has the habits of real ones.
//! It keeps everything: old versions, deleted events and forgeries too.

use std::{
    sync::{Arc, Mutex},
    time::Duration,
};

use futures_util::{SinkExt, StreamExt};
use nostr::{Event, Filter, filter::MatchEventOptions};
use serde_json::{Value, json};
use tokio::{
    io::{AsyncReadExt, AsyncWriteExt},
    net::{TcpListener, TcpStream},
    sync::broadcast,
    task::{JoinHandle, JoinSet},
};

#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub enum Counting {
    #[default]
    Union,
    FirstFilter,
    Never,
    Refused,
    /// Says this number, and that it is approximate.
    Guess(u32),
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Searching {
    Works,
    Refused,
    Ignored,
}

#[derive(Debug, Clone, Copy)]
pub struct Habits {
    pub counting: Counting,
    /// The most events in one answer.
    pub cut: usize,
    pub searching: Searching,
    /// Before each answer.
    pub delay: Duration,
    /// It asks who is there, and then gives this as its reason for refusing everything.
    pub refusal: Option<&'static str>,
    /// It answers each request with all that it has.
    pub ignores_filters: bool,
    /// Its NIP-11 document.
    pub document: &'static str,
}

impl Default for Habits {
    fn default() -> Self {
        Self {
            counting: Counting::Union,
            cut: 500,
            searching: Searching::Works,
            delay: Duration::ZERO,
            refusal: None,
            ignores_filters: false,
            document: "",
        }
    }
}

#[derive(Default)]
struct Log {
    /// Oldest first.
    events: Vec<Event>,
    requests: Vec<Value>,
    connections: usize,
}

#[derive(Clone)]
struct Shared {
    habits: Habits,
    log: Arc<Mutex<Log>>,
    /// `None` hangs up.
    news: broadcast::Sender<Option<Event>>,
}

pub struct Archive {
    pub url: String,
    shared: Shared,
    serving: JoinHandle<()>,
}

impl Archive {
    pub async fn of(events: impl IntoIterator<Item = Event>) -> Self {
        Self::with(Habits::default(), events).await
    }

    pub async fn with(habits: Habits, events: impl IntoIterator<Item = Event>) -> Self {
        let listener = TcpListener::bind("127.0.0.1:0").await.unwrap();
        let url = format!("ws://{}/", listener.local_addr().unwrap());
        let mut events: Vec<Event> = events.into_iter().collect();
        events.sort_by_key(|event| event.created_at);
        let log = Arc::new(Mutex::new(Log { events, ..Log::default() }));
        let shared = Shared { habits, log, news: broadcast::channel(4096).0 };
        let served = shared.clone();
        let serving = tokio::spawn(async move {
            let mut connections = JoinSet::new();
            while let Ok((client, _)) = listener.accept().await {
                connections.spawn(served.clone().serve(client));
            }
        });
        Self { url, shared, serving }
    }

    pub fn add(&self, event: &Event) {
        self.shared.add(event.clone());
    }

    pub fn hang_up(&self) {
        let _ = self.shared.news.send(None);
    }

    /// Oldest first.
    pub fn of_kind(&self, kind: u16) -> Vec<Event> {
        self.shared.log.lock().unwrap().events.iter().filter(|event| event.kind.as_u16() == kind).cloned().collect()
    }

    pub fn connections(&self) -> usize {
        self.shared.log.lock().unwrap().connections
    }

    /// How many messages held this text, such as `"REQ"`.
    pub fn asked(&self, text: &str) -> usize {
        self.shared.log.lock().unwrap().requests.iter().filter(|request| request.to_string().contains(text)).count()
    }
}

impl Drop for Archive {
    fn drop(&mut self) {
        self.serving.abort();
    }
}

fn matches(filters: &[Filter], event: &Event) -> bool {
    filters.iter().any(|filter| filter.match_event(event, MatchEventOptions::new()))
}

impl Shared {
    fn add(&self, event: Event) {
        let events = &mut self.log.lock().unwrap().events;
        if !events.contains(&event) {
            events.insert(events.partition_point(|other| other.created_at <= event.created_at), event.clone());
            let _ = self.news.send(Some(event));
        }
    }

    async fn serve(self, mut client: TcpStream) -> Option<()> {
        client.set_nodelay(true).ok()?;
        self.log.lock().unwrap().connections += 1;
        let mut head = [0; 2048];
        client.peek(&mut head).await.ok()?;
        if crate::holds(&head, b"application/nostr+json") {
            let (_, document) = (client.read(&mut head).await.ok()?, self.habits.document);
            let answer =
                format!("HTTP/1.1 200 OK\r\nConnection: close\r\nContent-Length: {}\r\n\r\n{document}", document.len());
            return client.write_all(answer.as_bytes()).await.ok();
        }
        let mut socket = tokio_tungstenite::accept_async(client).await.ok()?;
        if self.habits.refusal.is_some() {
            socket.send(json!(["AUTH", "challenge"]).to_string().into()).await.ok()?;
        }
        let (mut news, mut open) = (self.news.subscribe(), Vec::new());
        loop {
            let answers = tokio::select! {
                message = socket.next() => match serde_json::from_slice(&message?.ok()?.into_data()) {
                    Ok(request) => self.answer(request, &mut open),
                    Err(_) => continue,
                },
                event = news.recv() => {
                    let event = event.ok()??;
                    let listening = open.iter().filter(|(_, filters)| matches(filters, &event));
                    listening.map(|(id, _)| json!(["EVENT", id, event])).collect()
                }
            };
            if !answers.is_empty() && !self.habits.delay.is_zero() {
                tokio::time::sleep(self.habits.delay).await;
            }
            for answer in answers {
                socket.feed(answer.to_string().into()).await.ok()?;
            }
            socket.flush().await.ok()?;
        }
    }

    fn answer(&self, request: Vec<Value>, open: &mut Vec<(Value, Vec<Filter>)>) -> Vec<Value> {
        self.log.lock().unwrap().requests.push(json!(request));
        let id = &request[1];
        let mut filters: Vec<Filter> =
            request[2..].iter().map(|json| serde_json::from_value(json.clone()).unwrap()).collect();
        if self.habits.searching == Searching::Ignored {
            filters.iter_mut().for_each(|filter| filter.search = None);
        }
        if self.habits.ignores_filters {
            filters.fill(Filter::new());
        }
        let count = |filters| self.log.lock().unwrap().events.iter().filter(|event| matches(filters, event)).count();
        match (request[0].as_str().unwrap(), self.habits.counting) {
            ("EVENT", _) if self.habits.refusal.is_some() => vec![json!(["OK", id["id"], false, self.habits.refusal])],
            ("REQ" | "COUNT", _) if self.habits.refusal.is_some() => vec![json!(["CLOSED", id, self.habits.refusal])],
            ("EVENT", _) => {
                self.add(serde_json::from_value(id.clone()).unwrap());
                vec![json!(["OK", id["id"], true, ""])]
            }
            ("REQ", _) if self.habits.searching == Searching::Refused && filters[0].search.is_some() => {
                vec![json!(["CLOSED", id, "bad filter"])]
            }
            ("REQ", _) => {
                let (log, most) =
                    (self.log.lock().unwrap(), filters[0].limit.unwrap_or(usize::MAX).min(self.habits.cut));
                let end =
                    log.events.partition_point(|event| filters[0].until.is_none_or(|until| event.created_at <= until));
                let found = log.events[..end].iter().rev().filter(|event| matches(&filters, event)).take(most);
                let answers = found.map(|event| json!(["EVENT", id, event])).chain([json!(["EOSE", id])]).collect();
                open.push((id.clone(), filters));
                answers
            }
            ("COUNT", Counting::Union) => vec![json!(["COUNT", id, { "count": count(&filters) }])],
            ("COUNT", Counting::FirstFilter) => vec![json!(["COUNT", id, { "count": count(&filters[..1]) }])],
            ("COUNT", Counting::Guess(count)) => vec![json!(["COUNT", id, { "count": count, "approximate": true }])],
            ("COUNT", Counting::Refused) => vec![json!(["CLOSED", id, "unsupported: no counting here"])],
            _ => {
                open.retain(|(other, _)| other != id);
                Vec::new()
            }
        }
    }
}
