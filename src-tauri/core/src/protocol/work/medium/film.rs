//! Films on the wire: kind 34259 as Pollerama writes it, and the labels of older clients.

use std::ops::RangeInclusive;

use serde_json::Value;

use super::{letterboxd_id, screen::Screen, segment_after};
use crate::protocol::{
    Message,
    conversation::Room,
    kind, older_review,
    query::Query,
    stars::Stars,
    work::{Editions, Medium, Scheme, Words, Work, format::Format, slug},
};

pub const YEARS: RangeInclusive<u16> = 1870..=2200;
const LABEL: (&str, &str) = ("org.schema", "org.schema.thing.creativework.movie.review");
const TMDB_LABEL_VALUES: [&str; 2] = ["tmdb.movie", "org.themoviedb"];
const SCREEN: Screen = Screen { medium: Medium::Film, name: "movie", marks: &["movie", "film", "movies"] };

pub struct FilmFormat;

impl Format for FilmFormat {
    fn words(&self) -> Words {
        Words { noun: "film", id_name: "IMDb or TMDB link", searchable_sites: "IMDb, TMDB or Letterboxd" }
    }

    fn years(&self) -> RangeInclusive<u16> {
        YEARS
    }

    fn parse_id(&self, reference: &str) -> Option<(Scheme, String)> {
        if is_imdb_id(reference) {
            return Some((Scheme::Imdb, reference.to_owned()));
        }
        let reference = reference.to_ascii_lowercase();
        let named = |site: &str, folders: &[&str], prefix: &str| {
            segment_after(&reference, site, folders).or_else(|| reference.strip_prefix(prefix).map(str::to_owned))
        };
        let imdb = named("imdb.com", &["title"], "imdb:").unwrap_or_else(|| reference.clone());
        let tmdb = named("themoviedb.org", &["movie", "movies"], "tmdb:movie:");
        let tmdb = tmdb.and_then(|slug| slug.split('-').next()?.parse::<u32>().ok()).filter(|id| *id > 0);
        let wikidata = named("wikidata.org", &["wiki", "entity"], "wikidata:");
        if is_imdb_id(&imdb) {
            Some((Scheme::Imdb, imdb))
        } else if let Some(id) = tmdb {
            Some((Scheme::Tmdb, id.to_string()))
        } else {
            Some((Scheme::Wikidata, wikidata.map(|id| id.to_uppercase()).filter(|id| is_wikidata_id(id))?))
        }
    }

    fn is_id(&self, scheme: Scheme, id: &str) -> bool {
        let is_plain_number = || id.parse::<u32>().is_ok_and(|number| number.to_string() == id);
        (scheme == Scheme::Imdb && is_imdb_id(id))
            || (scheme == Scheme::Tmdb && is_plain_number())
            || (scheme == Scheme::Wikidata && is_wikidata_id(id))
            || (scheme == Scheme::Letterboxd && letterboxd_id(id).as_deref() == Some(id))
    }

    fn id_key(&self, scheme: Scheme, id: &str) -> Option<String> {
        match scheme {
            Scheme::Imdb => Some(format!("movie:{id}")),
            Scheme::Tmdb => Some(format!("film:tmdb:{id}")),
            Scheme::Wikidata => Some(format!("film:wikidata:{id}")),
            _ => None,
        }
    }

    fn title_key(&self, slug: &str, year: u16) -> String {
        format!("film:title:{slug}:{year}")
    }

    fn name_by_id(&self, work: &Work) -> Option<String> {
        work.id(Scheme::Imdb).map(str::to_owned).or_else(|| Some(format!("TMDB film {}", work.id(Scheme::Tmdb)?)))
    }

    fn links(&self, work: &Work) -> Vec<String> {
        let imdb = work.id(Scheme::Imdb).map(|id| format!("https://www.imdb.com/title/{id}/"));
        let tmdb = work.id(Scheme::Tmdb).map(|id| format!("https://www.themoviedb.org/movie/{id}"));
        let mut links: Vec<String> = imdb.into_iter().chain(tmdb).collect();
        if links.is_empty() {
            links.extend(work.id(Scheme::Wikidata).map(|id| format!("https://www.wikidata.org/wiki/{id}")));
        }
        links
    }

    fn review_kind(&self) -> u16 {
        kind::FILM_REVIEW
    }

    fn write_review(&self, work: &Work, stars: Option<Stars>, has_text: bool, message: &mut Message) {
        SCREEN.write(work, stars, has_text, message);
    }

    fn read_work(&self, message: &Message) -> Option<Work> {
        SCREEN.read(message)
    }

    fn review_queries(&self, Editions { work, .. }: &Editions) -> Vec<Query> {
        let labels = Query::of_kinds([kind::LABEL]).tag("r", label_spellings(work));
        [SCREEN.queries(work, &["omdb:", "movies:", "movies:imdb:", "imdb:", ""]), vec![labels]].concat()
    }

    fn loose_queries(&self) -> Vec<Query> {
        vec![older_review::query(Medium::Film)]
    }

    fn label(&self) -> (&'static str, &'static str) {
        LABEL
    }

    fn label_values(&self) -> Vec<&'static str> {
        [LABEL.1, "movie"].into_iter().chain(TMDB_LABEL_VALUES).collect()
    }

    fn read_label(&self, message: &Message) -> Option<Work> {
        let is_in_review_namespace = || message.values("L").any(|namespace| namespace == "review");
        let says_film = |value: &str| {
            value == LABEL.1 || TMDB_LABEL_VALUES.contains(&value) || (value == "movie" && is_in_review_namespace())
        };
        if !message.values("l").any(says_film) {
            return None;
        }
        let mut film = Work::blank(Medium::Film);
        for target in message.values("r").map(str::trim) {
            if let Ok(id @ 1..) = target.parse::<u32>() {
                film.fill_id(Scheme::Tmdb, Some(id));
            } else if let Ok(json @ Value::Object(_)) = serde_json::from_str(target) {
                let id = json["tmdb"].as_u64().and_then(|id| u32::try_from(id).ok());
                film.fill_id(Scheme::Tmdb, id.or_else(|| json["tmdb"].as_str()?.parse().ok()));
                film.title = json["title"].as_str().map(str::to_owned).or(film.title);
                film.year = json["release_date"].as_str().and_then(year_of_date).or(film.year);
            } else if !film.add_reference(target)
                && let Some((title, date)) = target.rsplit_once(" | ").or_else(|| target.rsplit_once(' '))
                && let Some(year) = year_of_date(date)
            {
                (film.title, film.year) = (Some(title.trim().to_owned()), Some(year));
            }
        }
        film.identifier().map(|_| film)
    }

    fn name_kind(&self) -> Option<u16> {
        Some(kind::FILM_NAME)
    }

    /// Pollerama looks up only films with an IMDb id.
    fn name_message(&self, work: &Work) -> Option<Message> {
        work.id(Scheme::Imdb)?;
        let mut message = Message::new(kind::FILM_NAME, work.title.as_ref()?);
        message.tag(&["d", &work.identifier()?]);
        if let Some(year) = work.year {
            message.tag(&["year", &year.to_string()]);
        }
        Some(message)
    }

    fn room(&self, work: &Work) -> Option<Room> {
        Some(Room::Film { imdb: work.id(Scheme::Imdb)?.to_owned() })
    }
}

/// The `r` values that other clients' labels may have, as far as they can be foreseen.
fn label_spellings(film: &Work) -> Vec<String> {
    let mut spellings = film.label_targets();
    if let Some(id) = film.id(Scheme::Imdb) {
        spellings.extend([id.to_owned(), format!("https://www.imdb.com/title/{id}")]);
    }
    if let Some(id) = film.id(Scheme::Tmdb) {
        spellings.extend([id.to_owned(), format!("https://www.themoviedb.org/movies/{id}")]);
        spellings
            .extend(film.title.iter().map(|title| format!("https://www.themoviedb.org/movie/{id}-{}", slug(title))));
    }
    spellings
}

pub fn parse_year(text: &str) -> Option<u16> {
    text.parse().ok().filter(|year| YEARS.contains(year))
}

/// Of `1995` or `1995-05-24`.
fn year_of_date(date: &str) -> Option<u16> {
    date.split('-').next().filter(|year| year.len() == 4).and_then(parse_year)
}

fn is_imdb_id(text: &str) -> bool {
    text.strip_prefix("tt").is_some_and(|id| (7..=10).contains(&id.len()) && id.bytes().all(|b| b.is_ascii_digit()))
}

pub fn is_wikidata_id(text: &str) -> bool {
    text.strip_prefix('Q').is_some_and(|id| !id.is_empty() && id.bytes().all(|byte| byte.is_ascii_digit()))
}
