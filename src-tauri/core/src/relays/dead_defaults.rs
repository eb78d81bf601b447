//! Default relays that have died, and what may take their place.

use serde::Serialize;

use super::Relays;
use crate::{Code, Failure, Result};

#[derive(Debug, Clone, PartialEq, Eq, Serialize, specta::Type)]
#[non_exhaustive]
pub struct DeadRelay {
    pub url: String,
    /// Without one, it can only be dropped.
    pub replacement: Option<String>,
}

impl Relays<'_> {
    /// A default that the user never chose, and that has been silent for a week while others answered.
    pub fn dead_default(&self) -> Result<Option<DeadRelay>> {
        let Some(url) = self.session.dead_defaults()?.into_iter().next() else { return Ok(None) };
        Ok(Some(DeadRelay { url, replacement: self.session.replacement_relay()? }))
    }

    /// Replaces it, also in the user's published list if that names it; or keeps it, and asks no more.
    pub fn settle_dead_default(&self, url: &str, replace: bool) -> Result<()> {
        if !self.session.dead_defaults()?.iter().any(|dead| dead == url) {
            return Err(Failure::new(Code::NotFound, "That has been settled already."));
        }
        if !replace {
            return self.session.keep_dead_default(url);
        }
        let replacement = self.session.replacement_relay()?;
        let published = self.session.published_relays()?.into_iter().find(|(listed, _)| listed == url);
        if let Some((_, role)) = published.filter(|_| self.session.may_publish().is_ok()) {
            replacement.iter().try_for_each(|new| self.set_role(new, Some(role)).map(drop))?;
            self.set_role(url, None)?;
        } else {
            let mut settings = self.session.settings()?;
            settings.relays.retain(|own| own != url);
            settings.relays.extend(replacement.clone());
            self.save_settings(&settings)?;
        }
        replacement.map_or(Ok(()), |new| self.session.set_chosen(&new, false))
    }
}
