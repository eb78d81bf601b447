//! `import`: the flags that answer what the window would ask, and the report.

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use matinee_core::{
    Code, ColumnMapping, ColumnRole, Failure, FilePurpose, Films, Import, ImportPreview, Medium, Profile, Question,
    Result,
};
use serde_json::json;

use crate::{
    library::MediumName,
    location::Location,
    output::{Exit, Output},
};

const ROLES: &str = "title, year, imdb, tmdb, letterboxd, isbn, rating, watched, rated, text, note, tags, rewatch, liked, author, type and status";

#[derive(Args)]
pub struct ImportOptions {
    /// A zip, a folder, or a CSV or JSON file
    #[arg(required = true, value_name = "FILE_OR_FOLDER")]
    paths: Vec<PathBuf>,
    /// Only list the films that have a rating or a review. Offline; needs no profile
    #[arg(long)]
    pub dry_run: bool,
    /// Contact nobody: films without an id go in by title and year
    #[arg(long)]
    no_match: bool,
    /// What a table that only names titles is, where its file's name does not show
    #[arg(long = "as", value_enum, value_name = "WHAT")]
    purpose: Option<PurposeName>,
    /// The best possible rating, in a home-made sheet or Criticker's export
    #[arg(long, value_name = "N")]
    scale: Option<u16>,
    /// For dates such as 01/02/2024, where the file itself does not show
    #[arg(long, value_enum)]
    dates: Option<DateOrder>,
    /// Of a file that is not UTF-8 or UTF-16, such as gbk, shift_jis or windows-1251
    #[arg(long, value_name = "NAME")]
    encoding: Option<String>,
    /// What a column of a home-made sheet holds, such as rating=Score. ROLE= takes a role away (repeatable)
    #[arg(long = "column", value_name = "ROLE=HEADER", value_parser = role_and_header)]
    columns: Vec<(ColumnRole, String)>,
    /// What a home-made sheet lists
    #[arg(long, value_enum)]
    medium: Option<MediumName>,
    /// An IMDb title type that Matinee does not know, and that is a film's (repeatable)
    #[arg(long = "film-type", value_name = "NAME")]
    film_types: Vec<String>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum DateOrder {
    DayFirst,
    MonthFirst,
}

#[derive(Clone, Copy, ValueEnum)]
enum PurposeName {
    Watched,
    Watchlist,
    List,
    Liked,
}

fn role_and_header(text: &str) -> Result<(ColumnRole, String), String> {
    let (role, header) = text.split_once('=').ok_or("write it as ROLE=HEADER")?;
    let role =
        serde_json::from_value(json!(role.trim().to_lowercase())).map_err(|_| format!("the roles are {ROLES}"))?;
    Ok((role, header.trim().to_owned()))
}

/// With no `location`, a dry run.
pub async fn import(location: Option<Location>, options: ImportOptions, output: Output) -> Result<Exit> {
    let mut import = Import::read(&options.paths)?;
    answer(&mut import, &options)?;
    if let Some(question) = import.questions().iter().find(|question| question.blocks_import()) {
        return Err(Failure::new(Code::InvalidInput, format!("{question} {}", advice(question))));
    }
    import.remarks().iter().for_each(|remark| output.caution(remark));
    import.questions().iter().for_each(|question| output.caution(&format!("{question} {}", advice(question))));
    match location {
        Some(location) => {
            let profile = location.open().await?;
            if !options.no_match {
                match_titles(&profile, &import, output).await?;
            }
            report(&profile.films().import(&import)?, output);
        }
        None => list_films(&import, output),
    }
    import.left_behind().iter().for_each(|left| output.remark(&format!("Left behind: {}: {}", left.what, left.count)));
    Ok(Exit::Done)
}

fn answer(import: &mut Import, options: &ImportOptions) -> Result<()> {
    // First, since the headers depend on it.
    options.encoding.iter().try_for_each(|name| import.set_encoding(None, name))?;
    options.dates.inspect(|order| import.set_day_first(*order == DateOrder::DayFirst));
    options.film_types.iter().for_each(|name| import.set_type(name, true));
    options.scale.into_iter().try_for_each(|best| import.set_scale(None, best))?;
    if let Some(name) = options.purpose {
        let purpose = match name {
            PurposeName::Watched => FilePurpose::Watched,
            PurposeName::Watchlist => FilePurpose::Watchlist,
            PurposeName::List => FilePurpose::List,
            PurposeName::Liked => FilePurpose::Liked,
        };
        import.set_purpose(None, purpose);
    }
    map_columns(import, options)
}

/// Any `--column` accepts the proposal for the columns that it does not name.
fn map_columns(import: &mut Import, options: &ImportOptions) -> Result<()> {
    if options.columns.is_empty() && options.medium.is_none() {
        return Ok(());
    }
    let asked = import.questions().iter().filter(|_| !options.columns.is_empty());
    let sheets: Vec<Question> = asked.chain(import.settled_questions()).cloned().collect();
    let mut is_used = false;
    for question in sheets {
        let Question::Columns { file, headers, mut mapping, .. } = question else { continue };
        for (role, header) in &options.columns {
            mapping.roles.iter_mut().filter(|own| **own == Some(*role)).for_each(|own| *own = None);
            match headers.iter().position(|own| own.to_lowercase() == header.to_lowercase()) {
                _ if header.is_empty() => {}
                Some(position) => mapping.roles[position] = Some(*role),
                None => {
                    let why = format!("“{file}” has no column “{header}”. It has “{}”.", headers.join("”, “"));
                    return Err(Failure::new(Code::InvalidInput, why));
                }
            }
        }
        mapping.medium = options.medium.map_or(mapping.medium, Medium::from);
        import.set_columns(&file, mapping)?;
        is_used = true;
    }
    if !is_used && !import.questions().iter().any(Question::blocks_import) {
        return Err(Failure::new(
            Code::InvalidInput,
            "--column and --medium are for a home-made sheet, and this is none.",
        ));
    }
    Ok(())
}

/// Names the flag that answers it.
fn advice(question: &Question) -> String {
    match question {
        Question::Dates { .. } => "Add --dates day-first or --dates month-first.".into(),
        Question::Type { .. } => "If so, add --film-type with that name.".into(),
        Question::Purpose { .. } => "Add --as watched, --as watchlist, --as liked or --as list.".into(),
        Question::Scale { .. } => "Add --scale with the best possible rating, such as 5, 10 or 100.".into(),
        Question::Encoding { .. } => "Add --encoding with the name of the right one.".into(),
        Question::Columns { headers, mapping, .. } => {
            format!("Add --column ROLE=HEADER for each; the roles are {ROLES}.{}", proposal(headers, mapping))
        }
        _ => "Import it in the window.".into(),
    }
}

fn proposal(headers: &[String], mapping: &ColumnMapping) -> String {
    let word = |value: serde_json::Value| value.as_str().unwrap_or_default().to_owned();
    let flag = |(header, role): (&String, &Option<ColumnRole>)| {
        Some(format!("--column '{}={}' ", word(json!((*role)?)), header.replace('\'', r"'\''")))
    };
    let flags: String = headers.iter().zip(&mapping.roles).filter_map(flag).collect();
    if flags.is_empty() { flags } else { format!(" It may be: {flags}--medium {}", word(json!(mapping.medium))) }
}

fn list_films(import: &Import, output: Output) {
    for film in import.films() {
        let name = film.title.as_deref().or(film.imdb.as_deref()).unwrap_or_default();
        let (year, stars) = (film.year.map(|year| format!(" ({year})")), film.stars.map(|stars| format!("{stars:.1}")));
        let for_people = format!(
            "{:10}  {:3}  {name}{}",
            film.date.as_deref().unwrap_or_default(),
            stars.unwrap_or_default(),
            year.unwrap_or_default()
        );
        output.result(&json!(film), &for_people);
    }
}

async fn match_titles(profile: &Profile, import: &Import, output: Output) -> Result<()> {
    let (films, mut asked) = (profile.films(), 0);
    for titles in profile.library().title_batches(import)? {
        if let Err(why) = match_batch(&films, &titles, output).await {
            output.caution(&format!("{why} The rest go in by title and year. Import again to match them."));
            break;
        }
        asked += titles.len();
        output.progress(&format!("Looked up {asked} titles…"));
    }
    Ok(())
}

async fn match_batch(films: &Films<'_>, titles: &[String], output: Output) -> Result<()> {
    let Some(seconds) = films.try_match_titles(titles).await? else { return Ok(()) };
    output.caution(&format!(
        "Wikidata may be asked again in {seconds} seconds. If you stop, importing again goes on from here."
    ));
    films.match_titles(titles).await
}

fn report(done: &ImportPreview, output: Output) {
    if done.ambiguous > 0 {
        output.caution(&format!(
            "{} could be several films, and keep their title and year. Choose in the window.",
            done.ambiguous
        ));
    }
    let line = json!({
        "new": done.new, "changed": done.changed, "unchanged": done.unchanged,
        "unmatched": done.unmatched, "ambiguous": done.ambiguous, "skipped": done.skipped,
        "changed_lists": done.changed_lists, "left_behind": done.left_behind,
    });
    let for_people = format!(
        "{} new, {} changed and {} unchanged in your private library; {} films without an id; {} lists new or changed; {} rows skipped. Nothing was published.",
        done.new, done.changed, done.unchanged, done.unmatched, done.changed_lists, done.skipped
    );
    output.result(&line, &for_people);
}
