//! Which servers are used, how they are reached, and which may know who the user is.

use matinee_core::Result;
use serde_json::json;

use crate::{
    arguments::Servers,
    location::Location,
    output::{Exit, Output},
};

pub async fn servers(location: &Location, named: Servers, output: Output) -> Result<Exit> {
    let profile = location.open().await?;
    let mut settings = profile.settings()?;
    let before = settings.clone();
    for (list, named) in [(&mut settings.relays, named.relays), (&mut settings.media_servers, named.media_servers)] {
        if !named.is_empty() {
            *list = named;
        }
    }
    if settings != before {
        settings = profile.save_settings(&settings)?;
    }
    let rows = settings.relays.iter().map(|url| format!("relay         {url}"));
    let rows: Vec<String> =
        rows.chain(settings.media_servers.iter().map(|url| format!("media server  {url}"))).collect();
    output.result(&json!({ "relays": settings.relays, "media_servers": settings.media_servers }), &rows.join("\n"));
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
