//! A real relay, with the limits of public ones, behind a line that can be cut. It records each event that it is offered.

use std::{
    net::SocketAddr,
    sync::{Arc, Mutex},
};

use nostr::{Event, Filter, util::BoxedFuture};
use nostr_relay_builder::{
    LocalRelay, RelayBuilder,
    builder::{PolicyResult, RateLimit, RelayBuilderNip42, WritePolicy},
    prelude::{MemoryDatabase, MemoryDatabaseOptions, NostrDatabase},
};
use tokio::{
    io::{AsyncReadExt, AsyncWriteExt},
    net::{TcpListener, TcpStream},
    task::JoinHandle,
};

pub use crate::gate::Limits;
use crate::{
    eventually, free_port,
    gate::{Faults, Gate, Traffic},
};

#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub enum Mood {
    #[default]
    Willing,
    Refusing(&'static str),
    /// Closes each connection at once.
    Down,
    /// Takes the connection and says nothing.
    Silent,
    /// Stores an event, and the line dies before the OK.
    LosingAnswers,
}

#[derive(Debug, Default)]
struct Log {
    mood: Mood,
    connections: usize,
    /// Connections up to this number stay open and carry nothing.
    dead_up_to: usize,
    stored: Vec<Event>,
}

#[derive(Debug, Clone, Default)]
struct Shared(Arc<Mutex<Log>>);

impl WritePolicy for Shared {
    fn admit_event<'a>(&'a self, event: &'a Event, _: &'a SocketAddr) -> BoxedFuture<'a, PolicyResult> {
        let mut log = self.0.lock().unwrap();
        let result = if let Mood::Refusing(reason) = log.mood {
            PolicyResult::Reject(reason.to_owned())
        } else {
            if !log.stored.contains(event) {
                log.stored.push(event.clone());
            }
            PolicyResult::Accept
        };
        Box::pin(async { result })
    }
}

pub struct Relay {
    pub url: String,
    shared: Shared,
    relay: LocalRelay,
    database: MemoryDatabase,
    gate: Gate,
    line: JoinHandle<()>,
}

impl Relay {
    pub async fn start(mood: Mood) -> Self {
        Self::built(mood, Limits::default(), RelayBuilder::default).await
    }

    pub async fn with(limits: Limits) -> Self {
        Self::built(Mood::Willing, limits, RelayBuilder::default).await
    }

    /// It serves and takes nothing before a NIP-42 sign-in.
    pub async fn demanding_sign_in() -> Self {
        Self::built(Mood::Willing, Limits::default(), || RelayBuilder::default().nip42(RelayBuilderNip42::default()))
            .await
    }

    async fn built(mood: Mood, limits: Limits, builder: fn() -> RelayBuilder) -> Self {
        let shared = Shared(Arc::new(Mutex::new(Log { mood, ..Log::default() })));
        let listener = TcpListener::bind("127.0.0.1:0").await.unwrap();
        let url = format!("ws://{}/", listener.local_addr().unwrap());
        let database = MemoryDatabase::with_opts(MemoryDatabaseOptions { events: true, max_events: Some(75_000) });
        let (relay, port) = eventually("a free port", async || {
            let port = free_port();
            let limit = RateLimit { notes_per_minute: 6000, ..RateLimit::default() };
            let builder = builder().port(port).rate_limit(limit).max_filter_limit(500).write_policy(shared.clone());
            let relay = LocalRelay::new(builder.database(database.clone()));
            relay.run().await.is_ok().then_some((relay, port))
        })
        .await;
        let gate = Gate::before(port, limits, None).await;
        let (log, port) = (shared.clone(), gate.port);
        let line = tokio::spawn(async move {
            while let Ok((client, _)) = listener.accept().await {
                tokio::spawn(carry(client, port, log.clone()));
            }
        });
        Self { url, shared, relay, database, gate, line }
    }

    pub fn set(&self, mood: Mood) {
        self.shared.0.lock().unwrap().mood = mood;
    }

    pub fn faults<T>(&self, change: impl FnOnce(&mut Faults) -> T) -> T {
        self.gate.faults(change)
    }

    /// Stores the events that [`Faults::delays`] has held up, unless newer versions have come meanwhile.
    pub async fn release_delayed(&self) {
        for event in self.faults(|faults| std::mem::take(&mut faults.delayed)) {
            self.database.save_event(&event).await.unwrap();
        }
    }

    /// What it would serve now.
    pub async fn held(&self, kind: u16) -> Vec<Event> {
        self.database.query(Filter::new().kind(kind.into())).await.unwrap().to_vec()
    }

    /// As after losing everything, or after a return to an old backup.
    pub async fn hold_only(&self, events: &[Event]) {
        self.database.wipe().await.unwrap();
        for event in events {
            self.database.save_event(event).await.unwrap();
        }
    }

    /// As when the computer has slept: neither end hears that the open connections are gone.
    pub fn forget_connections(&self) {
        let mut log = self.shared.0.lock().unwrap();
        log.dead_up_to = log.connections;
    }

    pub fn traffic(&self) -> Traffic {
        self.gate.traffic()
    }

    /// As another client would have, at the event's time and past the limits.
    pub async fn publish(&self, event: &Event) {
        let client = nostr_sdk::Client::default();
        client.add_relay(self.relay.url().await).await.unwrap();
        client.connect().await;
        assert!(client.send_event(event).await.unwrap().failed.is_empty());
    }

    pub fn connections(&self) -> usize {
        self.shared.0.lock().unwrap().connections
    }

    /// Every distinct event of this kind that was ever accepted, replaced and deleted ones included.
    pub fn received(&self, kind: u16) -> Vec<Event> {
        self.shared.0.lock().unwrap().stored.iter().filter(|event| event.kind.as_u16() == kind).cloned().collect()
    }

    #[track_caller]
    pub fn only(&self, kind: u16) -> Event {
        let mut events = self.received(kind);
        assert_eq!(events.len(), 1, "events of kind {kind}: {events:?}");
        events.remove(0)
    }

    /// The `nth` event of this kind, counting from 0, once it has come.
    pub async fn next(&self, kind: u16, nth: usize) -> Event {
        eventually(&format!("event {nth} of kind {kind}"), async || self.received(kind).get(nth).cloned()).await
    }
}

impl Drop for Relay {
    fn drop(&mut self) {
        self.line.abort();
        self.relay.shutdown();
    }
}

async fn carry(mut client: TcpStream, relay_port: u16, log: Shared) -> std::io::Result<()> {
    let mood = || log.0.lock().unwrap().mood;
    let number = {
        let mut log = log.0.lock().unwrap();
        log.connections += 1;
        log.connections
    };
    let is_dead = || log.0.lock().unwrap().dead_up_to >= number;
    match mood() {
        Mood::Down => return Ok(()),
        Mood::Silent => return client.read_to_end(&mut Vec::new()).await.map(drop),
        _ => {}
    }
    let mut relay = TcpStream::connect(("127.0.0.1", relay_port)).await?;
    client.set_nodelay(true).and(relay.set_nodelay(true))?;
    let (mut up, mut down) = ([0; 8192], [0; 8192]);
    loop {
        tokio::select! {
            read = client.read(&mut up) => match read? {
                0 => return Ok(()),
                _ if is_dead() => {}
                length => relay.write_all(&up[..length]).await?,
            },
            read = relay.read(&mut down) => match &down[..read?] {
                [] => return Ok(()),
                _ if is_dead() => {}
                answer if mood() == Mood::LosingAnswers && crate::holds(answer, b"[\"OK\"") => return Ok(()),
                answer => client.write_all(&without_blocked(answer)).await?,
            },
        }
    }
}

/// The library calls every refusal `blocked`. This keeps the frame's length.
fn without_blocked(answer: &[u8]) -> Vec<u8> {
    let (mut answer, from) = (answer.to_vec(), b"blocked: rate-limited");
    if let Some(start) = answer.windows(from.len()).position(|window| window == from) {
        answer[start..start + from.len()].copy_from_slice(b"rate-limited: for now");
    }
    answer
}

pub fn tags(event: &Event) -> Vec<Vec<&str>> {
    event.tags.iter().map(|tag| tag.as_slice().iter().map(String::as_str).collect()).collect()
}

#[track_caller]
pub fn assert_tags(event: &Event, expected: &[&[&str]]) {
    let (mut found, mut expected) = (tags(event), expected.to_vec());
    found.sort();
    expected.sort();
    assert_eq!(found, expected);
}

/// The first value of each tag with this name.
pub fn values<'a>(event: &'a Event, name: &str) -> Vec<&'a str> {
    tags(event).into_iter().filter(|tag| tag[0] == name).filter_map(|tag| tag.get(1).copied()).collect()
}

/// One field, such as `dim`, of each `imeta` in order.
pub fn imeta<'a>(event: &'a Event, field: &str) -> Vec<&'a str> {
    let elements = tags(event).into_iter().filter(|tag| tag[0] == "imeta").flatten();
    elements.filter_map(|element| element.strip_prefix(field)?.strip_prefix(' ')).collect()
}
