//! Which relays are the user's, and whether they read from each or post to it.

mod announced;
mod documents;
mod unchosen;

use std::collections::{BTreeMap, BTreeSet};

use rusqlite::Connection;

use super::{Mode, Session, Topic};
use crate::{
    Result,
    account::MAX_SERVERS,
    protocol::list::{List, Role, roles_in},
    store::settings,
};

const ROLES: &str = "relay_roles";
const DROPPED: &str = "dropped_relays";

impl Session {
    /// Those in Settings, in their order, and then those that only the published list has.
    pub fn relay_roles(&self) -> Result<Vec<(String, Role)>> {
        let chosen: BTreeMap<String, Role> = self.db.setting(ROLES)?.unwrap_or_default();
        let published = self.published_relays()?;
        let (mut urls, mut seen) = (self.settings()?.relays, BTreeSet::new());
        urls.extend(published.iter().map(|(url, _)| url.clone()));
        urls.retain(|url| seen.insert(url.clone()));
        let role = |url: &String| {
            chosen.get(url).or(published.iter().find(|(listed, _)| listed == url).map(|(_, role)| role)).copied()
        };
        Ok(urls.into_iter().map(|url| (url.clone(), role(&url).unwrap_or_default())).collect())
    }

    /// Those in the user's published list that they have not dropped here.
    pub fn published_relays(&self) -> Result<Vec<(String, Role)>> {
        let dropped: BTreeSet<String> = self.db.setting(DROPPED)?.unwrap_or_default();
        let list = self.chosen_list(List::Relays)?.filter(|_| self.mode() == Mode::Nostr);
        Ok(list.iter().flat_map(roles_in).filter(|(url, _)| !dropped.contains(url)).take(MAX_SERVERS).collect())
    }

    pub fn all_relays(&self) -> Result<Vec<String>> {
        Ok(self.relay_roles()?.into_iter().map(|(url, _)| url).collect())
    }

    /// All of them, if none has that role.
    pub fn relays_to(&self, wanted: Role) -> Result<Vec<String>> {
        let all = self.relay_roles()?;
        let has_it = |role: Role| role.includes(wanted);
        let is_vacant = !all.iter().any(|(_, role)| has_it(*role));
        Ok(all.into_iter().filter(|(_, role)| is_vacant || has_it(*role)).map(|(url, _)| url).collect())
    }

    /// Without a role, the relay is dropped. `in_settings` are the relays that Settings has from now on.
    pub fn save_role(&self, url: &str, role: Option<Role>, in_settings: &[String]) -> Result<()> {
        self.set_chosen(url, true)?;
        self.db.write(|db| {
            let mut saved: BTreeMap<String, Role> = settings::get(db, ROLES)?.unwrap_or_default();
            saved.remove(url);
            saved.extend(role.map(|role| (url.to_owned(), role)));
            note_dropped(db, &[url.to_owned()], in_settings)?;
            settings::set(db, ROLES, &saved)
        })?;
        self.notify(Topic::Relays);
        Ok(())
    }
}

/// A relay that the user has removed here stays out of use, even while their published list still has it.
pub(super) fn note_dropped(db: &Connection, before: &[String], after: &[String]) -> Result<()> {
    let mut dropped: BTreeSet<String> = settings::get(db, DROPPED)?.unwrap_or_default();
    dropped.extend(before.iter().cloned());
    dropped.retain(|url| !after.contains(url));
    settings::set(db, DROPPED, &dropped)
}
