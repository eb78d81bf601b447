//! One open profile: an account, with its drafts, outbox, caches and servers.

use std::sync::{Arc, OnceLock};

use nostr::PublicKey;
use serde::{Deserialize, Serialize};
use tokio::{
    sync::{Semaphore, watch},
    task::spawn_blocking,
};

use crate::{
    Result,
    account::{
        NewAccount, Settings,
        saved::{SETTINGS, identity_in, no_account, open_existing},
    },
    compose::Drafts,
    config::Config,
    feed::{Feed, MEDIA_CACHE_BYTES, Reading},
    films::{Catalogue, Films},
    lookup::Lookup,
    network::{gateway::Gateway, http::Http, relay::Pool, signer::Signer},
    outbox::{Activity, Outbox},
    people::People,
    practice::PracticeServers,
    relays::{Encounters, Relays},
    respond::Respond,
    reviews::{NetworkMemo, Reviews},
    store::{Database, answers::Answers, blobs::Blobs, event_cache::EventCache, settings},
    uploads::Uploads,
    workers::Workers,
};

/// The practice key signs nothing that leaves the computer, so nobody is asked to guard it.
const PRACTICE_PASSPHRASE: &str = "practice";
const LINKS_AT_ONCE: usize = 4;
const CACHED_EVENTS: u32 = 200_000;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, specta::Type)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Mode {
    Nostr,
    Practice,
}

/// Counters that rise when there is something new to show.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, specta::Type)]
#[non_exhaustive]
pub struct Changes {
    pub outbox: u32,
    pub feed: u32,
}

#[derive(Clone)]
pub struct Profile(pub(crate) Arc<Parts>);

pub(crate) struct Parts {
    pub db: Database,
    pub events: EventCache,
    pub pictures: Blobs,
    pub media_cache: Blobs,
    pub reading: Reading,
    pub network: NetworkMemo,
    pub catalogue: Catalogue,
    pub answers: Answers,
    pub encounters: Encounters,
    pub preparing: Workers,
    /// For copies for the screen, which must not queue behind a whole batch.
    pub shrinking: Workers,
    /// Each holds a whole file in memory.
    pub link_downloads: Semaphore,
    pub gateway: Gateway,
    pub http: Http,
    pub relays: Pool,
    pub activity: Activity,
    pub changes: watch::Sender<Changes>,
    pub author: PublicKey,
    pub config: Config,
    /// Once unlocked.
    pub signer: OnceLock<Signer>,
    practice: Option<PracticeServers>,
}

impl Profile {
    pub fn exists(config: &Config) -> Result<bool> {
        Ok(identity_in(&config.folder)?.is_some_and(|identity| !identity.is_signed_out))
    }

    /// Opens the Nostr profile, still locked. Contacts nothing.
    pub fn open(config: &Config) -> Result<Self> {
        Self::assemble(config, None)
    }

    /// Opens the practice profile, making it the first time, and starts its relay and media server.
    pub async fn open_practice(config: &Config) -> Result<Self> {
        let mut config = Config::new(config.folder.join("practice"));
        config.passphrase = Some(PRACTICE_PASSPHRASE.to_owned());
        if !Self::exists(&config)? {
            let settings = Settings { relays: Vec::new(), media_servers: Vec::new(), ..Settings::default() };
            Self::create(&config, NewAccount { settings, ..NewAccount::default() }).await?;
        }
        let profile = Self::assemble(&config, Some(PracticeServers::start(&config.folder.join("servers")).await?))?;
        profile.unlock(None).await?;
        Ok(profile)
    }

    pub fn mode(&self) -> Mode {
        if self.0.practice.is_some() { Mode::Practice } else { Mode::Nostr }
    }

    pub fn settings(&self) -> Result<Settings> {
        let mut current: Settings = self.0.db.setting(SETTINGS)?.ok_or_else(no_account)?;
        if let Some(servers) = &self.0.practice {
            (current.relays, current.media_servers) =
                (vec![servers.relay_url.clone()], vec![servers.media_url.clone()]);
        }
        Ok(current)
    }

    /// Waiting posts go to the new servers at once. Practice keeps its own servers whatever is saved.
    pub fn save_settings(&self, changed: &Settings) -> Result<Settings> {
        let changed = changed.normalised()?;
        let before = self.settings()?.relays;
        self.0.db.write(|db| {
            crate::relays::note_dropped(db, &before, &changed.relays)?;
            settings::set(db, SETTINGS, &changed)
        })?;
        self.outbox().make_due(None)?;
        self.feed().announce();
        self.settings()
    }

    pub fn drafts(&self) -> Drafts<'_> {
        Drafts(self)
    }

    pub fn outbox(&self) -> Outbox<'_> {
        Outbox(self)
    }

    pub fn feed(&self) -> Feed<'_> {
        Feed(self)
    }

    pub fn films(&self) -> Films<'_> {
        Films(self)
    }

    pub fn reviews(&self) -> Reviews<'_> {
        Reviews(self)
    }

    pub fn relays(&self) -> Relays<'_> {
        Relays(self)
    }

    pub fn people(&self) -> People<'_> {
        People(self)
    }

    pub fn respond(&self) -> Respond<'_> {
        Respond(self)
    }

    pub fn lookup(&self) -> Lookup<'_> {
        Lookup(self)
    }

    pub fn uploads(&self) -> Uploads<'_> {
        Uploads(self)
    }

    /// Whether the network policy lets a link that the user clicked be opened in their browser.
    pub fn check_link(&self, link: &str) -> Result<()> {
        self.0.gateway.check_link(link)
    }

    /// Frees the disk of pictures that nothing names any more, and of the oldest downloads and events.
    pub(crate) async fn tidy(&self) {
        let profile = self.clone();
        if let Ok(Err(failure)) = spawn_blocking(move || profile.free_disk()).await {
            tracing::warn!("tidying: {failure}");
        }
    }

    fn free_disk(&self) -> Result<()> {
        let mut wanted = self.drafts().tidy()?;
        wanted.extend(self.outbox().pictures_in_use()?);
        wanted.extend(self.uploads().stored()?.into_iter().map(|upload| upload.facts.sha256));
        self.0.pictures.keep_only(&wanted);
        self.0.media_cache.trim(MEDIA_CACHE_BYTES);
        self.outbox().clear_leases()?;
        self.0.answers.forget_old()?;
        self.0.events.trim(CACHED_EVENTS, &self.0.author)
    }

    fn assemble(config: &Config, practice: Option<PracticeServers>) -> Result<Self> {
        let (db, identity) =
            open_existing(&config.folder)?.filter(|(_, identity)| !identity.is_signed_out).ok_or_else(no_account)?;
        let gateway = if practice.is_some() { Gateway::PRACTICE } else { Gateway::of(config) };
        let cache = config.folder.join("cache");
        let profile = Self(Arc::new(Parts {
            db,
            events: EventCache::open(&cache)?,
            pictures: Blobs::new(config.folder.join("pictures")),
            media_cache: Blobs::new(cache.join("media")),
            reading: Reading::default(),
            network: NetworkMemo::default(),
            catalogue: Catalogue::default(),
            answers: Answers::open(&cache)?,
            encounters: Encounters::default(),
            preparing: Workers::new()?,
            shrinking: Workers::new()?,
            link_downloads: Semaphore::new(LINKS_AT_ONCE),
            http: Http::new(gateway.clone()),
            relays: Pool::new(gateway.clone()),
            gateway,
            activity: Activity::default(),
            changes: watch::Sender::default(),
            author: identity.pubkey,
            config: config.clone(),
            signer: OnceLock::new(),
            practice,
        }));
        if let Err(failure) = profile.reconcile_lists() {
            tracing::warn!("the user's lists were not cached: {failure}");
        }
        Ok(profile)
    }
}
