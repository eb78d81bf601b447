//! A conversation with one relay. The only module that knows the nostr-sdk client.

mod counting;
mod dispatcher;
mod listening;
mod pace;
mod paging;
mod pool;
mod querying;
mod reconciling;
mod refusal;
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
    future::{BoxFuture, Shared},
};
use nostr::{Event, Filter, filter::MatchEventOptions};
use nostr_relay_pool::relay::Error;
use nostr_sdk::{Client, ClientOptions, Relay, RelayOptions};
use tokio::{sync::OnceCell, time::sleep};
use tokio_util::task::AbortOnDropHandle;
use url::Url;

pub use self::{
    counting::{Precision, Tally, count},
    listening::pack,
    paging::{PAGE, Pages, read_pages},
    pool::Pool,
    refusal::{asks_to_slow_down, is_final, is_passing},
    several::{any_success, ask_all, without_pausing, without_stragglers},
    sign_in::SignIn,
};
use self::{dispatcher::Dispatcher, pace::Pace, transport::Transport};
use super::{gateway::Gateway, http::network, policy::NamedBy, quoted, root_cause};
use crate::{Failure, Result};

/// With the client's own 10 s wait for OK, these keep any silence under 20 s.
const CONNECT: Duration = Duration::from_secs(5);
const QUERY: Duration = Duration::from_secs(4);
/// In one answer, or from one subscription within a minute.
const MOST_EVENTS: usize = 5000;
const MOST_BYTES: usize = 32_000_000;

/// The client closes the socket when it is dropped.
struct Connection {
    relay: Relay,
    dispatcher: Dispatcher,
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
    pace: Arc<Pace>,
    sign_in: Option<SignIn>,
}

impl RelayLink {
    pub fn new(url: &str, gateway: &Gateway, named_by: NamedBy) -> Self {
        // In a task of its own, so that it goes on when the first to ask gives up.
        let (address, gateway) = (url.to_owned(), gateway.clone());
        let connecting =
            async move { AbortOnDropHandle::new(tokio::spawn(connect(address, gateway, named_by))).await? };
        Self {
            url: url.to_owned(),
            connection: connecting.boxed().shared(),
            broken: Arc::default(),
            pace: Pace::of(url),
            sign_in: None,
        }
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
        let connection = match self.connection().await {
            Ok(connection) => connection,
            Err(failure) => return Reply::Unanswered(failure),
        };
        let mut notices = connection.dispatcher.refusals.subscribe();
        let noticed = async {
            notices.changed().await.ok()?;
            // It may be about another request, and then an OK still comes.
            sleep(QUERY).await;
            Some(notices.borrow().clone())
        };
        let sent = tokio::select! {
            sent = connection.relay.send_event(event) => sent,
            Some(notice) = noticed => Err(Error::RelayMessage(notice)),
        };
        match sent {
            Ok(_) => Reply::Accepted,
            Err(Error::RelayMessage(said)) => match refusal::reason(&said) {
                // Some relays say false to an event that they hold already.
                reason if reason.starts_with("duplicate") => Reply::Accepted,
                reason if reason.is_empty() => Reply::Refused("no reason given".into()),
                reason => Reply::Refused(reason),
            },
            Err(error) => Reply::Unanswered(self.broken.get_or_init(|| failure(&error)).clone()),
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
    Ok(Arc::new(Connection {
        relay,
        dispatcher,
        ignores_counts: AtomicBool::new(false),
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
        Error::RelayMessage(reason) => refusal::refusal(reason),
        other => network(quoted(&root_cause(other))),
    }
}
