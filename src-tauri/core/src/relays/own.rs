//! The user's own relays and media servers: changing them here and in the lists that other apps read.

use std::collections::{BTreeMap, BTreeSet};

use futures_util::future::join_all;
use reqwest::Method;
use serde::{Deserialize, Serialize};
use tokio::time::{Instant, timeout};

use super::{Relays, milliseconds_since, routing::roles_in};
use crate::{
    Failure, Result,
    account::MAX_SERVERS,
    network::http::{network, silent},
    profile::{Mode, Profile},
    protocol::{
        list::{List, ListEdit},
        server_address,
    },
    store::settings,
};

const ROLES: &str = "relay_roles";
const DROPPED: &str = "dropped_relays";
const PATIENCE: std::time::Duration = std::time::Duration::from_secs(8);

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, specta::Type)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Role {
    Read,
    Write,
    #[default]
    Both,
}

impl Role {
    pub(super) fn marked(marker: Option<&String>) -> Self {
        [Self::Read, Self::Write]
            .into_iter()
            .find(|role| role.marker() == marker.map(String::as_str))
            .unwrap_or_default()
    }

    pub(super) fn includes(self, wanted: Self) -> bool {
        self == wanted || self == Self::Both
    }

    fn marker(self) -> Option<&'static str> {
        match self {
            Self::Read => Some("read"),
            Self::Write => Some("write"),
            Self::Both => None,
        }
    }
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, specta::Type)]
#[non_exhaustive]
pub struct Health {
    pub url: String,
    pub problem: Option<String>,
    /// How long it took to find out.
    pub milliseconds: u32,
}

impl Profile {
    /// Those in Settings, in their order, and then those that only the published list has.
    pub(crate) fn relay_roles(&self) -> Result<Vec<(String, Role)>> {
        let chosen: BTreeMap<String, Role> = self.0.db.setting(ROLES)?.unwrap_or_default();
        let dropped: BTreeSet<String> = self.0.db.setting(DROPPED)?.unwrap_or_default();
        let list = self.own_list(List::Relays)?.filter(|_| self.mode() == Mode::Nostr);
        let published: Vec<(String, Role)> =
            list.iter().flat_map(roles_in).filter(|(url, _)| !dropped.contains(url)).take(MAX_SERVERS).collect();
        let (mut urls, mut seen) = (self.settings()?.relays, BTreeSet::new());
        urls.extend(published.iter().map(|(url, _)| url.clone()));
        urls.retain(|url| seen.insert(url.clone()));
        let role = |url: &String| {
            chosen.get(url).or(published.iter().find(|(listed, _)| listed == url).map(|(_, role)| role)).copied()
        };
        Ok(urls.into_iter().map(|url| (url.clone(), role(&url).unwrap_or_default())).collect())
    }

    pub(crate) fn all_relays(&self) -> Result<Vec<String>> {
        Ok(self.relay_roles()?.into_iter().map(|(url, _)| url).collect())
    }

    /// All of them, if none has that role.
    pub(crate) fn relays_to(&self, wanted: Role) -> Result<Vec<String>> {
        let all = self.relay_roles()?;
        let has_it = |role: Role| role.includes(wanted);
        let is_vacant = !all.iter().any(|(_, role)| has_it(*role));
        Ok(all.into_iter().filter(|(_, role)| is_vacant || has_it(*role)).map(|(url, _)| url).collect())
    }
}

impl Relays<'_> {
    /// Adds, changes or, without a role, drops one of the user's relays, at once here and through the outbox in their
    /// published list. Gives the outbox item's id.
    pub fn set_role(&self, typed: &str, role: Option<Role>) -> Result<String> {
        let url = server_address::relay(&crate::without_secrets(typed))?;
        let (mut chosen, before) = (self.own_settings()?, self.0.relay_roles()?);
        let mut roles: BTreeMap<String, Role> = before.iter().filter(|(own, _)| *own != url).cloned().collect();
        roles.extend(role.map(|role| (url.clone(), role)));
        for (lacking, verb) in [(Role::Write, "read from"), (Role::Read, "post to")] {
            if roles.values().all(|role| *role == lacking) {
                return Err(Failure::invalid(format!("That would leave no relay to {verb}. Add another first.")));
            }
        }
        chosen.relays.retain(|own| roles.contains_key(own));
        chosen.relays.extend(role.map(|_| url.clone()));
        self.0.save_settings(&chosen)?;
        self.0.0.db.write(|db| {
            let mut saved: BTreeMap<String, Role> = settings::get(db, ROLES)?.unwrap_or_default();
            saved.remove(&url);
            saved.extend(role.map(|role| (url.clone(), role)));
            note_dropped(db, std::slice::from_ref(&url), &chosen.relays)?;
            settings::set(db, ROLES, &saved)
        })?;
        let first_tags = before.iter().map(|(url, role)| List::Relays.tag(url, role.marker())).collect();
        let marker = role.and_then(Role::marker).map(str::to_owned);
        self.0.outbox().edit_list(ListEdit { marker, first_tags, ..ListEdit::new(List::Relays, url, role.is_some()) })
    }

    /// As [`Self::set_role`], for a media server.
    pub fn set_media_server(&self, typed: &str, used: bool) -> Result<String> {
        let url = server_address::media_server(&crate::without_secrets(typed))?;
        let (mut chosen, before) = (self.own_settings()?, self.0.uploads().servers()?.in_use);
        // From those in use, so that defaults which a published list has displaced do not come back.
        chosen.media_servers =
            before.iter().filter(|own| used || **own != url).cloned().chain(used.then(|| url.clone())).collect();
        self.0.save_settings(&chosen)?;
        let first_tags = before.iter().map(|url| List::MediaServers.tag(url, None)).collect();
        self.0.outbox().edit_list(ListEdit { first_tags, ..ListEdit::new(List::MediaServers, url, used) })
    }

    /// Whether one of the user's relays answers now.
    pub async fn status(&self, url: &str) -> Result<Health> {
        self.0
            .all_relays()?
            .iter()
            .find(|own| *own == url)
            .ok_or_else(|| Failure::invalid("That is not one of your relays."))?;
        let (link, nothing) = (self.link(url)?, nostr::Filter::new().id(nostr::EventId::all_zeros()));
        Ok(health(url, async { link.fetch(vec![nothing]).await.map(drop) }).await)
    }

    /// Whether each media server in use answers, and still serves the last picture that it was given.
    pub async fn media_health(&self) -> Result<Vec<Health>> {
        let (servers, uploads, http) = (self.0.uploads().servers()?.in_use, self.0.uploads().stored()?, &self.0.0.http);
        let check = async |server: &String| match uploads
            .iter()
            .find_map(|upload| upload.held().find(|copy| copy.server == *server))
        {
            Some(copy) => http
                .exists(&copy.place.url, &servers)
                .await?
                .then_some(())
                .ok_or_else(|| network("it has lost your latest picture")),
            None => {
                let status =
                    http.follow(Method::HEAD, &format!("{server}/{}", "0".repeat(64)), &servers).await?.status();
                if status.is_server_error() && status != 501 {
                    Err(network(format!("it answered {status}")))
                } else {
                    Ok(())
                }
            }
        };
        Ok(join_all(servers.iter().map(|server| health(server, check(server)))).await)
    }

    fn own_settings(&self) -> Result<crate::Settings> {
        self.0.may_publish()?;
        if self.0.mode() == Mode::Nostr {
            self.0.settings()
        } else {
            Err(Failure::invalid("While you practise, Matinee uses its own servers."))
        }
    }
}

/// A relay that the user has removed here stays out of use, even while their published list still has it.
pub(crate) fn note_dropped(db: &rusqlite::Connection, before: &[String], after: &[String]) -> Result<()> {
    let mut dropped: BTreeSet<String> = settings::get(db, DROPPED)?.unwrap_or_default();
    dropped.extend(before.iter().cloned());
    dropped.retain(|url| !after.contains(url));
    settings::set(db, DROPPED, &dropped)
}

async fn health(url: &str, check: impl Future<Output = Result<()>>) -> Health {
    let start = Instant::now();
    let problem = timeout(PATIENCE, check).await.unwrap_or_else(|_| Err(silent())).err().map(|why| why.message);
    Health { url: url.to_owned(), problem, milliseconds: milliseconds_since(start) }
}
