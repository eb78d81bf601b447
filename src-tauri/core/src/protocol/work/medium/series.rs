//! Series have no convention on the wire. They take a film's kind under marks of their own, or Pollerama would show
//! them as films.

use std::ops::RangeInclusive;

use super::{
    film::{FilmFormat, YEARS},
    screen::Screen,
    segment_after,
};
use crate::protocol::{
    Message, kind,
    query::Query,
    stars::Stars,
    work::{Editions, Medium, Scheme, Words, Work, format::Format},
};

const SCREEN: Screen = Screen { medium: Medium::Series, name: "tv", marks: &["tv"] };

pub struct SeriesFormat;

impl Format for SeriesFormat {
    fn words(&self) -> Words {
        Words { noun: "series", id_name: "IMDb, TMDB or TVmaze link", searchable_sites: "IMDb, TMDB or TVmaze" }
    }

    fn years(&self) -> RangeInclusive<u16> {
        YEARS
    }

    /// TMDB numbers films and series apart, so a film's link there names no series.
    fn parse_id(&self, reference: &str) -> Option<(Scheme, String)> {
        let on_tvmaze = segment_after(reference, "tvmaze.com", &["shows"]);
        if let Some(id) = on_tvmaze.as_deref().or(reference.strip_prefix("tvmaze:")) {
            return self.is_id(Scheme::Tvmaze, id).then(|| (Scheme::Tvmaze, id.to_owned()));
        }
        let as_film = reference.replace("tmdb:tv:", "tmdb:movie:").replace("/tv/", "/movie/");
        FilmFormat.parse_id(&as_film).filter(|(scheme, _)| *scheme != Scheme::Tmdb || as_film != reference)
    }

    fn is_id(&self, scheme: Scheme, id: &str) -> bool {
        match scheme {
            Scheme::Tvmaze => id.parse::<u32>().is_ok_and(|number| number.to_string() == id),
            Scheme::Letterboxd => false,
            _ => FilmFormat.is_id(scheme, id),
        }
    }

    fn id_key(&self, scheme: Scheme, id: &str) -> Option<String> {
        match scheme {
            Scheme::Imdb => Some(format!("tv:{id}")),
            Scheme::Tmdb => Some(format!("tv:tmdb:{id}")),
            Scheme::Wikidata => Some(format!("tv:wikidata:{id}")),
            Scheme::Tvmaze => Some(format!("tv:tvmaze:{id}")),
            _ => None,
        }
    }

    fn title_key(&self, slug: &str, year: u16) -> String {
        format!("tv:title:{slug}:{year}")
    }

    fn name_by_id(&self, work: &Work) -> Option<String> {
        let numbered = |site: &str, scheme| Some(format!("{site} series {}", work.id(scheme)?));
        let by_number = || numbered("TMDB", Scheme::Tmdb).or_else(|| numbered("TVmaze", Scheme::Tvmaze));
        work.id(Scheme::Imdb).map(str::to_owned).or_else(by_number)
    }

    fn links(&self, work: &Work) -> Vec<String> {
        let on_tvmaze = work.id(Scheme::Tvmaze).map(|id| format!("https://www.tvmaze.com/shows/{id}"));
        FilmFormat.links(work).into_iter().map(|link| link.replace("/movie/", "/tv/")).chain(on_tvmaze).collect()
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

    fn review_queries(&self, editions: &Editions) -> Vec<Query> {
        SCREEN.queries(&editions.work, &["omdb:"])
    }

    fn label(&self) -> (&'static str, &'static str) {
        ("org.schema", "org.schema.thing.creativework.tvseries.review")
    }
}
