//! A conversation with one relay. The only module that knows the nostr-sdk client.

mod counting;
mod paging;
mod pool;
mod requests;
mod several;
mod sign_in;
mod transport;

use std::{
    sync::{
        Arc, OnceLock,
        atomic::{AtomicBool, Ordering::Relaxed},
    },
    time::Duration,
};

use futures_util::{
    FutureExt,
    future::{BoxFuture, Shared, try_join_all},
};
use nostr::{Event, Filter, filter::MatchEventOptions};
use nostr_relay_pool::relay::Error;
use nostr_sdk::{Client, ClientOptions, Relay, RelayOptions};
use tokio::{
    sync::{OnceCell, Semaphore},
    time::{Instant, timeout},
};
use tokio_util::task::AbortOnDropHandle;
use url::Url;

pub use self::{
    counting::{Precision, Tally, count},
    paging::read_pages,
    pool::Pool,
    requests::{is_final, is_passing},
    several::{any_success, ask_all},
    sign_in::SignIn,
};
use self::{
    requests::{Dispatcher, Request, Response, refusal},
    transport::Transport,
};
use super::{
    gateway::Gateway,
    http::{network, silent},
    policy::NamedBy,
    quoted, root_cause,
};
use crate::{Failure, Result};

/// With the client's own 10 s wait for OK, these keep any silence under 20 s.
const CONNECT: Duration = Duration::from_secs(5);
const QUERY: Duration = Duration::from_secs(4);
const WHOLE_QUERY: Duration = Duration::from_secs(60);
/// Short, since many relays never answer one.
const COUNT: Duration = Duration::from_secs(2);
/// Relays commonly allow 20 subscriptions, and live ones need their share.
const QUERIES_AT_ONCE: usize = 6;
/// In one answer, or from one subscription within [`FLOOD`].
const MOST_EVENTS: usize = 5000;
const MOST_BYTES: usize = 32_000_000;
const FLOOD: Duration = Duration::from_secs(60);

/// The client closes the socket when it is dropped.
struct Connection {
    relay: Relay,
    dispatcher: Dispatcher,
    turns: Semaphore,
    ignores_counts: AtomicBool,
    /// Whether it answered its first query. If not, nobody waits for it again.
    answers: OnceLock<bool>,
    /// A query went unanswered, and nothing else came meanwhile.
    seems_dead: AtomicBool,
    signed_in: OnceCell<()>,
    _client: Client,
    _closing: AbortOnDropHandle<()>,
}

pub enum Reply {
    Accepted,
    Refused(String),
    /// The event left, and the relay may or may not have it.
    Unanswered(Failure),
}

/// Connects on first use, and once only: after a failure, every later use fails at once.
#[derive(Clone)]
pub struct RelayLink {
    pub url: String,
    connection: Shared<BoxFuture<'static, Result<Arc<Connection>>>>,
    broken: Arc<OnceLock<Failure>>,
    sign_in: Option<SignIn>,
}

impl RelayLink {
    pub fn new(url: &str, gateway: &Gateway, named_by: NamedBy) -> Self {
        // In a task of its own, so that it goes on when the first to ask gives up.
        let (address, gateway) = (url.to_owned(), gateway.clone());
        let connecting =
            async move { AbortOnDropHandle::new(tokio::spawn(connect(address, gateway, named_by))).await? };
        Self { url: url.to_owned(), connection: connecting.boxed().shared(), broken: Arc::default(), sign_in: None }
    }

    pub async fn connected(&self) -> Result<()> {
        self.connection().await.map(drop)
    }

    /// For good, also for every clone.
    pub fn hang_up(&self) {
        self.broken.get_or_init(|| network("the connection was closed"));
        if let Some(Ok(open)) = self.connection.peek() {
            open.relay.disconnect();
        }
    }

    pub async fn send(&self, event: &Event) -> Reply {
        let reply = self.offer(event).await;
        let Reply::Refused(reason) = &reply else { return reply };
        match self.sign_in_after(reason).await {
            None => reply,
            Some(Ok(())) => self.offer(event).await,
            Some(Err(why)) => Reply::Refused(why.message),
        }
    }

    async fn offer(&self, event: &Event) -> Reply {
        let sent = match self.connection().await {
            Ok(connection) => connection.relay.send_event(event).await,
            Err(failure) => return Reply::Unanswered(failure),
        };
        match sent {
            Ok(_) => Reply::Accepted,
            // Some relays say false to an event that they hold already.
            Err(Error::RelayMessage(reason)) if reason.starts_with("duplicate") => Reply::Accepted,
            Err(Error::RelayMessage(reason)) if reason.trim().is_empty() => Reply::Refused("no reason given".into()),
            Err(Error::RelayMessage(reason)) => Reply::Refused(quoted(&reason)),
            Err(error) => Reply::Unanswered(self.broken.get_or_init(|| failure(&error)).clone()),
        }
    }

    /// Stored events that match, with their signatures checked. An error unless the relay finished its answer.
    pub async fn fetch(&self, filters: Vec<Filter>) -> Result<Vec<Event>> {
        // A request each: some relays read only the first filter of several.
        Ok(try_join_all(filters.iter().map(|filter| self.fetch_one(filter))).await?.concat())
    }

    /// NIP-45, and whether the number is an estimate. `None` from a relay that does not count.
    pub async fn count(&self, filter: Filter) -> Option<(u32, bool)> {
        let connection = self.connection().await.ok()?;
        let _turn = connection.turns.acquire().await;
        if connection.ignores_counts.load(Relaxed) {
            return None;
        }
        let mut request = Request::count(&connection.relay, &connection.dispatcher, filter).ok()?;
        let response =
            timeout(COUNT, request.next()).await.inspect_err(|_| connection.ignores_counts.store(true, Relaxed));
        if let Ok(Ok(Response::Count { count, approximate })) = response { Some((count, approximate)) } else { None }
    }

    /// Hands over what matches, stored or new, until the subscription ends.
    pub async fn listen(&self, filter: Filter, mut take: impl FnMut(Vec<Event>)) -> Result<()> {
        let Err(why) = self.subscribe(&filter, &mut take).await else { return Ok(()) };
        self.sign_in_after(&why.message).await.unwrap_or(Err(why))?;
        self.subscribe(&filter, &mut take).await
    }

    async fn subscribe(&self, filter: &Filter, take: &mut impl FnMut(Vec<Event>)) -> Result<()> {
        let connection = self.connection().await?;
        let mut request = Request::subscribe(&connection.relay, &connection.dispatcher, filter.clone())?;
        let (mut since, mut count, mut bytes) = (Instant::now(), 0, 0);
        loop {
            let first = request.next().await?;
            let (mut events, mut closed) = (Vec::new(), None);
            for response in std::iter::once(first).chain(std::iter::from_fn(|| request.next_now())).take(MOST_EVENTS) {
                match response {
                    Response::Event(event) if is_asked_for(filter, &event) => events.push(*event),
                    Response::Closed(reason) => closed = Some(refusal(&reason)),
                    _ => {}
                }
            }
            if since.elapsed() > FLOOD {
                (since, count, bytes) = (Instant::now(), 0, 0);
            }
            (count, bytes) = (count + events.len(), bytes + events.iter().map(weight).sum::<usize>());
            if count > MOST_EVENTS || bytes > MOST_BYTES {
                return Err(network("it sends more than Matinee takes"));
            }
            take(events);
            closed.map_or(Ok(()), Err)?;
        }
    }

    /// It has failed, and a new link may do better.
    pub fn is_spent(&self) -> bool {
        let is_over = |opened: &Result<Arc<Connection>>| {
            !opened.as_ref().is_ok_and(|open| {
                open.relay.is_connected() && open.answers.get() != Some(&false) && !open.seems_dead.load(Relaxed)
            })
        };
        self.broken.get().is_some() || self.connection.peek().is_some_and(is_over)
    }

    async fn fetch_one(&self, filter: &Filter) -> Result<Vec<Event>> {
        let ask = || {
            timeout(WHOLE_QUERY, self.stored(filter))
                .map(|answer| answer.unwrap_or_else(|_| Err(network("it is too slow"))))
        };
        match ask().await {
            Err(why) => self.sign_in_after(&why.message).await.unwrap_or(Err(why))?,
            found => return found,
        }
        ask().await
    }

    async fn stored(&self, filter: &Filter) -> Result<Vec<Event>> {
        let connection = self.connection().await?;
        let _turn = connection.turns.acquire().await;
        if connection.answers.get() == Some(&false) {
            return Err(silent());
        }
        let mut request = Request::subscribe(&connection.relay, &connection.dispatcher, filter.clone())?;
        let (mut found, mut bytes) = (Vec::new(), 0);
        while found.len() < MOST_EVENTS && bytes < MOST_BYTES {
            let heard = connection.dispatcher.heard();
            let response = timeout(QUERY, request.next()).await;
            connection.seems_dead.fetch_or(response.is_err() && connection.dispatcher.heard() == heard, Relaxed);
            connection.answers.get_or_init(|| response.is_ok());
            match response.map_err(|_| silent())?? {
                Response::Event(event) if is_asked_for(filter, &event) => {
                    bytes += weight(&event);
                    found.push(*event);
                }
                Response::EndOfStored => break,
                Response::Closed(reason) => return Err(refusal(&reason)),
                _ => {}
            }
        }
        Ok(found)
    }

    async fn connection(&self) -> Result<Arc<Connection>> {
        let is_whole = || self.broken.get().cloned().map_or(Ok(()), Err);
        is_whole()?;
        self.connection.clone().await.and_then(|open| is_whole().map(|()| open))
    }
}

/// About how many bytes it takes to hold.
pub fn weight(event: &Event) -> usize {
    event.content.len() + event.tags.iter().flat_map(|tag| tag.as_slice()).map(String::len).sum::<usize>()
}

/// Relays search in their own ways, so the words are for the caller to judge.
fn is_asked_for(filter: &Filter, event: &Event) -> bool {
    filter.match_event(event, MatchEventOptions::new().nip50(false))
}

async fn connect(url: String, gateway: Gateway, named_by: NamedBy) -> Result<Arc<Connection>> {
    gateway.reach.check(&Url::parse(&url).map_err(network)?, named_by)?;
    // Tor takes seconds to build a circuit.
    let (dispatcher, patience) =
        (Dispatcher::default(), if gateway.proxy()?.is_some() { CONNECT * 2 } else { CONNECT });
    let builder =
        Client::builder().websocket_transport(Transport { gateway, named_by, dispatcher: dispatcher.clone() });
    // Which relays may learn who is reading is for `sign_in` to decide.
    let client = builder.opts(ClientOptions::new().automatic_authentication(false)).build();
    client.pool().add_relay(&url, RelayOptions::new().reconnect(false)).await.map_err(network)?;
    let relay = client.relay(&url).await.map_err(network)?;
    let closing = AbortOnDropHandle::new(tokio::spawn(dispatcher.clone().close_after(relay.notifications())));
    let connected = relay.try_connect(patience).await.map_err(|error| failure(&error));
    connected.inspect_err(|why| tracing::info!("{url} was not reached: {why}"))?;
    let (turns, ignores_counts) = (Semaphore::new(QUERIES_AT_ONCE), AtomicBool::new(false));
    Ok(Arc::new(Connection {
        relay,
        dispatcher,
        turns,
        ignores_counts,
        answers: OnceLock::new(),
        seems_dead: AtomicBool::new(false),
        signed_in: OnceCell::new(),
        _client: client,
        _closing: closing,
    }))
}

fn failure(error: &Error) -> Failure {
    match error {
        Error::NotConnected | Error::PrematureExit => network("it closed the connection"),
        Error::RelayMessage(reason) => network(quoted(reason)),
        other => network(quoted(&root_cause(other))),
    }
}
