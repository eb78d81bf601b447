use matinee_picture::Size;
use serde::{Deserialize, Serialize};

use crate::{Failure, Result, failure::without_secrets, protocol::server_address};

pub const MAX_SERVERS: usize = 20;

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, specta::Type)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Settings {
    pub relays: Vec<String>,
    /// Relays that collect everyone's relay lists and descriptions. They are only asked for those.
    #[serde(default)]
    pub indexers: Vec<String>,
    /// Relays that search words (NIP-50).
    #[serde(default)]
    pub search_relays: Vec<String>,
    /// Best first.
    pub media_servers: Vec<String>,
    /// Put the account's own list of media servers (kind 10063) before these.
    pub use_published_servers: bool,
    pub picture_size: Size,
    /// Publish a NIP-32 label beside each review, for older clients.
    pub review_labels: bool,
}

impl Default for Settings {
    fn default() -> Self {
        let relays = ["wss://nos.lol/", "wss://relay.primal.net/", "wss://relay.damus.io/"];
        let media_servers = ["https://blossom.primal.net", "https://blossom.band", "https://nostr.download"];
        Self {
            relays: relays.map(Into::into).into(),
            indexers: Vec::new(),
            search_relays: Vec::new(),
            media_servers: media_servers.map(Into::into).into(),
            use_published_servers: true,
            picture_size: Size::Standard,
            review_labels: true,
        }
    }
}

impl Settings {
    /// With each address checked, in its one spelling, and listed once.
    pub fn normalised(&self) -> Result<Self> {
        Ok(Self {
            relays: normalise(&self.relays, server_address::relay)?,
            indexers: normalise(&self.indexers, server_address::relay)?,
            search_relays: normalise(&self.search_relays, server_address::relay)?,
            media_servers: normalise(&self.media_servers, server_address::media_server)?,
            ..self.clone()
        })
    }
}

fn normalise(typed: &[String], spell: fn(&str) -> Result<String>) -> Result<Vec<String>> {
    if typed.len() > MAX_SERVERS {
        return Err(Failure::invalid(format!("Matinee uses up to {MAX_SERVERS} relays and as many media servers.")));
    }
    let mut addresses = Vec::new();
    for address in typed {
        let address = spell(&without_secrets(address))?;
        if !addresses.contains(&address) {
            addresses.push(address);
        }
    }
    Ok(addresses)
}
