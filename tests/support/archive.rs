//! A relay, apart from the library's, that is filled at once and has the limits and habits of real ones.
//! It keeps everything: old versions, deleted events and forgeries too.

use std::{
    slice::from_ref,
    sync::{Arc, Mutex},
    time::Duration,
};

use futures_util::{SinkExt, StreamExt};
use negentropy::{Id, Negentropy, NegentropyStorageVector};
use nostr::{Event, Filter, filter::MatchEventOptions};
use serde_json::{Value, json};
use tokio::{
    net::{TcpListener, TcpStream},
    sync::broadcast,
    task::{JoinHandle, JoinSet},
};

use crate::gate::{Gate, Limits, Traffic};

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
    /// With CLOSED.
    Refused,
    /// With only a NOTICE.
    Noticed,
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
    /// Before each follow list of an answer that holds several, until [`Archive::hurry`].
    pub list_delay: Duration,
    /// It asks who is there, and then gives this as its reason for refusing everything.
    pub refusal: Option<&'static str>,
    /// It answers each request with all that it has.
    pub ignores_filters: bool,
    /// Its NIP-11 document, in place of one that states its limits.
    pub document: &'static str,
    pub limits: Limits,
}

impl From<Limits> for Habits {
    fn from(limits: Limits) -> Self {
        Self { limits, ..Self::default() }
    }
}

impl Default for Habits {
    fn default() -> Self {
        Self {
            counting: Counting::Union,
            cut: 500,
            searching: Searching::Noticed,
            delay: Duration::ZERO,
            list_delay: Duration::ZERO,
            refusal: None,
            ignores_filters: false,
            document: "",
            limits: Limits::default(),
        }
    }
}

#[derive(Default)]
struct Log {
    /// Oldest first.
    events: Vec<Event>,
    requests: Vec<Value>,
    is_hurried: bool,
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
    gate: Gate,
    serving: JoinHandle<()>,
}

impl Archive {
    pub async fn of(events: impl IntoIterator<Item = Event>) -> Self {
        Self::with(Habits::default(), events).await
    }

    pub async fn with(habits: Habits, events: impl IntoIterator<Item = Event>) -> Self {
        let listener = TcpListener::bind("127.0.0.1:0").await.unwrap();
        let limits = Limits { searches: habits.searching != Searching::Noticed, ..habits.limits };
        let document = Some(habits.document).filter(|document| !document.is_empty());
        let gate = Gate::before(listener.local_addr().unwrap().port(), limits, document).await;
        let url = format!("ws://127.0.0.1:{}/", gate.port);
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
        Self { url, shared, gate, serving }
    }

    pub fn add(&self, event: &Event) {
        self.shared.add(event.clone());
    }

    pub fn hurry(&self) {
        self.shared.log.lock().unwrap().is_hurried = true;
    }

    pub fn hang_up(&self) {
        let _ = self.shared.news.send(None);
    }

    /// Oldest first.
    pub fn of_kind(&self, kind: u16) -> Vec<Event> {
        self.shared.log.lock().unwrap().events.iter().filter(|event| event.kind.as_u16() == kind).cloned().collect()
    }

    pub fn connections(&self) -> usize {
        self.gate.connections()
    }

    pub fn traffic(&self) -> Traffic {
        self.gate.traffic()
    }

    /// Gives what has been counted, and counts anew.
    pub fn take_traffic(&self) -> Traffic {
        self.gate.take_traffic()
    }

    /// Every message within its limits, in order.
    pub fn messages(&self) -> Vec<Value> {
        self.shared.log.lock().unwrap().requests.clone()
    }

    /// How many messages within its limits held this text, such as `"REQ"`.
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

    async fn serve(self, client: TcpStream) -> Option<()> {
        client.set_nodelay(true).ok()?;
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
            let is_list = |answer: &Value| answer[2]["kind"] == 3;
            let is_slow = !self.habits.list_delay.is_zero() && answers.iter().filter(|one| is_list(one)).count() > 1;
            for answer in answers {
                if is_slow && is_list(&answer) && !self.log.lock().unwrap().is_hurried {
                    socket.flush().await.ok()?;
                    tokio::time::sleep(self.habits.list_delay).await;
                }
                socket.feed(answer.to_string().into()).await.ok()?;
            }
            socket.flush().await.ok()?;
        }
    }

    fn answer(&self, request: Vec<Value>, open: &mut Vec<(Value, Vec<Filter>)>) -> Vec<Value> {
        self.log.lock().unwrap().requests.push(json!(request));
        let id = &request[1];
        let mut filters: Vec<Filter> = request[2..]
            .iter()
            .filter(|json| json.is_object())
            .map(|json| serde_json::from_value(json.clone()).unwrap())
            .collect();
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
            ("REQ", _)
                if self.habits.searching == Searching::Refused
                    && filters.iter().any(|filter| filter.search.is_some()) =>
            {
                vec![json!(["CLOSED", id, "bad filter"])]
            }
            ("REQ", _) => {
                let found = filters.iter().flat_map(|filter| self.newest(filter, id));
                let answers = found.chain([json!(["EOSE", id])]).collect();
                open.push((id.clone(), filters));
                answers
            }
            ("NEG-OPEN" | "NEG-MSG", _) => vec![json!(["NEG-MSG", id, self.reconcile(&request)])],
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

    fn newest(&self, filter: &Filter, request: &Value) -> Vec<Value> {
        let (log, most) = (self.log.lock().unwrap(), filter.limit.unwrap_or(usize::MAX).min(self.habits.cut));
        let start = log.events.partition_point(|event| filter.since.is_some_and(|since| event.created_at < since));
        let end = log.events.partition_point(|event| filter.until.is_none_or(|until| event.created_at <= until));
        let found = log.events[start.min(end)..end].iter().rev().filter(|event| matches(from_ref(filter), event));
        found.take(most).map(|event| json!(["EVENT", request, event])).collect()
    }

    /// One turn of NIP-77.
    fn reconcile(&self, request: &[Value]) -> String {
        let (log, mut items) = (self.log.lock().unwrap(), NegentropyStorageVector::new());
        let opening = log.requests.iter().rfind(|earlier| earlier[0] == "NEG-OPEN" && earlier[1] == request[1]);
        let filter: Filter = serde_json::from_value(opening.unwrap()[2].clone()).unwrap();
        for event in log.events.iter().filter(|event| matches(from_ref(&filter), event)) {
            items.insert(event.created_at.as_secs(), Id::from_byte_array(event.id.to_bytes())).unwrap();
        }
        items.seal().unwrap();
        let message = hex::decode(request.last().unwrap().as_str().unwrap()).unwrap();
        hex::encode(Negentropy::owned(items, 500_000).unwrap().reconcile(&message).unwrap())
    }
}
