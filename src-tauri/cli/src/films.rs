//! The diary's way in and out, and the catalogues that it is matched against.

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use matinee_core::{Code, Failure, Films, Import, Question, Result};
use serde_json::{Value, json};

use crate::{
    location::Location,
    output::{Exit, Output},
};

#[derive(Args)]
pub struct ImportOptions {
    /// A zip, a folder or a CSV file
    #[arg(required = true, value_name = "FILE_OR_FOLDER")]
    paths: Vec<PathBuf>,
    /// Only list the films that have a rating or a review. Offline; needs no profile
    #[arg(long)]
    pub dry_run: bool,
    /// For dates such as 01/02/2024, where the file itself does not show
    #[arg(long, value_enum)]
    dates: Option<DateOrder>,
    /// An IMDb title type that Matinee does not know, and that is a film's (repeatable)
    #[arg(long = "film-type", value_name = "NAME")]
    film_types: Vec<String>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum DateOrder {
    DayFirst,
    MonthFirst,
}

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

/// With no `location`, a dry run.
pub async fn import(location: Option<Location>, options: ImportOptions, output: Output) -> Result<Exit> {
    let mut import = Import::read(&options.paths)?;
    options.dates.inspect(|order| import.set_day_first(*order == DateOrder::DayFirst));
    options.film_types.iter().for_each(|name| import.set_type(name, true));
    if let Some(question) = import.questions().iter().find(|question| matches!(question, Question::Dates { .. })) {
        return Err(Failure::new(
            Code::InvalidInput,
            format!("{question} Add --dates day-first or --dates month-first."),
        ));
    }
    import.remarks().iter().for_each(|remark| output.caution(remark));
    import
        .questions()
        .iter()
        .for_each(|question| output.caution(&format!("{question} If so, add --film-type with that name.")));
    let Some(location) = location else {
        for film in import.films() {
            let name = film.title.as_deref().or(film.imdb.as_deref()).unwrap_or_default();
            let (year, stars) =
                (film.year.map(|year| format!(" ({year})")), film.stars.map(|stars| format!("{stars:.1}")));
            let for_people = format!(
                "{:10}  {:3}  {name}{}",
                film.date.as_deref().unwrap_or_default(),
                stars.unwrap_or_default(),
                year.unwrap_or_default()
            );
            output.result(&json!(film), &for_people);
        }
        return Ok(Exit::Done);
    };

    let profile = location.open().await?;
    let (films, mut asked) = (profile.films(), 0);
    while let titles @ [_, ..] = &films.titles_to_match(&import)?[..] {
        if let Err(why) = match_titles(&films, titles, output).await {
            output.caution(&format!("{why} The rest go in by title and year. Import again to match them."));
            break;
        }
        asked += titles.len();
        output.progress(&format!("Looked up {asked} titles…"));
    }
    let done = films.import(&import)?;
    if done.ambiguous > 0 {
        output.caution(&format!(
            "{} could be several films, and keep their title and year. Import in the window to choose.",
            done.ambiguous
        ));
    }
    let line = json!({
        "new": done.new, "changed": done.changed, "unchanged": done.unchanged,
        "unmatched": done.unmatched, "ambiguous": done.ambiguous, "skipped": done.skipped,
    });
    let for_people = format!(
        "{} new, {} changed and {} unchanged in your private diary; {} without an id; {} rows skipped. Nothing was published.",
        done.new, done.changed, done.unchanged, done.unmatched, done.skipped
    );
    output.result(&line, &for_people);
    Ok(Exit::Done)
}

async fn match_titles(films: &Films<'_>, titles: &[String], output: Output) -> Result<()> {
    let Some(seconds) = films.try_match_titles(titles).await? else { return Ok(()) };
    output.caution(&format!(
        "Wikidata may be asked again in {seconds} seconds. If you stop, importing again goes on from here."
    ));
    films.match_titles(titles).await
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
