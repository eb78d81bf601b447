//! What the user has chosen, read from the profile each time so that every process sees the same.

use super::{Session, Topic, own_relays::note_dropped};
use crate::{
    Result,
    account::{Catalogues, Preferences, SETTINGS, Settings, no_account},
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

    pub fn save_catalogues(&self, changed: &Catalogues) -> Result<Catalogues> {
        let saved = changed.normalised()?;
        self.db.set_setting(CATALOGUES, &saved)?;
        Ok(saved)
    }
}
