//! Which media servers are the user's, and which of them have asked to be left alone.

use std::collections::HashMap;

use nostr::{Filter, Kind};
use serde::Serialize;

use super::Uploads;
use crate::{
    Result,
    account::{MAX_SERVERS, Settings},
    network::relay::{self, RelayLink},
    profile::Mode,
    protocol::{Message, kind, server_address},
    store::{now, settings},
};

const PAUSES: &str = "media_server_pauses";

/// When each server may be asked again.
type Pauses = HashMap<String, u32>;

#[derive(Debug, Clone, Serialize, specta::Type)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct MediaServers {
    /// The account's own list (kind 10063), as last seen.
    pub published: Vec<String>,
    /// Best first.
    pub in_use: Vec<String>,
}

impl Uploads<'_> {
    pub fn servers(&self) -> Result<MediaServers> {
        let settings = self.0.settings()?;
        let published = if self.0.mode() == Mode::Nostr { self.published()? } else { Vec::new() };
        let mut in_use = if settings.use_published_servers { published.clone() } else { Vec::new() };
        // Matinee's defaults are for people who have chosen none, and must not get copies of anyone else's pictures.
        if in_use.is_empty() || settings.media_servers != Settings::default().media_servers {
            in_use.extend(
                settings.media_servers.into_iter().filter(|server| !in_use.contains(server)).collect::<Vec<_>>(),
            );
        }
        Ok(MediaServers { published, in_use })
    }

    fn server_list_filter(&self) -> Filter {
        Filter::new().author(self.0.0.author).kind(Kind::from(kind::MEDIA_SERVERS)).limit(1)
    }

    /// The list may have been changed from another app. Without an answer, the last one seen stands.
    pub(crate) async fn look_up_servers(&self, links: &[RelayLink]) -> Result<()> {
        self.0.feed().remember(&relay::ask_all(links, &[self.server_list_filter()]).await.unwrap_or_default(), None)
    }

    /// The seconds left of the server's `Retry-After`.
    pub(crate) fn pause(&self, server: &str) -> Result<Option<u32>> {
        let pauses: Pauses = self.0.0.db.setting(PAUSES)?.unwrap_or_default();
        Ok(pauses.get(server).and_then(|until| until.checked_sub(now())).filter(|left| *left > 0))
    }

    /// The seconds until any server may be asked again.
    pub(crate) fn shortest_pause(&self) -> Result<u32> {
        let pauses = self.servers()?.in_use.iter().map(|server| self.pause(server)).collect::<Result<Vec<_>>>()?;
        Ok(pauses.into_iter().min().flatten().unwrap_or(0))
    }

    pub(super) fn set_pause(&self, server: &str, seconds: u32) -> Result<()> {
        self.0.0.db.write(|db| {
            let mut pauses: Pauses = settings::get(db, PAUSES)?.unwrap_or_default();
            pauses.retain(|_, until| *until > now());
            // One more, since part of this second has passed.
            pauses.insert(server.to_owned(), now() + seconds + 1);
            settings::set(db, PAUSES, &pauses)
        })
    }

    /// For when the user says "now".
    pub(crate) fn end_pauses(&self) -> Result<()> {
        self.0.0.db.set_setting(PAUSES, &Pauses::new())
    }

    fn published(&self) -> Result<Vec<String>> {
        let list = self.0.0.events.latest(kind::MEDIA_SERVERS, &self.0.0.author)?;
        let mut servers = Vec::new();
        for message in list.iter().map(Message::from) {
            for server in message.values("server").filter_map(|typed| server_address::media_server(typed).ok()) {
                if servers.len() < MAX_SERVERS && !servers.contains(&server) {
                    servers.push(server);
                }
            }
        }
        // An edit counts at once, or a dropped server would get pictures until its list is sent.
        for edit in self.0.outbox().waiting_list_edits()?.into_iter().filter(|edit| !edit.listed) {
            servers.retain(|server| *server != edit.entry);
        }
        Ok(servers)
    }
}
