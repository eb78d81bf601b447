//! Films on the wire: kind 34259 as Pollerama writes it, and the labels of older clients.

use std::ops::RangeInclusive;

use serde_json::Value;

use super::{letterboxd_id, segment_after};
use crate::protocol::{
    Message,
    conversation::Room,
    kind,
    query::Query,
    stars::Stars,
    work::{Medium, Scheme, Words, Work, format::Format, slug},
};

pub const YEARS: RangeInclusive<u16> = 1870..=2200;
const LABEL: (&str, &str) = ("org.schema", "org.schema.thing.creativework.movie.review");
const TMDB_LABEL_VALUES: [&str; 2] = ["tmdb.movie", "org.themoviedb"];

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
        if has_text {
            message.tag(&["c", "true"]);
        }
        // `s` overrides `rating` in other clients, and cannot hold a half.
        if let Some(whole) = stars.and_then(Stars::whole) {
            message.tag(&["s", &whole.to_string()]);
        }
        // Only with an IMDb id: Pollerama takes any `movie` for one.
        if work.id(Scheme::Imdb).is_some() {
            message.tag(&["m", "movie"]);
        }
        for id in external_ids(work) {
            message.tag(&["i", &id]);
        }
        work.write_name(message);
    }

    fn read_work(&self, message: &Message) -> Option<Work> {
        let identifier = message.value("d")?;
        let (prefix, reference) =
            identifier.split_once(':').filter(|(prefix, _)| matches!(*prefix, "movie" | "film"))?;
        let mut film = Work::from_tags(Medium::Film, message);
        film.add_reference(&if prefix == "film" {
            reference.replace("tmdb:", "tmdb:movie:")
        } else {
            reference.into()
        });
        if let Some((name, year)) = reference.strip_prefix("title:").and_then(|rest| rest.rsplit_once(':')) {
            film.title = film.title.or_else(|| Some(name.replace('-', " ")));
            film.year = film.year.or(parse_year(year));
        }
        film.identifier().map(|_| film)
    }

    fn review_queries(&self, work: &Work) -> Vec<Query> {
        let reviews = || Query::of_kinds([kind::FILM_REVIEW]);
        let labels = Query::of_kinds([kind::LABEL]).tag("r", label_spellings(work));
        vec![reviews().tag("d", work.keys()), reviews().tag("i", external_ids(work)), labels]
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

/// The values of its `i` tags (NIP-73).
fn external_ids(film: &Work) -> impl Iterator<Item = String> {
    let imdb = film.id(Scheme::Imdb).map(|id| format!("imdb:{id}"));
    imdb.into_iter().chain(film.id(Scheme::Tmdb).map(|id| format!("tmdb:movie:{id}")))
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

fn parse_year(text: &str) -> Option<u16> {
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
