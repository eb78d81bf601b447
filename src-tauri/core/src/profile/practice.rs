//! The practice profile: opening it, its samples, and what the user takes from it into an account.

use std::path::Path;

use super::Profile;
use crate::{
    Result,
    account::{NewAccount, Settings},
    config::Config,
    library::PracticeLibrary,
    network::gateway::Gateway,
    practice::{PracticeServers, Samples},
    session::Mode,
};

/// The practice key signs nothing that leaves the computer, so nobody is asked to guard it.
const PRACTICE_PASSPHRASE: &str = "practice";

impl Profile {
    /// Opens the practice profile, making it the first time, and starts its relay and media server.
    pub async fn open_practice(config: &Config) -> Result<Self> {
        let (home, loopback_only) = (config.home().to_owned(), config.loopback_only);
        let config = practice_config(&config.folder);
        if !Self::exists(&config)? {
            let settings = Settings { relays: Vec::new(), media_servers: Vec::new(), ..Settings::default() };
            Self::create(&config, NewAccount { settings, ..NewAccount::default() }).await?;
        }
        let servers = PracticeServers::start(&config.folder.join("servers")).await?;
        // Catalogues, if the user turns them on, are reached through the same proxy and at the same pace as on Nostr.
        let config = Config { home: Some(home), loopback_only, ..config };
        let profile = Self::assemble(&config, Gateway::PRACTICE, Some(servers))?;
        profile.unlock(None).await?;
        Ok(profile)
    }

    /// Only the practice profile ever does.
    pub fn lacks_samples(&self) -> Result<bool> {
        self.samples().are_missing()
    }

    /// Adds generated accounts, pictures and reviews, each marked as a sample. Does nothing unless it lacks them.
    pub async fn add_samples(&self) -> Result<()> {
        self.samples().add().await
    }

    /// Keeps whatever the user has made or reworded. Does nothing outside practice.
    pub async fn remove_samples(&self) -> Result<()> {
        match &self.practice_servers {
            Some(servers) => self.samples().remove(servers).await,
            None => Ok(()),
        }
    }

    /// What the user put in the library while practising, samples aside, and this account lacks.
    pub fn practice_library(&self) -> Result<PracticeLibrary> {
        self.practice_export()?
            .map_or(Ok(PracticeLibrary::default()), |export| self.library().lacks_of_practice(export))
    }

    /// Adds [`Self::practice_library`] as an import would, so all of it is private. Practice keeps it too.
    pub fn bring_practice_library(&self) -> Result<PracticeLibrary> {
        self.practice_export()?
            .map_or(Ok(PracticeLibrary::default()), |export| self.library().add_from_practice(export))
    }

    /// Read without starting its servers.
    fn practice_export(&self) -> Result<Option<String>> {
        let config = practice_config(self.session.config.home());
        if self.mode() == Mode::Practice || !Self::exists(&config)? {
            return Ok(None);
        }
        let practice = Self::assemble(&config, Gateway::PRACTICE, None)?;
        practice.library().without_samples(&practice.samples().in_library()?).map(Some)
    }

    fn samples(&self) -> Samples<'_> {
        let Self { session, pictures, outbox, .. } = self;
        Samples { session, pictures, outbox, drafts: self.drafts(), library: self.library(), people: self.people() }
    }
}

fn practice_config(home: &Path) -> Config {
    Config { passphrase: Some(PRACTICE_PASSPHRASE.to_owned()), ..Config::new(home.join("practice")) }
}
