//! TMDB gives posters, synopses and running times, to a user who has a key for it.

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
};
use crate::{
    Result,
    account::CatalogueName,
    protocol::work::{Medium, Scheme, Work},
    session::Session,
};

const REQUESTS_A_MINUTE: u32 = 1200;

pub struct Tmdb {
    session: Arc<Session>,
    service: Service,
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
}

impl Catalogue for Tmdb {
    fn name(&self) -> CatalogueName {
        CatalogueName::Tmdb
    }

    fn media(&self) -> &'static [Medium] {
        &[Medium::Film]
    }

    fn describe<'a>(&'a self, known: &'a [Details], _: Extent, urgency: Urgency) -> BoxFuture<'a, Result<()>> {
        Box::pin(async move {
            if !self.has_key()? {
                return Ok(());
            }
            join_all(known.iter().map(|details| self.fetch_movie(details.work.clone(), urgency)))
                .await
                .into_iter()
                .collect()
        })
    }

    fn search<'a>(&'a self, _: Medium, title: &'a str) -> Result<Option<Searching<'a>>> {
        let searching = async move {
            let found = self.ask("search/movie", &[("query", title)], Urgency::WATCHED).await?;
            Ok(list(&found["results"]).iter().filter_map(read_movie).map(|movie| movie.entry).collect())
        };
        Ok(self.has_key()?.then(|| searching.boxed()))
    }

    fn by_id(&self, work: &Work) -> Option<CatalogueEntry> {
        self.cached(work).map(|movie| movie.entry)
    }

    fn add_details(&self, details: &mut Details) -> Result<()> {
        let Some(Movie { entry, poster, synopsis, minutes }) = self.cached(&details.work) else { return Ok(()) };
        let pictures = self.session.catalogues()?.tmdb_images_url;
        details.work = details.work.filled_from(&entry.work);
        if details.creators.is_empty() {
            details.creators = entry.creators.into_iter().map(Contributor::named).collect();
        }
        details.poster = details.poster.take().or(poster.map(|path| format!("{pictures}/w342{path}")));
        details.synopsis = details.synopsis.take().or(synopsis);
        details.minutes = details.minutes.or(minutes);
        details.attributions.push(Attribution { catalogue: CatalogueName::Tmdb, link: None });
        Ok(())
    }
}

impl Tmdb {
    pub fn new(session: Arc<Session>) -> Self {
        Self { service: Service::new(CatalogueName::Tmdb, &session, REQUESTS_A_MINUTE), session }
    }

    fn has_key(&self) -> Result<bool> {
        Ok(!self.session.catalogues()?.tmdb_key.is_empty())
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
    Some(Movie {
        entry: CatalogueEntry { work: film, creators: directors.filter_map(|member| text(&member["name"])).collect() },
        poster: text(&movie["poster_path"]).filter(|path| path.starts_with('/')),
        synopsis: text(&movie["overview"]),
        minutes: movie["runtime"].as_u64().and_then(|minutes| minutes.try_into().ok()).filter(|minutes| *minutes > 0),
    })
}
