//! `log`: a private entry in the library.

use clap::{ArgGroup, Args, Subcommand};
use matinee_core::{EntryForm, Medium, Result, Work, parse_stars};

use crate::{
    arguments::ScreenIds,
    library::print_work,
    location::Location,
    output::{Exit, Output},
};

#[derive(Subcommand)]
pub enum Log {
    /// A film, named by an id, or by title and year, or by all of them
    #[command(group(ArgGroup::new("work").required(true).multiple(true).args(["imdb", "tmdb", "title"])))]
    #[command(mut_arg("year", |year| year.required_unless_present_any(["imdb", "tmdb"])))]
    Film {
        #[command(flatten)]
        ids: ScreenIds,
        #[command(flatten)]
        entry: Entry,
    },
    /// A series, or episodes of it
    #[command(group(ArgGroup::new("work").required(true).multiple(true).args(["imdb", "tmdb", "tvmaze", "title"])))]
    Series {
        #[command(flatten)]
        ids: ScreenIds,
        /// A TVmaze id
        #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
        tvmaze: Option<u32>,
        #[command(flatten)]
        entry: Entry,
        /// Such as S01E02 (repeatable). The series is then in progress, unless it has ended and none is left
        #[arg(long = "episode", value_name = "S01E02", value_parser = parse_episode)]
        episodes: Vec<(u16, u16)>,
    },
    /// A book
    #[command(group(ArgGroup::new("work").required(true).multiple(true).args(["isbn", "title"])))]
    Book {
        /// 10 or 13 digits
        #[arg(long, value_name = "N")]
        isbn: Option<String>,
        #[command(flatten)]
        entry: Entry,
    },
}

#[derive(Args)]
pub struct Entry {
    #[arg(long, allow_hyphen_values = true)]
    title: Option<String>,
    #[arg(long)]
    year: Option<String>,
    /// When you watched or read it, such as 1995-05-24 [default: today]
    #[arg(long, value_name = "DAY")]
    date: Option<String>,
    /// You do not remember when
    #[arg(long, conflicts_with = "date")]
    no_date: bool,
    /// 0.5 to 5, in halves
    #[arg(long = "stars", value_name = "X", value_parser = parse_stars)]
    half_stars: Option<u8>,
    #[arg(long, allow_hyphen_values = true)]
    text: Option<String>,
    /// Cover the text if it is ever published
    #[arg(long)]
    spoiler: bool,
    /// (repeatable)
    #[arg(long = "tag", value_name = "TAG", allow_hyphen_values = true)]
    tags: Vec<String>,
    /// You had seen or read it before
    #[arg(long)]
    rewatch: bool,
}

pub async fn log(location: &Location, log: Log, output: Output) -> Result<Exit> {
    let (medium, references, entry, episodes) = match log {
        Log::Film { ids, entry } => (Medium::Film, ids.references("movie"), entry, Vec::new()),
        Log::Series { ids, tvmaze, entry, episodes } => {
            let on_tvmaze = tvmaze.map(|id| format!("tvmaze:{id}"));
            (Medium::Series, ids.references("tv").into_iter().chain(on_tvmaze).collect(), entry, episodes)
        }
        Log::Book { isbn, entry } => (Medium::Book, Vec::from_iter(isbn), entry, Vec::new()),
    };
    let (title, year) = (entry.title.unwrap_or_default(), entry.year.unwrap_or_default());
    let work = Work::from_typed(medium, &title, &year, references.iter().map(String::as_str))?;
    let mut form = EntryForm::today();
    form.day = entry.date.or(form.day).filter(|_| !entry.no_date);
    (form.half_stars, form.text) = (entry.half_stars.unwrap_or(0), entry.text.unwrap_or_default());
    (form.is_spoiler, form.is_rewatch, form.tags) = (entry.spoiler, entry.rewatch, entry.tags);

    let profile = location.open().await?;
    let library = profile.library();
    let logged =
        if episodes.is_empty() { library.log(&work, &form) } else { library.log_episodes(&work, &episodes, &form) };
    print_work(&logged?, output);
    Ok(Exit::Done)
}

fn parse_episode(typed: &str) -> Result<(u16, u16), &'static str> {
    let typed = typed.trim().to_lowercase();
    let numbers = typed.strip_prefix('s').and_then(|rest| rest.split_once('e')).or_else(|| typed.split_once('x'));
    let episode = numbers.and_then(|(season, number)| Some((season.parse().ok()?, number.parse().ok()?)));
    episode.ok_or("write it as S01E02")
}
