//! The catalogues that films are looked up in.

use clap::Args;
use matinee_core::Result;
use serde_json::{Value, json};

use crate::{
    location::Location,
    output::{Exit, Output},
};

#[derive(Args)]
pub struct CatalogueOptions {
    #[arg(long, value_name = "URL")]
    wikidata: Option<String>,
    #[arg(long, value_name = "URL")]
    wikidata_query: Option<String>,
    #[arg(long, value_name = "URL")]
    tmdb: Option<String>,
    #[arg(long, value_name = "URL")]
    tmdb_images: Option<String>,
    #[arg(long, value_name = "URL")]
    cinemeta: Option<String>,
    /// Your email or web address, for Wikidata, which allows ten requests a minute without one. '' removes it
    #[arg(long, value_name = "ADDRESS")]
    contact: Option<String>,
}

pub async fn catalogues(location: &Location, options: CatalogueOptions, output: Output) -> Result<Exit> {
    let profile = location.open().await?;
    let mut chosen = profile.films().catalogues()?;
    for (setting, given) in [
        (&mut chosen.wikidata_url, options.wikidata),
        (&mut chosen.wikidata_query_url, options.wikidata_query),
        (&mut chosen.tmdb_url, options.tmdb),
        (&mut chosen.tmdb_images_url, options.tmdb_images),
        (&mut chosen.cinemeta_url, options.cinemeta),
        (&mut chosen.contact, options.contact),
    ] {
        given.into_iter().for_each(|given| *setting = given);
    }
    let saved = profile.films().save_catalogues(&chosen)?;
    if !saved.contact.is_empty() && !saved.has_contact() {
        output
            .caution("The contact is no email or web address, so Wikidata is still asked ten times a minute at most.");
    }
    let contact = Some(saved.contact).filter(|contact| !contact.is_empty());
    let urls = [
        ("wikidata", saved.wikidata_url),
        ("wikidata_query", saved.wikidata_query_url),
        ("tmdb", saved.tmdb_url),
        ("tmdb_images", saved.tmdb_images_url),
        ("cinemeta", saved.cinemeta_url),
    ];
    let lines = urls.iter().map(|(name, url)| (*name, url)).chain(contact.iter().map(|contact| ("contact", contact)));
    let for_people = lines.map(|(name, value)| format!("{name:15} {value}")).collect::<Vec<_>>().join("\n");
    let mut line: Value = urls.into_iter().collect();
    line["contact"] = json!(contact);
    output.result(&line, &for_people);
    Ok(Exit::Done)
}
