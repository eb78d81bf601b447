//! Posters and synopses, from TMDB with the user's key, or posters from Cinemeta if they opt in.

use reqwest::Method;
use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::{
    Facts, Works, address,
    wikidata::{list, year},
};
use crate::{Result, network::policy::NamedBy, protocol::film::Film};

#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub struct Artwork {
    pub facts: Facts,
    /// TMDB's is a path.
    pub poster: Option<String>,
    pub synopsis: Option<String>,
    pub minutes: Option<u16>,
}

pub fn tmdb_questions(film: &Film) -> impl Iterator<Item = String> {
    film.tmdb
        .map(|id| format!("tmdb film {id}"))
        .into_iter()
        .chain(film.imdb.iter().map(|id| format!("tmdb find {id}")))
}

pub fn cinemeta_question(film: &Film) -> Option<String> {
    film.imdb.as_ref().map(|id| format!("cinemeta {id}"))
}

impl Works {
    pub(crate) async fn search_tmdb(&self, typed: &str) -> Result<Vec<Facts>> {
        let answer = self.ask_tmdb("search/movie", &[("query", typed)]).await?;
        Ok(list(&answer["results"]).iter().filter_map(artwork).map(|found| found.facts).collect())
    }

    pub(crate) async fn fetch_artwork(&self, film: &Film) -> Result<()> {
        let (chosen, cache) = (self.session.catalogues()?, &self.session.answers);
        let mut film = film.clone();
        if !chosen.tmdb_key.is_empty() {
            if let (None, Some(imdb)) = (film.tmdb, &film.imdb) {
                let question = format!("tmdb find {imdb}");
                if !cache.is_fresh(&question) {
                    // The id may be a series' or an episode's, which come in lists of their own.
                    let answer = self.ask_tmdb(&format!("find/{imdb}"), &[("external_source", "imdb_id")]).await?;
                    cache.put([(question.clone(), artwork(&answer["movie_results"][0]))])?;
                }
                film.tmdb = cache.get::<Artwork>(&question).and_then(|found| found.facts.film.tmdb);
            }
            if let Some(id) = film.tmdb.filter(|id| !cache.is_fresh(&format!("tmdb film {id}"))) {
                let found = artwork(
                    &self.ask_tmdb(&format!("movie/{id}"), &[("append_to_response", "external_ids,credits")]).await?,
                );
                cache.put(tmdb_questions(&film).map(|question| (question, &found)))?;
            }
        }
        let has_poster = self.tmdb_artwork(&film).is_some_and(|found| found.poster.is_some());
        if let Some(question) =
            cinemeta_question(&film).filter(|asked| chosen.use_cinemeta && !has_poster && !cache.is_fresh(asked))
        {
            let url =
                address(&chosen.cinemeta_url, &format!("meta/movie/{}.json", film.imdb.unwrap_or_default()), &[])?;
            let answer =
                self.cinemeta.json(|| self.session.http.request(Method::GET, url.clone(), NamedBy::User)).await?;
            cache.put([(question, answer["meta"]["poster"].as_str().filter(|url| url.starts_with("http")))])?;
        }
        Ok(())
    }

    /// From the cache, and only while the user has a key.
    pub(crate) fn tmdb_artwork(&self, film: &Film) -> Option<Artwork> {
        let found = tmdb_questions(film).find_map(|question| self.session.answers.get::<Artwork>(&question));
        found.filter(|found| {
            !found.facts.film.differs_from(film)
                && self.session.catalogues().is_ok_and(|chosen| !chosen.tmdb_key.is_empty())
        })
    }

    async fn ask_tmdb(&self, path: &str, query: &[(&str, &str)]) -> Result<Value> {
        let chosen = self.session.catalogues()?;
        // A read token is a JWT; the older key is hex.
        let is_token = chosen.tmdb_key.contains('.');
        let key = (!is_token).then_some(("api_key", chosen.tmdb_key.as_str()));
        let url = address(&chosen.tmdb_url, &format!("3/{path}"), &[query, key.as_slice()].concat())?;
        let request = || self.session.http.request(Method::GET, url.clone(), NamedBy::User);
        self.tmdb
            .json(|| request().map(|plain| if is_token { plain.bearer_auth(&chosen.tmdb_key) } else { plain }))
            .await
    }
}

fn artwork(movie: &Value) -> Option<Artwork> {
    let text = |value: &Value| value.as_str().filter(|text| !text.is_empty()).map(str::to_owned);
    let mut film =
        Film { title: text(&movie["title"]), year: movie["release_date"].as_str().and_then(year), ..Film::default() };
    film.tmdb = Some(movie["id"].as_u64()?.try_into().ok()?);
    film.add_reference(
        &text(&movie["imdb_id"]).or_else(|| text(&movie["external_ids"]["imdb_id"])).unwrap_or_default(),
    );
    let directors = list(&movie["credits"]["crew"]).iter().filter(|member| member["job"] == "Director");
    Some(Artwork {
        facts: Facts { film, directors: directors.filter_map(|member| text(&member["name"])).collect() },
        poster: text(&movie["poster_path"]).filter(|path| path.starts_with('/')),
        synopsis: text(&movie["overview"]),
        minutes: movie["runtime"].as_u64().and_then(|minutes| minutes.try_into().ok()).filter(|minutes| *minutes > 0),
    })
}
