//! Reviews that are only a label (kinds 1985 and 1986), in each form that other clients have written.

use serde_json::Value;

use super::{
    Message,
    film::{Film, YEARS},
    kind, label,
    review::{FILM_LABEL, Review, Subject},
    server_address,
    stars::Stars,
};

pub const RELAY_VALUES: [&str; 2] = ["review/relay", "relay/review"];
const TMDB_VALUES: [&str; 2] = ["tmdb.movie", "org.themoviedb"];

/// The `l` values to ask relays for.
pub fn values() -> impl Iterator<Item = &'static str> {
    film_values().chain(RELAY_VALUES)
}

pub fn film_values() -> impl Iterator<Item = &'static str> {
    [FILM_LABEL.1, "movie"].into_iter().chain(TMDB_VALUES)
}

pub fn read(message: &Message) -> Option<Review> {
    let has = |values: &[&str]| message.values("l").any(|value| values.contains(&value));
    let is_film = has(&[FILM_LABEL.1])
        || has(&TMDB_VALUES)
        || (has(&["movie"]) && message.values("L").any(|namespace| namespace == "review"));
    let subject = if has(&RELAY_VALUES) {
        let mut urls = message.values("r").filter(|url| server_address::is_relay_url(url));
        Subject::Relay(urls.find_map(|url| server_address::relay(url).ok())?)
    } else if is_film && message.kind == kind::LABEL {
        Subject::Film(film(message)?)
    } else {
        return None;
    };
    let overall = message.tags_named("rating").find(|tag| tag.get(1).is_none_or(String::is_empty));
    let rating = overall.and_then(|tag| tag.first()?.parse().ok());
    let score = rating.or_else(|| message.tags_named("l").find_map(|tag| label::annotation(tag, "quality")));
    let stars = match score.filter(|score| (0.0..=1.0).contains(score)) {
        // Coracle's scale starts at one star.
        Some(score) if message.kind == kind::OLD_RELAY_REVIEW => Stars::from_fraction((score + 0.2).min(1.0)),
        score => score.and_then(Stars::from_fraction),
    };
    Some(Review { subject, stars, aspects: Vec::new() })
}

fn film(message: &Message) -> Option<Film> {
    let mut film = Film::default();
    for target in message.values("r").map(str::trim) {
        if let Ok(id @ 1..) = target.parse() {
            film.tmdb = film.tmdb.or(Some(id));
        } else if let Ok(json @ Value::Object(_)) = serde_json::from_str(target) {
            let id = json["tmdb"].as_u64().and_then(|id| id.try_into().ok());
            film.tmdb = film.tmdb.or(id).or_else(|| json["tmdb"].as_str()?.parse().ok());
            film.title = json["title"].as_str().map(str::to_owned).or(film.title);
            film.year = json["release_date"].as_str().and_then(year).or(film.year);
        } else if !film.add_reference(target)
            && let Some((title, date)) = target.rsplit_once(" | ").or_else(|| target.rsplit_once(' '))
            && let Some(year) = year(date)
        {
            (film.title, film.year) = (Some(title.trim().to_owned()), Some(year));
        }
    }
    film.identifier().map(|_| film)
}

/// Of `1995` or `1995-05-24`.
fn year(date: &str) -> Option<u16> {
    date.split('-').next().filter(|year| year.len() == 4)?.parse().ok().filter(|year| YEARS.contains(year))
}
