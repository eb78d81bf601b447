//! Practice mode's own relay and media server, on loopback, with their data on disk.

mod landscape;
mod media_server;
mod removing_samples;
mod samples;
mod script;

use std::{
    fs,
    net::Ipv4Addr,
    path::{Path, PathBuf},
    sync::Arc,
};

use futures_util::future::BoxFuture;
use nostr_lmdb::NostrLMDB;
use nostr_relay_builder::{LocalRelay, RelayBuilder, builder::RateLimit, prelude::NostrDatabase};
use serde::{Deserialize, Serialize};
use tokio::net::TcpListener;
use tokio_util::task::AbortOnDropHandle;

pub use self::samples::Samples;
use crate::{
    Failure, Result,
    session::PracticeAddresses,
    store::{files, from_json, to_json},
};

const RELAY_MAP_BYTES: usize = 1 << 30;

/// The first start's ports, reused where they are free so that links in old posts keep working.
#[derive(Default, Serialize, Deserialize)]
struct Ports {
    relay: u16,
    media: u16,
}

pub struct PracticeServers {
    pub addresses: PracticeAddresses,
    folder: PathBuf,
    relay: LocalRelay,
    /// The relay's.
    database: Arc<dyn NostrDatabase>,
    _media_server: AbortOnDropHandle<()>,
}

impl PracticeServers {
    /// Boxed, so that the servers are compiled here once, and not again in each host.
    pub fn start(folder: &Path) -> BoxFuture<'_, Result<Self>> {
        Box::pin(Self::listen_and_serve(folder))
    }

    async fn listen_and_serve(folder: &Path) -> Result<Self> {
        let ports_file = folder.join("ports.json");
        let remembered: Option<Ports> = fs::read_to_string(&ports_file).ok().and_then(|json| from_json(&json).ok());
        let is_first_start = remembered.is_none();
        let wanted = remembered.unwrap_or_default();

        let media_listener = listen(wanted.media).await?;
        let media = media_listener.local_addr()?.port();
        let relay_port = listen(wanted.relay).await?.local_addr()?.port();
        let database = open_database(&folder.join("relay"))?;
        let relay = start_relay(database.clone(), relay_port).await?;
        if is_first_start {
            files::write(&ports_file, to_json(&Ports { relay: relay_port, media })?.as_bytes())?;
        }

        let media_url = format!("http://127.0.0.1:{media}");
        let routes = media_server::routes(folder, &media_url);
        let media_server = tokio::spawn(async move {
            if let Err(error) = axum::serve(media_listener, routes).await {
                tracing::error!("the practice media server stopped: {error}");
            }
        });
        let addresses = PracticeAddresses { relay: format!("ws://127.0.0.1:{relay_port}/"), media_server: media_url };
        Ok(Self {
            addresses,
            folder: folder.to_owned(),
            relay,
            database,
            _media_server: AbortOnDropHandle::new(media_server),
        })
    }
}

impl Drop for PracticeServers {
    fn drop(&mut self) {
        self.relay.shutdown();
    }
}

/// Another program, or another Matinee on this profile, may hold the port; any other then serves.
async fn listen(port: u16) -> Result<TcpListener> {
    match TcpListener::bind((Ipv4Addr::LOCALHOST, port)).await {
        Ok(listener) => Ok(listener),
        Err(_) => TcpListener::bind((Ipv4Addr::LOCALHOST, 0)).await.map_err(cannot_start),
    }
}

fn open_database(folder: &Path) -> Result<Arc<dyn NostrDatabase>> {
    files::create_folder(folder)?;
    Ok(Arc::new(NostrLMDB::builder(folder).map_size(RELAY_MAP_BYTES).build().map_err(Failure::storage)?))
}

async fn start_relay(database: Arc<dyn NostrDatabase>, port: u16) -> Result<LocalRelay> {
    let unhurried = RateLimit { notes_per_minute: 6000, ..RateLimit::default() };
    let builder = RelayBuilder::default().addr(Ipv4Addr::LOCALHOST.into()).port(port);
    let relay = LocalRelay::new(builder.database(database).rate_limit(unhurried));
    relay.run().await.map_err(cannot_start)?;
    Ok(relay)
}

fn cannot_start(cause: impl std::fmt::Display) -> Failure {
    Failure::new(crate::Code::Network, format!("The practice servers could not start on this computer: {cause}"))
}
