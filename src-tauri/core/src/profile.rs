//! One open profile: an account, with its drafts, outbox, caches and servers.

use std::{
    path::Path,
    sync::{Arc, OnceLock},
};

use nostr::{Keys, PublicKey};
use serde::{Deserialize, Serialize};
use tokio::{
    sync::{Semaphore, watch},
    task::spawn_blocking,
};

use crate::{
    Account, Code, Config, Drafts, Failure, Feed, Films, Lookup, NewAccount, Outbox, People, Relays, Respond, Result,
    Reviews, Settings, Uploads,
    account::{Identity, key_store::KeyStore, parse_secret_key},
    feed::{MEDIA_CACHE_BYTES, Reading},
    films::Catalogue,
    network::{http::Http, policy::Reach, relay::Pool},
    outbox::Activity,
    practice::PracticeServers,
    relays::TypedRelays,
    reviews::NetworkMemo,
    store::{Database, PROFILE_MIGRATIONS, answers::Answers, blobs::Blobs, event_cache::EventCache, settings},
    workers::Workers,
};

const DATABASE: &str = "profile.db";
const IDENTITY: &str = "identity";
const SETTINGS: &str = "settings";
const KEY_IS_NEW: &str = "key_is_new";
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
    pub typed_relays: TypedRelays,
    pub preparing: Workers,
    /// For copies for the screen, which must not queue behind a whole batch.
    pub shrinking: Workers,
    /// Each holds a whole file in memory.
    pub link_downloads: Semaphore,
    pub reach: Reach,
    pub http: Http,
    pub relays: Pool,
    pub activity: Activity,
    pub changes: watch::Sender<Changes>,
    pub author: PublicKey,
    key_store: KeyStore,
    passphrase: Option<String>,
    keys: OnceLock<Keys>,
    practice: Option<PracticeServers>,
}

impl Profile {
    pub fn exists(config: &Config) -> Result<bool> {
        Ok(open_existing(&config.folder)?.is_some())
    }

    /// Makes the Nostr account. Contacts nothing.
    pub async fn create(config: &Config, account: NewAccount) -> Result<Self> {
        let taken = || Failure::new(Code::AccountExists, "This profile has an account already. Its key is untouched.");
        if Self::exists(config)? {
            return Err(taken());
        }
        let chosen = account.settings.normalised()?;
        let keys = account.secret_key.as_deref().map_or_else(|| Ok(Keys::generate()), parse_secret_key)?;
        let identity = save_key(key_store(config), &keys, config.passphrase.clone().or(account.passphrase)).await?;
        Database::open(&config.folder.join(DATABASE), PROFILE_MIGRATIONS)?.write(|db| {
            if settings::get::<Identity>(db, IDENTITY)?.is_some() {
                return Err(taken());
            }
            settings::set(db, IDENTITY, &identity)?;
            settings::set(db, KEY_IS_NEW, &(account.secret_key.is_none() || account.is_new_key))?;
            settings::set(db, SETTINGS, &chosen)
        })?;
        let profile = Self::open(config)?;
        profile.0.keys.get_or_init(|| keys);
        Ok(profile)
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

    /// Loads the key, which signing needs. Without a passphrase it tries the configured one, or the keychain.
    pub async fn unlock(&self, passphrase: Option<String>) -> Result<()> {
        if self.keys().is_err() {
            let (store, identity) = (self.0.key_store.clone(), self.identity()?);
            let passphrase = passphrase.or_else(|| self.0.passphrase.clone());
            let keys = spawn_blocking(move || store.load(&identity, passphrase.as_deref())).await??;
            self.0.keys.get_or_init(|| keys);
        }
        Ok(())
    }

    /// Saves this account's key anew from a backup, after a forgotten passphrase or a lost keychain.
    pub(crate) async fn restore_key(&self, secret_key: &str, passphrase: Option<String>) -> Result<()> {
        let keys = parse_secret_key(secret_key)?;
        if keys.public_key() != self.0.author {
            return Err(Failure::new(Code::InvalidKey, "That key belongs to another account."));
        }
        let identity = save_key(self.0.key_store.clone(), &keys, self.0.passphrase.clone().or(passphrase)).await?;
        self.0.db.write(|db| settings::set(db, IDENTITY, &identity))?;
        self.0.keys.get_or_init(|| keys);
        Ok(())
    }

    pub fn mode(&self) -> Mode {
        if self.0.practice.is_some() { Mode::Practice } else { Mode::Nostr }
    }

    pub fn account(&self) -> Result<Account> {
        self.identity().map(Account::from)
    }

    pub fn settings(&self) -> Result<Settings> {
        let mut current: Settings = settings::get(&self.0.db.read(), SETTINGS)?.ok_or_else(no_account)?;
        if let Some(servers) = &self.0.practice {
            (current.relays, current.media_servers) =
                (vec![servers.relay_url.clone()], vec![servers.media_url.clone()]);
        }
        Ok(current)
    }

    /// Waiting posts go to the new servers at once. Practice keeps its own servers whatever is saved.
    pub fn save_settings(&self, changed: &Settings) -> Result<Settings> {
        let changed = changed.normalised()?;
        self.0.db.write(|db| settings::set(db, SETTINGS, &changed))?;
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
        let url = url::Url::parse(link).ok().filter(|url| matches!(url.scheme(), "http" | "https"));
        let url = url.ok_or_else(|| Failure::invalid("Only web links can be opened."))?;
        (self.0.reach.check(&url, crate::network::policy::NamedBy::User))
            .map_err(|refusal| Failure::new(refusal.code, format!("That site was {refusal}.")))
    }

    pub(crate) fn keys(&self) -> Result<&Keys> {
        self.0.keys.get().ok_or_else(|| Failure::new(Code::PassphraseNeeded, "Your key is locked."))
    }

    /// It was made for this profile, so no relay held a list of its before.
    pub(crate) fn has_new_key(&self) -> Result<bool> {
        Ok(settings::get(&self.0.db.read(), KEY_IS_NEW)?.unwrap_or(false))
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
        self.0.answers.forget_old()?;
        self.0.events.trim(CACHED_EVENTS, &self.0.author)
    }

    fn identity(&self) -> Result<Identity> {
        settings::get(&self.0.db.read(), IDENTITY)?.ok_or_else(no_account)
    }

    fn assemble(config: &Config, practice: Option<PracticeServers>) -> Result<Self> {
        let (db, identity) = open_existing(&config.folder)?.ok_or_else(no_account)?;
        let reach = match (&practice, config.loopback_only) {
            (Some(_), _) => Reach::Practice,
            (None, true) => Reach::Loopback,
            (None, false) => Reach::Anywhere,
        };
        let cache = config.folder.join("cache");
        Ok(Self(Arc::new(Parts {
            db,
            events: EventCache::open(&cache)?,
            pictures: Blobs::new(config.folder.join("pictures")),
            media_cache: Blobs::new(cache.join("media")),
            reading: Reading::default(),
            network: NetworkMemo::default(),
            catalogue: Catalogue::default(),
            answers: Answers::open(&cache)?,
            typed_relays: TypedRelays::default(),
            preparing: Workers::new()?,
            shrinking: Workers::new()?,
            link_downloads: Semaphore::new(LINKS_AT_ONCE),
            reach,
            http: Http::new(reach),
            relays: Pool::new(reach),
            activity: Activity::default(),
            changes: watch::Sender::default(),
            author: identity.pubkey,
            key_store: key_store(config),
            passphrase: config.passphrase.clone(),
            keys: OnceLock::new(),
            practice,
        })))
    }
}

fn open_existing(folder: &Path) -> Result<Option<(Database, Identity)>> {
    let path = folder.join(DATABASE);
    if !path.exists() {
        return Ok(None);
    }
    let db = Database::open(&path, PROFILE_MIGRATIONS)?;
    let identity = settings::get(&db.read(), IDENTITY)?;
    Ok(identity.map(|identity| (db, identity)))
}

fn key_store(config: &Config) -> KeyStore {
    KeyStore { folder: config.folder.clone(), may_use_keychain: config.passphrase.is_none() }
}

async fn save_key(store: KeyStore, keys: &Keys, passphrase: Option<String>) -> Result<Identity> {
    let keys = keys.clone();
    spawn_blocking(move || store.save(&keys, passphrase.as_deref())).await?
}

fn no_account() -> Failure {
    Failure::new(Code::NoAccount, "This profile has no Nostr account yet.")
}
