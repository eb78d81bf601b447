//! A conversation with one relay. The only module that knows the nostr-sdk client.

use std::{
    sync::{Arc, OnceLock},
    time::Duration,
};

use futures_util::{
    FutureExt, StreamExt, TryStreamExt,
    future::{BoxFuture, Shared},
    stream::FuturesUnordered,
};
use nostr::{Event, Filter};
use nostr_relay_pool::relay::{Error, RelayLimits, ReqExitPolicy};
use nostr_sdk::{Client, ClientOptions, Relay, RelayOptions};
use tokio::time::{Instant, timeout, timeout_at};
use url::Url;

use super::{
    http::{network, silent},
    install_tls,
    policy::{NamedBy, Reach},
    quoted, root_cause,
};
use crate::{Failure, Result};

/// With the client's own 10 s wait for OK, these keep any silence under 20 s.
const CONNECT: Duration = Duration::from_secs(5);
const QUERY: Duration = Duration::from_secs(4);
/// After one relay has answered a look-up, how long the others get.
const STRAGGLERS: Duration = Duration::from_millis(1500);
/// Room for the longest post that the composer allows.
const MAX_EVENT_BYTES: u32 = 1_000_000;

/// The client closes the socket when the last clone goes.
type Connection = Arc<(Client, Relay)>;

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
    connection: Shared<BoxFuture<'static, Result<Connection>>>,
    broken: Arc<OnceLock<Failure>>,
}

impl RelayLink {
    pub fn new(url: &str, reach: Reach) -> Self {
        let connection = connect(url.to_owned(), reach).boxed().shared();
        Self { url: url.to_owned(), connection, broken: Arc::default() }
    }

    pub async fn connected(&self) -> Result<()> {
        self.relay().await.map(drop)
    }

    pub async fn send(&self, event: &Event) -> Reply {
        let sent = match self.relay().await {
            Ok(connection) => connection.1.send_event(event).await,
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
        let connection = self.relay().await?;
        let relay = &connection.1;
        // A request each: some relays read only the first filter of several.
        let answers = futures_util::future::try_join_all(filters.into_iter().map(|filter| async move {
            // The client ends a stream quietly when its own time is up, so ours must be up first.
            let mut events =
                relay.stream_events(filter, QUERY * 30, ReqExitPolicy::ExitOnEOSE).await.map_err(|e| failure(&e))?;
            let mut found = Vec::new();
            while let Some(event) =
                timeout(QUERY, events.try_next()).await.map_err(|_| silent())?.map_err(|e| failure(&e))?
            {
                found.push(event);
            }
            Ok::<_, Failure>(found)
        }));
        let events = answers.await?.concat();
        if relay.is_connected() { Ok(events) } else { Err(failure(&Error::NotConnected)) }
    }

    async fn relay(&self) -> Result<Connection> {
        match self.broken.get() {
            Some(failure) => Err(failure.clone()),
            None => self.connection.clone().await,
        }
    }
}

/// What the relays hold, without waiting long for the slow ones. `None` if none answered.
pub async fn ask_all(links: &[RelayLink], filters: &[Filter]) -> Option<Vec<Event>> {
    let mut answers: FuturesUnordered<_> = links.iter().map(|link| link.fetch(filters.to_vec())).collect();
    let (mut found, mut deadline) = (Vec::new(), None);
    while let Some(answer) = match deadline {
        None => answers.next().await,
        Some(deadline) => timeout_at(deadline, answers.next()).await.unwrap_or_default(),
    } {
        if let Ok(events) = answer {
            found.extend(events);
            deadline.get_or_insert(Instant::now() + STRAGGLERS);
        }
    }
    deadline.map(|_| found)
}

async fn connect(url: String, reach: Reach) -> Result<Connection> {
    reach.check(&Url::parse(&url).map_err(network)?, NamedBy::User)?;
    install_tls();
    // Signing in would tell a relay who is reading.
    let client = Client::builder().opts(ClientOptions::new().automatic_authentication(false)).build();
    let mut limits = RelayLimits::default();
    limits.events.max_size = Some(MAX_EVENT_BYTES);
    let options = RelayOptions::new().reconnect(false).verify_subscriptions(true).limits(limits);
    client.pool().add_relay(&url, options).await.map_err(network)?;
    let relay = client.relay(&url).await.map_err(network)?;
    relay.try_connect(CONNECT).await.map_err(|error| failure(&error))?;
    Ok(Arc::new((client, relay)))
}

fn failure(error: &Error) -> Failure {
    match error {
        Error::NotConnected | Error::PrematureExit => network("it closed the connection"),
        Error::RelayMessage(reason) => network(quoted(reason)),
        other => network(quoted(&root_cause(other))),
    }
}
