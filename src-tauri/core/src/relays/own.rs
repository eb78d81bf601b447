//! The user's own relays and media servers: changing them here and in the lists that other apps read.

use std::collections::BTreeMap;

use futures_util::future::join_all;
use reqwest::Method;
use serde::Serialize;
use tokio::time::{Instant, timeout};

use super::Relays;
use crate::{
    Failure, Result,
    account::Settings,
    failure::without_secrets,
    network::http::{network, silent},
    protocol::{
        list::{List, ListEdit, Role},
        server_address,
    },
    session::Mode,
    store::milliseconds_since,
};

const PATIENCE: std::time::Duration = std::time::Duration::from_secs(8);

#[derive(Debug, Clone, PartialEq, Eq, Serialize, specta::Type)]
#[non_exhaustive]
pub struct Health {
    pub url: String,
    pub problem: Option<String>,
    /// How long it took to find out.
    pub milliseconds: u32,
}

impl Relays<'_> {
    /// Adds, changes or, without a role, drops one of the user's relays, at once here and through the outbox in their
    /// published list. Gives the outbox item's id.
    pub fn set_role(&self, typed: &str, role: Option<Role>) -> Result<String> {
        let url = server_address::relay(&without_secrets(typed))?;
        let (mut chosen, before) = (self.own_settings()?, self.session.relay_roles()?);
        let mut roles: BTreeMap<String, Role> = before.iter().filter(|(own, _)| *own != url).cloned().collect();
        roles.extend(role.map(|role| (url.clone(), role)));
        for (lacking, verb) in [(Role::Write, "read from"), (Role::Read, "post to")] {
            if roles.values().all(|role| *role == lacking) {
                return Err(Failure::invalid(format!("That would leave no relay to {verb}. Add another first.")));
            }
        }
        chosen.relays.retain(|own| roles.contains_key(own));
        chosen.relays.extend(role.map(|_| url.clone()));
        self.save_settings(&chosen)?;
        self.session.save_role(&url, role, &chosen.relays)?;
        let first_tags = before.iter().map(|(url, role)| List::Relays.tag(url, role.marker())).collect();
        let marker = role.and_then(Role::marker).map(str::to_owned);
        self.outbox.edit_list(ListEdit { marker, first_tags, ..ListEdit::new(List::Relays, url, role.is_some()) })
    }

    /// As [`Self::set_role`], for a media server.
    pub fn set_media_server(&self, typed: &str, used: bool) -> Result<String> {
        let url = server_address::media_server(&without_secrets(typed))?;
        let (mut chosen, before) = (self.own_settings()?, self.session.media_servers()?.in_use);
        // From those in use, so that defaults which a published list has displaced do not come back.
        chosen.media_servers =
            before.iter().filter(|own| used || **own != url).cloned().chain(used.then(|| url.clone())).collect();
        self.save_settings(&chosen)?;
        let first_tags = before.iter().map(|url| List::MediaServers.tag(url, None)).collect();
        self.outbox.edit_list(ListEdit { first_tags, ..ListEdit::new(List::MediaServers, url, used) })
    }

    /// Whether one of the user's relays answers now.
    pub async fn status(&self, url: &str) -> Result<Health> {
        self.session
            .all_relays()?
            .iter()
            .find(|own| *own == url)
            .ok_or_else(|| Failure::invalid("That is not one of your relays."))?;
        let (link, nothing) = (self.session.link(url)?, nostr::Filter::new().id(nostr::EventId::all_zeros()));
        Ok(health(url, async { link.fetch(vec![nothing]).await.map(drop) }).await)
    }

    /// Whether each media server in use answers, and still serves the last picture that it was given.
    pub async fn media_health(&self) -> Result<Vec<Health>> {
        let (servers, uploads, http) =
            (self.session.media_servers()?.in_use, self.uploads.stored()?, &self.session.http);
        let check = async |server: &String| match uploads
            .iter()
            .find_map(|upload| upload.held().find(|copy| copy.server == *server))
        {
            Some(copy) => http
                .exists(&copy.location.url, &servers)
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

    /// Waiting posts go to the new servers at once.
    pub(crate) fn save_settings(&self, changed: &Settings) -> Result<()> {
        self.session.save_settings(changed)?;
        self.outbox.make_due(None)
    }

    fn own_settings(&self) -> Result<Settings> {
        self.session.may_publish()?;
        if self.session.mode() == Mode::Nostr {
            self.session.settings()
        } else {
            Err(Failure::invalid("While you practise, Matinee uses its own servers."))
        }
    }
}

async fn health(url: &str, check: impl Future<Output = Result<()>>) -> Health {
    let start = Instant::now();
    let problem = timeout(PATIENCE, check).await.unwrap_or_else(|_| Err(silent())).err().map(|why| why.message);
    Health { url: url.to_owned(), problem, milliseconds: milliseconds_since(start) }
}
