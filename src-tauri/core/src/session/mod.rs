//! What every part of an open profile needs: who the user is, their settings and lists, links to relays, fetching into
//! the cache, and what has changed.

mod catching_up;
mod changes;
mod completing;
mod fetching;
mod keys;
mod links;
mod media_servers;
mod own_emoji;
mod own_events;
mod own_history;
mod own_lists;
mod own_relays;
mod posts;
mod routing;
mod settings;

use std::sync::{Arc, OnceLock, Weak};

use nostr::PublicKey;
use serde::{Deserialize, Serialize};
use tokio::sync::watch;

use self::links::RelayState;
pub use self::{
    catching_up::{Coverage, Depth, Question},
    changes::{Changes, Topic},
    media_servers::MediaServers,
    own_lists::ListNow,
};
use crate::{
    Result,
    account::{no_account, open_existing},
    config::Config,
    network::{gateway::Gateway, http::Http, relay::Pool, signer::Signer},
    store::{Database, event_cache::EventCache, lookup_cache::LookupCache},
};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, specta::Type)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Mode {
    Nostr,
    Practice,
}

/// Where practice mode's own servers listen.
#[derive(Clone)]
pub struct PracticeAddresses {
    pub relay: String,
    pub media_server: String,
}

pub struct Session {
    pub config: Config,
    pub author: PublicKey,
    pub db: Arc<Database>,
    pub events: EventCache,
    pub lookups: LookupCache,
    pub gateway: Gateway,
    pub http: Http,
    /// For catalogues and their posters alone, since practice may reach them and nothing else.
    pub catalogue_http: Http,
    pool: Pool,
    relay_state: RelayState,
    /// Once unlocked.
    signer: OnceLock<Signer>,
    /// So that the keychain asks the user once, however many need the key.
    unlocking: tokio::sync::Mutex<()>,
    changes: watch::Sender<Changes>,
    practice: Option<PracticeAddresses>,
    /// For the pool's links, which must not keep their owner alive.
    weak_self: Weak<Self>,
}

impl Session {
    /// Still locked. Contacts nothing.
    pub fn open(config: &Config, gateway: Gateway, practice: Option<PracticeAddresses>) -> Result<Arc<Self>> {
        let (db, identity) =
            open_existing(&config.folder)?.filter(|(_, identity)| !identity.is_signed_out).ok_or_else(no_account)?;
        let events = EventCache::open(&config.cache_folder())?;
        events.adopt_follow_lists(&identity.pubkey)?;
        let lookups = LookupCache::open(&config.cache_folder())?;
        let session = Arc::new_cyclic(|weak_self| Self {
            config: config.clone(),
            author: identity.pubkey,
            db: Arc::new(db),
            events,
            lookups,
            http: Http::new(gateway.clone()),
            catalogue_http: Http::new(if practice.is_some() { Gateway::of(config) } else { gateway.clone() }),
            pool: Pool::new(gateway.clone()),
            gateway,
            relay_state: RelayState::default(),
            signer: OnceLock::new(),
            unlocking: Default::default(),
            changes: watch::Sender::default(),
            practice,
            weak_self: weak_self.clone(),
        });
        session.open_own_events()?;
        if let Err(failure) = session.reconcile_lists() {
            tracing::warn!("the user's lists were not cached: {failure}");
        }
        Ok(session)
    }

    pub fn mode(&self) -> Mode {
        if self.practice.is_some() { Mode::Practice } else { Mode::Nostr }
    }
}
