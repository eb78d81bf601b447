//! Which media servers are the user's.

use nostr::{Filter, Kind};
use serde::Serialize;

use super::{Mode, Session};
use crate::{
    Result,
    account::{MAX_SERVERS, Settings},
    network::relay::{RelayLink, ask_all},
    protocol::{Message, kind, list::List, server_address},
};

#[derive(Debug, Clone, Serialize, specta::Type)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct MediaServers {
    /// The account's own list (kind 10063), as last seen. Empty while that only mirrors Settings.
    pub published: Vec<String>,
    /// Best first.
    pub in_use: Vec<String>,
}

impl Session {
    pub fn media_servers(&self) -> Result<MediaServers> {
        let settings = self.settings()?;
        let published = if self.mode() == Mode::Nostr { self.published_media_servers()? } else { Vec::new() };
        let mut in_use = if settings.use_published_servers { published.clone() } else { Vec::new() };
        // Matinee's defaults are for people who have chosen none, and must not get copies of anyone else's pictures.
        if in_use.is_empty() || settings.media_servers != Settings::default().media_servers {
            in_use.extend(
                settings.media_servers.into_iter().filter(|server| !in_use.contains(server)).collect::<Vec<_>>(),
            );
        }
        Ok(MediaServers { published, in_use })
    }

    /// The list may have been changed from another app. Without an answer, the last one seen stands.
    pub async fn fetch_media_servers(&self, links: &[RelayLink]) -> Result<()> {
        self.cache_events(&ask_all(links, &[self.server_list_filter()]).await.unwrap_or_default(), None)
    }

    fn server_list_filter(&self) -> Filter {
        Filter::new().author(self.author).kind(Kind::from(kind::MEDIA_SERVERS)).limit(1)
    }

    fn published_media_servers(&self) -> Result<Vec<String>> {
        let list = self.chosen_list(List::MediaServers)?;
        let mut servers = Vec::new();
        for message in list.iter().map(Message::from) {
            for server in message.values("server").filter_map(|typed| server_address::media_server(typed).ok()) {
                if servers.len() < MAX_SERVERS && !servers.contains(&server) {
                    servers.push(server);
                }
            }
        }
        // An edit counts at once, or a dropped server would get pictures until its list is sent.
        for edit in self.waiting_list_edits()?.into_iter().filter(|edit| !edit.listed) {
            servers.retain(|server| *server != edit.entry);
        }
        Ok(servers)
    }
}
