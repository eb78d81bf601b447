//! What catalogues know of films. Every answer is cached, and screens read only the cache.

mod artwork;
mod finding;
mod service;
mod wikidata;

use std::sync::{Arc, Mutex};

use futures_util::future::join_all;
use reqwest::{Method, header};
use serde::{Deserialize, Serialize};
use serde_json::Value;
use tokio_util::sync::CancellationToken;
use url::Url;

pub use self::finding::{FOUND, checked, split_year};
use self::service::Service;
use crate::{
    Failure, Result,
    media::{PictureView, Pictures},
    network::{http::network, policy::NamedBy},
    protocol::{
        film::{Film, slug},
        imeta::Media,
    },
    session::Session,
};

const ENTITIES_AT_ONCE: usize = 50;
const SEARCHED: &str = "20";

pub struct Works {
    session: Arc<Session>,
    pictures: Arc<Pictures>,
    wikidata: Service,
    tmdb: Service,
    cinemeta: Service,
    searching: Mutex<CancellationToken>,
}

impl Works {
    pub(crate) fn new(session: Arc<Session>, pictures: Arc<Pictures>) -> Self {
        Self {
            session,
            pictures,
            wikidata: Service::new("Wikidata", 190),
            tmdb: Service::new("TMDB", 1200),
            cinemeta: Service::new("Cinemeta", 600),
            searching: Mutex::default(),
        }
    }
}

#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Facts {
    pub film: Film,
    pub directors: Vec<String>,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, specta::Type)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct FilmView {
    pub film: Film,
    pub name: String,
    pub links: Vec<String>,
    pub directors: Vec<String>,
    pub minutes: Option<u16>,
    pub synopsis: Option<String>,
    pub poster: Option<PictureView>,
    /// TMDB's terms then require its credit on screen.
    pub uses_tmdb: bool,
}

impl Works {
    /// From the cache.
    pub fn view(&self, film: &Film) -> Result<FilmView> {
        self.view_of(self.known(film).unwrap_or_default(), film)
    }

    /// Asks the catalogues for what the cache lacks of these films. What one catalogue gave is kept if another fails.
    pub async fn look_up(&self, films: &[Film]) -> Result<()> {
        let films = films.iter().cloned().map(Film::checked).collect::<Result<Vec<_>>>()?;
        let imdb = films.iter().filter_map(|film| film.imdb.clone());
        let tmdb =
            films.iter().filter(|film| film.imdb.is_none()).filter_map(|film| film.tmdb).map(|id| id.to_string());
        let facts = tokio::try_join!(
            self.fetch_by(wikidata::IMDB, imdb.collect()),
            self.fetch_by(wikidata::TMDB, tmdb.collect()),
            self.fetch_titles(films.iter().filter(|film| !film.has_id()).filter_map(|film| film.title.as_deref())),
        );
        let known = films
            .iter()
            .map(|film| self.known(film).map_or_else(|| film.clone(), |facts| facts.film.filled_from(film)));
        let artwork = join_all(known.map(async |film| self.fetch_artwork(&film).await)).await;
        artwork.into_iter().collect::<Result<()>>().and(facts.map(drop))
    }

    /// As [`Self::look_up`] for a film's own page, which also needs to know whether another film has its title and year.
    pub async fn describe(&self, film: &Film) -> Result<FilmView> {
        self.look_up(std::slice::from_ref(film)).await?;
        let view = self.view(film)?;
        self.fetch_titles(view.film.title.as_deref().into_iter()).await.map(|()| view)
    }

    /// By an id, or by a title and year that only one film has.
    pub(crate) fn known(&self, film: &Film) -> Option<Facts> {
        let by =
            |property, id: String| self.cached(property, &id).into_iter().find(|facts| !facts.film.differs_from(film));
        let by_id = film
            .imdb
            .clone()
            .and_then(|id| by(wikidata::IMDB, id))
            .or_else(|| by(wikidata::TMDB, film.tmdb?.to_string()));
        match (by_id, film.has_id()) {
            (None, false) => <[Facts; 1]>::try_from(self.namesakes(film)).ok().map(|[only]| only),
            (found, _) => found.or_else(|| self.tmdb_artwork(film).map(|artwork| artwork.facts)),
        }
    }

    /// Every film with this one's title and year, once its title has been looked up.
    pub(crate) fn namesakes(&self, film: &Film) -> Vec<Facts> {
        let titled = film.title.as_deref().map(|title| self.titled(title)).unwrap_or_default();
        titled.into_iter().filter(|facts| facts.film.year.is_some() && facts.film.year == film.year).collect()
    }

    pub(crate) fn titled(&self, title: &str) -> Vec<Facts> {
        self.cached(wikidata::TITLE, title)
    }

    pub(crate) fn has_asked_title(&self, title: &str) -> bool {
        self.session.answers.is_fresh(&question(wikidata::TITLE, title))
    }

    pub(crate) async fn fetch_titles(&self, titles: impl Iterator<Item = &str>) -> Result<()> {
        self.fetch_by(wikidata::TITLE, titles.map(str::to_owned).collect()).await
    }

    pub(crate) async fn by_letterboxd_slug(&self, name: &str) -> Result<Vec<Facts>> {
        self.fetch_by(wikidata::LETTERBOXD, vec![name.to_owned()]).await?;
        Ok(self.cached(wikidata::LETTERBOXD, name))
    }

    /// Films that catalogues have told of before, whose titles hold these words.
    pub(crate) fn seen_before(&self, typed: &str) -> Result<Vec<Facts>> {
        self.session.answers.like("seen ", &slug(typed), 40)
    }

    /// From Wikidata, or from TMDB where that finds nothing.
    pub(crate) async fn search_catalogues(&self, typed: &str) -> Result<Vec<Facts>> {
        let chosen = self.session.catalogues()?;
        match if chosen.use_wikidata { self.search_wikidata(typed).await } else { Ok(Vec::new()) } {
            Ok(found) if !found.is_empty() => Ok(found),
            _ if !chosen.tmdb_key.is_empty() => self.search_tmdb(typed).await,
            nothing => nothing,
        }
    }

    pub(crate) fn view_of(&self, facts: Facts, given: &Film) -> Result<FilmView> {
        let (chosen, film) = (self.session.catalogues()?, facts.film.filled_from(given));
        let tmdb = self.tmdb_artwork(&film);
        let (uses_tmdb, artwork) = (tmdb.is_some(), tmdb.unwrap_or_default());
        let film = film.filled_from(&artwork.facts.film);
        let cinemeta = || self.session.answers.get(&artwork::cinemeta_question(&film).filter(|_| chosen.use_cinemeta)?);
        let poster = artwork.poster.map(|path| format!("{}/w342{path}", chosen.tmdb_images_url)).or_else(cinemeta);
        Ok(FilmView {
            name: film.name(),
            links: film.links(),
            directors: if facts.directors.is_empty() { artwork.facts.directors } else { facts.directors },
            minutes: artwork.minutes,
            synopsis: artwork.synopsis,
            poster: poster.map(|url| self.pictures.view(&Media::at(url))),
            uses_tmdb,
            film,
        })
    }

    async fn search_wikidata(&self, typed: &str) -> Result<Vec<Facts>> {
        let (text, cache) = (wikidata::search_text(typed), &self.session.answers);
        let question = format!("search {text}");
        if !cache.is_fresh(&question) {
            let hits = self
                .ask_wikidata(&[("action", "query"), ("list", "search"), ("srlimit", SEARCHED), ("srsearch", &text)])
                .await?;
            let ids = wikidata::found_ids(&hits);
            let entities = self.entities(&ids, "labels|claims").await?;
            let mut found: Vec<Facts> = ids.iter().filter_map(|id| wikidata::film(&entities[id])).collect();
            let people = self
                .entities(
                    &found.iter().flat_map(|facts| &facts.directors).map(String::as_str).collect::<Vec<_>>(),
                    "labels",
                )
                .await?;
            for facts in &mut found {
                facts.directors = facts.directors.iter().filter_map(|id| wikidata::label(&people[id])).collect();
            }
            self.keep(&found)?;
            cache.put([(question.clone(), found)])?;
        }
        Ok(cache.get(&question).unwrap_or_default())
    }

    async fn entities(&self, ids: &[&str], parts: &str) -> Result<Value> {
        if ids.is_empty() {
            return Ok(Value::Null);
        }
        let ids = ids[..ids.len().min(ENTITIES_AT_ONCE)].join("|");
        Ok(self.ask_wikidata(&[("action", "wbgetentities"), ("ids", &ids), ("props", parts)]).await?["entities"].take())
    }

    async fn ask_wikidata(&self, query: &[(&str, &str)]) -> Result<Value> {
        let url =
            address(&self.session.catalogues()?.wikidata_url, "w/api.php", &[query, &[("format", "json")]].concat())?;
        let answer = self.wikidata.json(|| self.introduced(Method::GET, &url)).await?;
        // It reports its errors with a 200.
        if answer["error"].is_null() && answer.is_object() {
            Ok(answer)
        } else {
            Err(network("Wikidata could not answer that."))
        }
    }

    async fn fetch_by(&self, property: &str, mut names: Vec<String>) -> Result<()> {
        let (chosen, cache) = (self.session.catalogues()?, &self.session.answers);
        names.retain(|name| chosen.use_wikidata && !cache.is_fresh(&question(property, name)));
        if names.is_empty() {
            return Ok(());
        }
        let mut asked: Vec<String> = names.iter().flat_map(|name| spellings(name)).collect();
        asked.sort();
        asked.dedup();
        let url = address(&chosen.wikidata_query_url, "sparql", &[("format", "json")])?;
        let body = url::form_urlencoded::Serializer::new(String::new())
            .append_pair("query", &wikidata::query(property, &asked))
            .finish();
        let form = |request: reqwest::RequestBuilder| {
            request.header(header::CONTENT_TYPE, "application/x-www-form-urlencoded").body(body.clone())
        };
        let answer = self.wikidata.json(|| self.introduced(Method::POST, &url).map(form)).await?;
        let found = wikidata::films(&answer).ok_or_else(|| network("Wikidata’s query service gave no results."))?;
        self.keep(&found.iter().map(|(_, facts)| facts.clone()).collect::<Vec<_>>())?;
        cache.put(names.iter().map(|name| {
            let spellings = spellings(name);
            let mut films: Vec<&Facts> =
                found.iter().filter(|(by, _)| spellings.contains(by)).map(|(_, facts)| facts).collect();
            films.sort_by_key(|facts| &facts.film.imdb);
            films.dedup_by_key(|facts| &facts.film.imdb);
            (question(property, name), films)
        }))
    }

    fn keep(&self, found: &[Facts]) -> Result<()> {
        let cache = &self.session.answers;
        let ids = |film: &Film| {
            [
                film.imdb.as_ref().map(|id| question(wikidata::IMDB, id)),
                film.tmdb.map(|id| question(wikidata::TMDB, &id.to_string())),
            ]
        };
        cache.put(
            found.iter().flat_map(|facts| ids(&facts.film).into_iter().flatten().map(move |asked| (asked, [facts]))),
        )?;
        cache.put(found.iter().filter_map(|facts| {
            Some((format!("seen {} {}", slug(facts.film.title.as_ref()?), facts.film.imdb.as_ref()?), facts))
        }))
    }

    fn cached(&self, property: &str, name: &str) -> Vec<Facts> {
        self.session.answers.get(&question(property, name)).unwrap_or_default()
    }

    fn introduced(&self, method: Method, url: &Url) -> Result<reqwest::RequestBuilder> {
        let contact = Some(self.session.catalogues()?.contact)
            .filter(|contact| !contact.is_empty())
            .map(|contact| format!("; {contact}"));
        let agent =
            format!("Matinee/{} (a desktop film diary{})", env!("CARGO_PKG_VERSION"), contact.unwrap_or_default());
        Ok(self.session.http.request(method, url.clone(), NamedBy::User)?.header(header::USER_AGENT, agent))
    }
}

fn question(property: &str, name: &str) -> String {
    format!("{property} {name}")
}

/// The query service matches letter for letter, and catalogues differ in their dashes and apostrophes.
fn spellings(name: &str) -> [String; 5] {
    let plain = name.replace('’', "'").replace(['–', '—'], "-").replace('…', "...");
    [name.to_owned(), plain.replace(" - ", " – "), plain.replace(" - ", ": "), plain.replace(" & ", " and "), plain]
}

fn address(base: &str, path: &str, query: &[(&str, &str)]) -> Result<Url> {
    let mut url = Url::parse(&format!("{base}/{path}")).map_err(Failure::internal)?;
    if !query.is_empty() {
        url.query_pairs_mut().extend_pairs(query);
    }
    Ok(url)
}
