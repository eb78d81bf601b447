//! Someone with a profile of their own, driving the core as the window does.

use matinee_core::{
    App, Block, Card, Config, Entry, Intent, Listing, NewAccount, Profile, Receipt, Source, Span, Writing, WritingKind,
};
use matinee_tests::{PASSPHRASE, author::Author};
use tempfile::TempDir;

pub struct User {
    pub profile: Profile,
    pub config: Config,
    _folder: TempDir,
}

pub fn config(folder: &TempDir) -> Config {
    let mut config = Config::new(folder.path());
    (config.passphrase, config.loopback_only) = (Some(PASSPHRASE.to_owned()), true);
    config
}

pub fn account(relays: &[&str], media_servers: &[&str]) -> NewAccount {
    let mut account = NewAccount::default();
    account.settings.relays = relays.iter().map(ToString::to_string).collect();
    account.settings.media_servers = media_servers.iter().map(ToString::to_string).collect();
    account
}

pub fn text(text: &str) -> Writing {
    let mut writing = Writing::default();
    writing.text = text.to_owned();
    writing
}

pub fn film(title: &str, half_stars: u8) -> Writing {
    let mut writing = text("Seen twice.");
    (writing.kind, writing.half_stars) = (WritingKind::Film, half_stars);
    (writing.film.title, writing.film.year) = (title.to_owned(), "1927".to_owned());
    writing
}

/// Gives the draft's id.
pub async fn draft(profile: &Profile, writing: Writing, pictures: &[Vec<u8>]) -> String {
    let id = profile.drafts().create(writing.kind).unwrap().id;
    profile.drafts().save(&id, writing, &[]).unwrap();
    for bytes in pictures {
        let picture = profile.drafts().take_in(Source::Pasted(bytes.clone()), None).await.unwrap();
        profile.drafts().attach(&id, picture).unwrap();
    }
    id
}

/// What a card says in words, with its paragraphs joined by `|`.
pub fn words(entry: &Entry) -> String {
    let span = |span: &Span| match span {
        Span::Text { text } | Span::Link { text, .. } | Span::Hashtag { text } | Span::Mention { text, .. } => {
            text.clone()
        }
        other => format!("{other:?}"),
    };
    let paragraph =
        |block: &Block| if let Block::Text { spans } = block { Some(spans.iter().map(span).collect()) } else { None };
    entry.card.blocks.iter().filter_map(paragraph).collect::<Vec<String>>().join("|")
}

pub fn all_words(entries: &[Entry]) -> Vec<String> {
    entries.iter().map(words).collect()
}

impl User {
    pub async fn of(author: &Author, relays: &[&str]) -> Self {
        let mut account = account(relays, &[]);
        account.secret_key = Some(author.keys.secret_key().to_secret_hex());
        Self::with(account).await
    }

    pub fn key(&self) -> String {
        self.profile.account().unwrap().pubkey
    }

    /// As a screen does: fetch, gather what the rows lack, and read.
    pub async fn read(&self, listing: &Listing) -> Vec<Entry> {
        let feed = self.profile.feed();
        feed.fetch(listing, None).await.unwrap();
        let keys: Vec<String> = self.cached(listing).into_iter().map(|entry| entry.key).collect();
        feed.gather(&keys).await.unwrap();
        self.cached(listing)
    }

    pub fn cached(&self, listing: &Listing) -> Vec<Entry> {
        self.profile.feed().page(listing, None, 50).unwrap().entries
    }

    pub async fn send(&self, item: &str) {
        let receipt = self.profile.outbox().deliver(item).await.unwrap();
        assert!(receipt.is_sent(), "{receipt:?}");
    }

    pub async fn follow(&self, key: &str) {
        self.send(&self.profile.people().set_followed(key, true).unwrap()).await;
    }

    /// Gives the new event's id.
    pub async fn answer(&self, intent: Intent, words: &str) -> String {
        let id = self.profile.drafts().begin(&intent).unwrap().id;
        self.profile.drafts().save(&id, text(words), &[]).unwrap();
        self.post(&id).await.id.unwrap()
    }

    pub async fn new(relays: &[&str], media_servers: &[&str]) -> Self {
        Self::with(account(relays, media_servers)).await
    }

    pub async fn with(account: NewAccount) -> Self {
        let folder = tempfile::tempdir().unwrap();
        let config = config(&folder);
        Self { profile: Profile::create(&config, account).await.unwrap(), config, _folder: folder }
    }

    /// The long-running app, on this profile.
    pub async fn app(&self) -> (App, Profile) {
        let app = App::new(self.config.clone());
        app.start().await.unwrap();
        let profile = app.profile().await.unwrap();
        (app, profile)
    }

    pub async fn restart(&mut self) {
        self.profile = Profile::open(&self.config).unwrap();
        self.profile.unlock(None).await.unwrap();
    }

    pub async fn post(&self, draft: &str) -> Receipt {
        self.profile.outbox().deliver(&self.profile.drafts().post(draft).unwrap()).await.unwrap()
    }

    pub async fn publish(&self, writing: Writing, pictures: &[Vec<u8>]) -> Receipt {
        self.post(&draft(&self.profile, writing, pictures).await).await
    }

    pub async fn home(&self) -> Vec<Card> {
        self.profile.feed().refresh(None).await.unwrap();
        self.profile.feed().home(50).unwrap()
    }
}
