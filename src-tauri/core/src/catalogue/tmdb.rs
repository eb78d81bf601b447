//! TMDB gives synopses, and what Wikidata and Wikipedia lack, to a user who has a key for it.

use std::sync::Arc;

use futures_util::{
    FutureExt,
    future::{BoxFuture, join_all},
};
use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::{
    CatalogueEntry,
    details::{Attribution, Contributor, Details},
    interface::{Catalogue, Extent, Searching},
    service::{Key, Request, Service, Urgency, address, list, year_of},
    wikidata::{MOST_CAST, MOST_OF_A_KIND},
    wikimedia::{ENGLISH, Wikimedia},
    wikipedia::leaves_poster_to_others,
};
use crate::{
    Result,
    account::CatalogueName,
    media::TMDB_POSTER_SIZE,
    protocol::work::{Medium, Scheme, Work},
    session::Session,
};

const REQUESTS_A_MINUTE: u32 = 1200;
const MOST_FOUND: usize = 20;

pub struct Tmdb {
    session: Arc<Session>,
    service: Service,
    wikimedia: Arc<Wikimedia>,
}

/// It is cached, so a new field needs a default.
#[derive(Serialize, Deserialize)]
struct Movie {
    #[serde(rename = "facts")]
    entry: CatalogueEntry,
    /// A path on TMDB's picture server.
    poster: Option<String>,
    synopsis: Option<String>,
    minutes: Option<u16>,
    #[serde(default)]
    cast: Vec<String>,
    #[serde(default)]
    genres: Vec<String>,
    #[serde(default)]
    countries: Vec<String>,
}

impl Catalogue for Tmdb {
    fn name(&self) -> CatalogueName {
        CatalogueName::Tmdb
    }

    fn media(&self) -> &'static [Medium] {
        &[Medium::Film]
    }

    fn describe<'a>(&'a self, known: &'a [Details], extent: Extent, urgency: Urgency) -> BoxFuture<'a, Result<()>> {
        Box::pin(async move {
            let is_wanted =
                |film: &&Details| extent == Extent::Page || leaves_poster_to_others(&self.wikimedia, film, extent);
            let fetching: Vec<_> =
                known.iter().filter(is_wanted).map(|film| self.refresh(&film.work, urgency)).collect();
            join_all(fetching).await.into_iter().collect()
        })
    }

    fn search<'a>(&'a self, _: Medium, title: &'a str) -> Result<Option<Searching<'a>>> {
        let searching = async move {
            let (cache, key) = (&self.session.lookups, format!("tmdb search {}", title.to_lowercase()));
            if !cache.is_fresh(&key) {
                let fetched = self.ask("search/movie", &[("query", title)], Urgency::WATCHED).await.and_then(|found| {
                    let movies = list(&found["results"]).iter().take(MOST_FOUND).filter_map(read_movie);
                    cache.put([(key.clone(), movies.map(|movie| movie.entry).collect::<Vec<_>>())])
                });
                cache.or_stale(fetched, [key.clone()])?;
            }
            Ok(cache.get(&key).unwrap_or_default())
        };
        Ok(self.has_key()?.then(|| searching.boxed()))
    }

    fn by_id(&self, work: &Work) -> Option<CatalogueEntry> {
        self.cached(work).map(|movie| movie.entry)
    }

    fn add_details(&self, details: &mut Details) -> Result<()> {
        let Some(movie) = self.cached(&details.work) else { return Ok(()) };
        let pictures = format!("{}/{TMDB_POSTER_SIZE}", self.session.catalogues()?.tmdb_images_url);
        details.work = details.work.filled_from(&movie.entry.work);
        for (known, names) in [(&mut details.creators, movie.entry.creators), (&mut details.cast, movie.cast)] {
            if known.is_empty() {
                *known = names.into_iter().map(Contributor::named).collect();
            }
        }
        for (known, names) in [(&mut details.genres, movie.genres), (&mut details.countries, movie.countries)] {
            if known.is_empty() {
                *known = names;
            }
        }
        details.poster = details.poster.take().or(movie.poster.map(|path| format!("{pictures}{path}")));
        // It tells more of the story than an article's lead does, but it is in English.
        if movie.synopsis.is_some() && (details.synopsis.is_none() || self.wikimedia.language()? == ENGLISH) {
            details.synopsis = movie.synopsis;
        }
        details.minutes = details.minutes.or(movie.minutes);
        let link = movie.entry.work.id(Scheme::Tmdb).map(|id| format!("https://www.themoviedb.org/movie/{id}"));
        details.attributions.push(Attribution { catalogue: CatalogueName::Tmdb, link });
        Ok(())
    }
}

impl Tmdb {
    pub fn new(wikimedia: Arc<Wikimedia>) -> Self {
        let session = wikimedia.session.clone();
        Self { service: Service::new(CatalogueName::Tmdb, &session, REQUESTS_A_MINUTE), session, wikimedia }
    }

    fn has_key(&self) -> Result<bool> {
        Ok(!self.session.catalogues()?.tmdb_key.is_empty())
    }

    async fn refresh(&self, film: &Work, urgency: Urgency) -> Result<()> {
        let fetched = self.fetch_movie(film.clone(), urgency).await;
        self.session.lookups.or_stale(fetched, cache_keys(film).take(1))
    }

    async fn fetch_movie(&self, mut film: Work, urgency: Urgency) -> Result<()> {
        let cache = &self.session.lookups;
        if let (None, Some(imdb)) = (film.id(Scheme::Tmdb), film.id(Scheme::Imdb)) {
            let key = key_by_imdb_id(imdb);
            if !cache.is_fresh(&key) {
                // The id may be a series' or an episode's, which come in lists of their own.
                let found = self.ask(&format!("find/{imdb}"), &[("external_source", "imdb_id")], urgency).await?;
                cache.put([(key.clone(), read_movie(&found["movie_results"][0]))])?;
            }
            film.fill_id(
                Scheme::Tmdb,
                cache.get::<Movie>(&key).as_ref().and_then(|movie| movie.entry.work.id(Scheme::Tmdb)),
            );
        }
        if let Some(id) = film.id(Scheme::Tmdb).filter(|id| !cache.is_fresh(&key_by_tmdb_id(id))) {
            let movie = read_movie(
                &self.ask(&format!("movie/{id}"), &[("append_to_response", "external_ids,credits")], urgency).await?,
            );
            cache.put(cache_keys(&film).map(|key| (key, &movie)))?;
        }
        Ok(())
    }

    /// Only while the user has a key.
    fn cached(&self, film: &Work) -> Option<Movie> {
        let found = cache_keys(film).find_map(|key| self.session.lookups.get::<Movie>(&key));
        found.filter(|movie| !movie.entry.work.differs_from(film) && self.has_key() == Ok(true))
    }

    async fn ask(&self, path: &str, query: &[(&str, &str)], urgency: Urgency) -> Result<Value> {
        let chosen = self.session.catalogues()?;
        let url = address(&chosen.tmdb_url, &format!("3/{path}"), query)?;
        // A read token is a JWT; the older key is hex.
        let key = match chosen.tmdb_key {
            token if token.contains('.') => Key::Bearer(token),
            value => Key::Parameter { name: "api_key", value },
        };
        Ok(self.service.json(&Request { key: Some(key), ..Request::get(url) }, urgency).await?)
    }
}

fn cache_keys(film: &Work) -> impl Iterator<Item = String> {
    film.id(Scheme::Tmdb).map(key_by_tmdb_id).into_iter().chain(film.id(Scheme::Imdb).map(key_by_imdb_id))
}

fn key_by_tmdb_id(id: &str) -> String {
    format!("tmdb film {id}")
}

fn key_by_imdb_id(id: &str) -> String {
    format!("tmdb find {id}")
}

fn read_movie(movie: &Value) -> Option<Movie> {
    let text = |value: &Value| value.as_str().filter(|text| !text.is_empty()).map(str::to_owned);
    let mut film = Work {
        title: text(&movie["title"]),
        year: movie["release_date"].as_str().and_then(year_of),
        ..Work::blank(Medium::Film)
    };
    film.fill_id(Scheme::Tmdb, Some(u32::try_from(movie["id"].as_u64()?).ok()?));
    film.add_reference(
        &text(&movie["imdb_id"]).or_else(|| text(&movie["external_ids"]["imdb_id"])).unwrap_or_default(),
    );
    let directors = list(&movie["credits"]["crew"]).iter().filter(|member| member["job"] == "Director");
    let names =
        |named: &Value, most| list(named).iter().filter_map(|one| text(&one["name"])).take(most).collect::<Vec<_>>();
    Some(Movie {
        cast: names(&movie["credits"]["cast"], MOST_CAST),
        // Both as Wikidata spells them, so that a year's counts add up.
        genres: names(&movie["genres"], MOST_OF_A_KIND).iter().map(|genre| genre.to_lowercase()).collect(),
        countries: (names(&movie["production_countries"], MOST_OF_A_KIND).iter())
            .map(|country| country.replace("United States of America", "United States"))
            .collect(),
        entry: CatalogueEntry { work: film, creators: directors.filter_map(|member| text(&member["name"])).collect() },
        poster: text(&movie["poster_path"]).filter(|path| path.starts_with('/')),
        synopsis: text(&movie["overview"]),
        minutes: movie["runtime"].as_u64().and_then(|minutes| minutes.try_into().ok()).filter(|minutes| *minutes > 0),
    })
}
