mod defaults;

use matinee_picture::Size;
use serde::{Deserialize, Serialize};

use self::defaults::BeganAsDefault;
use super::preferences::on;
use crate::{Failure, Result, failure::without_secrets, protocol::server_address};

pub const MAX_SERVERS: usize = 20;

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, specta::Type)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Settings {
    pub relays: Vec<String>,
    /// Relays that collect everyone's relay lists and descriptions. They get no posts.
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
    /// Keep the gain map of an HDR photo.
    #[serde(default = "on")]
    pub keep_hdr: bool,
    /// Publish a NIP-32 label beside each review, for older clients.
    pub review_labels: bool,
    #[serde(skip)]
    pub(crate) began_as_default: BeganAsDefault,
}

impl Settings {
    /// With each address checked, in its one spelling, and listed once. Where a program has replaced all the relays of
    /// [`Self::default`], the default indexers and search relays go too.
    pub fn normalised(&self) -> Result<Self> {
        let spelled = Self {
            relays: normalise(&self.relays, server_address::relay)?,
            indexers: normalise(&self.indexers, server_address::relay)?,
            search_relays: normalise(&self.search_relays, server_address::relay)?,
            media_servers: normalise(&self.media_servers, server_address::media_server)?,
            ..self.clone()
        };
        Ok(spelled.without_unasked_defaults())
    }
}

fn normalise(typed: &[String], spell: fn(&str) -> Result<String>) -> Result<Vec<String>> {
    if typed.len() > MAX_SERVERS {
        return Err(Failure::invalid(format!(
            "Matinee uses up to {MAX_SERVERS} relays, and as many servers of each other sort."
        )));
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
