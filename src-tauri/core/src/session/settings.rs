//! What the user has chosen, read from the profile each time so that every process sees the same.

use super::{Mode, Session, Topic, own_relays::note_dropped};
use crate::{
    Result,
    account::{CatalogueName, Catalogues, Preferences, SETTINGS, Settings, no_account},
    store::{setting_names::UNCHOSEN_RELAYS, settings},
};

const PREFERENCES: &str = "preferences";
const CATALOGUES: &str = "catalogues";

impl Session {
    /// Practice keeps its own servers whatever is saved.
    pub fn settings(&self) -> Result<Settings> {
        let mut current = Settings::from_stored(self.db.setting(SETTINGS)?.ok_or_else(no_account)?)?;
        if let Some(practice) = &self.practice {
            current.relays = vec![practice.relay.clone()];
            current.media_servers = vec![practice.media_server.clone()];
            (current.indexers, current.search_relays) = (Vec::new(), Vec::new());
        }
        Ok(current)
    }

    pub fn save_settings(&self, changed: &Settings) -> Result<()> {
        let changed = changed.normalised()?;
        let (before, mut unchosen) = (self.settings()?.relays, self.unchosen_relays()?);
        unchosen.retain(|url| changed.relays.contains(url));
        self.db.write(|db| {
            note_dropped(db, &before, &changed.relays)?;
            settings::set(db, UNCHOSEN_RELAYS, &unchosen)?;
            settings::set(db, SETTINGS, &changed)
        })?;
        self.notify(Topic::Relays);
        Ok(())
    }

    pub fn preferences(&self) -> Result<Preferences> {
        Ok(self.db.setting(PREFERENCES)?.unwrap_or_default())
    }

    pub fn save_preferences(&self, changed: &Preferences) -> Result<Preferences> {
        let saved = changed.normalised()?;
        self.db.set_setting(PREFERENCES, &saved)?;
        // They name the trusted labellers, and say whether other people's relays are used.
        self.notify_all(&[Topic::Follows, Topic::Relays]);
        Ok(saved)
    }

    pub fn catalogues(&self) -> Result<Catalogues> {
        Ok(self.db.setting(CATALOGUES)?.unwrap_or_default())
    }

    /// The user has said yes, and has not merely left the question open.
    pub fn are_catalogues_on(&self) -> Result<bool> {
        Ok(self.catalogues()?.are_on == Some(true))
    }

    /// Until the user has chosen, only what they could ask for before there was a choice goes out, and a program that
    /// cannot ask them may look up the series and books that it is given.
    pub fn may_ask(&self, catalogue: CatalogueName) -> Result<bool> {
        let chosen = self.catalogues()?;
        let has_agreed = chosen.are_on == Some(true);
        if !has_agreed && (chosen.are_on.is_some() || self.mode() == Mode::Practice) {
            return Ok(false);
        }
        Ok(match catalogue {
            CatalogueName::Wikidata => chosen.use_wikidata,
            CatalogueName::Wikipedia => chosen.use_wikidata && has_agreed,
            CatalogueName::Tmdb => !chosen.tmdb_key.is_empty(),
            CatalogueName::Cinemeta => chosen.use_cinemeta,
            CatalogueName::Tvmaze | CatalogueName::OpenLibrary => {
                has_agreed || (chosen.use_wikidata && !self.config.asks_about_catalogues)
            }
        })
    }

    pub fn save_catalogues(&self, changed: &Catalogues) -> Result<Catalogues> {
        let saved = changed.normalised()?;
        self.db.set_setting(CATALOGUES, &saved)?;
        self.notify(Topic::Library);
        Ok(saved)
    }
}
