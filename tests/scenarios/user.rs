//! Someone with a profile of their own, driving the core as the window does.

use matinee_core::{Card, Config, NewAccount, Profile, Receipt, Source, Writing, WritingKind};
use matinee_tests::PASSPHRASE;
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

impl User {
    pub async fn new(relays: &[&str], media_servers: &[&str]) -> Self {
        Self::with(account(relays, media_servers)).await
    }

    pub async fn with(account: NewAccount) -> Self {
        let folder = tempfile::tempdir().unwrap();
        let config = config(&folder);
        Self { profile: Profile::create(&config, account).await.unwrap(), config, _folder: folder }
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
