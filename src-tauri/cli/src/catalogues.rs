//! The catalogues that films, series and books are looked up in.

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
    /// The English one. For another language, its code takes the place of "en"
    #[arg(long, value_name = "URL")]
    wikipedia: Option<String>,
    #[arg(long, value_name = "URL")]
    tvmaze: Option<String>,
    #[arg(long, value_name = "URL")]
    open_library: Option<String>,
    #[arg(long, value_name = "URL")]
    open_library_covers: Option<String>,
    /// Let catalogues learn what you look at and what is in your library, for posters and facts
    #[arg(long, conflicts_with = "off")]
    on: bool,
    /// Contact no catalogue
    #[arg(long)]
    off: bool,
    /// Of titles and articles, such as de. '' is the system's
    #[arg(long, value_name = "CODE")]
    language: Option<String>,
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
        (&mut chosen.wikipedia_url, options.wikipedia),
        (&mut chosen.tvmaze_url, options.tvmaze),
        (&mut chosen.open_library_url, options.open_library),
        (&mut chosen.open_library_covers_url, options.open_library_covers),
        (&mut chosen.language, options.language),
        (&mut chosen.contact, options.contact),
    ] {
        given.into_iter().for_each(|given| *setting = given);
    }
    if options.on || options.off {
        chosen.are_on = Some(options.on);
    }
    let saved = profile.films().save_catalogues(&chosen)?;
    if !saved.contact.is_empty() && !saved.has_contact() {
        output
            .caution("The contact is no email or web address, so Wikidata is still asked ten times a minute at most.");
    }
    let given = |text: String| json!(Some(text).filter(|text| !text.is_empty()));
    let fields = [
        ("wikidata", json!(saved.wikidata_url)),
        ("wikidata_query", json!(saved.wikidata_query_url)),
        ("tmdb", json!(saved.tmdb_url)),
        ("tmdb_images", json!(saved.tmdb_images_url)),
        ("cinemeta", json!(saved.cinemeta_url)),
        ("wikipedia", json!(saved.wikipedia_url)),
        ("tvmaze", json!(saved.tvmaze_url)),
        ("open_library", json!(saved.open_library_url)),
        ("open_library_covers", json!(saved.open_library_covers_url)),
        ("contact", given(saved.contact)),
        ("language", given(saved.language)),
        ("on", json!(saved.are_on)),
    ];
    let line = |(name, value): &(&str, Value)| {
        format!("{name:20} {}", value.as_str().map_or_else(|| value.to_string(), str::to_owned))
    };
    let for_people = fields.iter().filter(|(_, value)| !value.is_null()).map(line).collect::<Vec<_>>().join("\n");
    output.result(&fields.into_iter().collect(), &for_people);
    Ok(Exit::Done)
}
