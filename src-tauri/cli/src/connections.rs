//! Which servers are used, how they are reached, and which may know who the user is.

use clap::Args;
use matinee_core::{Result, Settings};
use serde_json::json;

use crate::{
    location::Location,
    output::{Exit, Output},
};

#[derive(Args)]
pub struct Servers {
    /// A relay (repeatable)
    #[arg(long = "relay", value_name = "URL")]
    relays: Vec<String>,
    /// A Blossom or NIP-96 server (repeatable, best first)
    #[arg(long = "media-server", value_name = "URL")]
    media_servers: Vec<String>,
    /// A relay that knows which relays people use (repeatable)
    #[arg(long = "indexer", value_name = "URL")]
    indexers: Vec<String>,
    /// A relay that searches words (repeatable)
    #[arg(long = "search-relay", value_name = "URL")]
    search_relays: Vec<String>,
    /// Use no indexer
    #[arg(long, conflicts_with = "indexers")]
    no_indexers: bool,
    /// Use no search relay
    #[arg(long, conflicts_with = "search_relays")]
    no_search_relays: bool,
}

impl Servers {
    pub fn names_any(&self) -> bool {
        [&self.relays, &self.media_servers, &self.indexers, &self.search_relays].iter().any(|list| !list.is_empty())
    }

    /// Replaces each list that is named. The others are emptied if `drops_others`.
    pub fn apply(self, settings: &mut Settings, drops_others: bool) {
        for (list, named, is_off) in [
            (&mut settings.relays, self.relays, false),
            (&mut settings.media_servers, self.media_servers, false),
            (&mut settings.indexers, self.indexers, self.no_indexers),
            (&mut settings.search_relays, self.search_relays, self.no_search_relays),
        ] {
            if !named.is_empty() || is_off || drops_others {
                *list = named;
            }
        }
    }
}

pub async fn servers(location: &Location, named: Servers, output: Output) -> Result<Exit> {
    let profile = location.open().await?;
    let mut settings = profile.settings()?;
    let before = settings.clone();
    named.apply(&mut settings, false);
    if settings != before {
        settings = profile.save_settings(&settings)?;
    }
    let Settings { relays, media_servers, indexers, search_relays, .. } = settings;
    let lists = [
        ("relay", &relays),
        ("media server", &media_servers),
        ("indexer", &indexers),
        ("search relay", &search_relays),
    ];
    let rows: Vec<String> =
        lists.iter().flat_map(|(name, urls)| urls.iter().map(move |url| format!("{name:14}{url}"))).collect();
    let line = json!({ "relays": relays, "media_servers": media_servers, "indexers": indexers, "search_relays": search_relays });
    output.result(&line, &rows.join("\n"));
    Ok(Exit::Done)
}

pub fn proxy(location: &Location, address: Option<&str>, off: bool, output: Output) -> Result<Exit> {
    if off || address.is_some() {
        location.config.set_proxy(address)?;
    }
    let proxy = location.config.proxy();
    let for_people = proxy
        .as_ref()
        .map_or("No proxy is set.".to_owned(), |address| format!("Every connection goes through {address}."));
    output.result(&json!({ "proxy": proxy }), &for_people);
    Ok(Exit::Done)
}

pub async fn identify(location: &Location, typed: &str, allowed: bool, output: Output) -> Result<Exit> {
    let profile = location.open().await?;
    let url = profile.relays().typed(typed)?;
    profile.relays().allow_sign_in(&url, Some(allowed))?;
    let for_people = format!("{url} {} be told who you are.", if allowed { "may" } else { "may not" });
    output.result(&json!({ "relay": url, "allowed": allowed }), &for_people);
    Ok(Exit::Done)
}
