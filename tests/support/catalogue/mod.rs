//! Every catalogue on one local port, answering in the shapes that they really use.

mod films;
pub mod open_library;
pub mod tvmaze;
mod wikidata;
mod wikidata_facts;
mod wikipedia;

use std::{
    collections::{BTreeSet, HashMap},
    sync::{Arc, Mutex},
    time::Instant,
};

use axum::{
    Json,
    extract::State,
    http::{HeaderMap, StatusCode, Uri},
    response::{IntoResponse, Response},
};
use matinee_core::Profile;
use serde_json::{Value, json};
use tokio::{net::TcpListener, task::JoinHandle};

pub use self::{
    films::{Article, Fate, Listed, classics, classics_and_more_by_lang, numbered},
    wikipedia::POSTER_SIZE,
};
use crate::pictures;

pub const TMDB_KEY: &str = "0123456789abcdef";

/// The numbers of Wikidata's items. Q1 is an actor who matches every search.
const FIRST_FILM: usize = 1000;
const FIRST_PERSON: usize = 500_000;

#[derive(Clone, Default, PartialEq)]
pub enum Quirk {
    #[default]
    None,
    /// Ten requests a minute without a contact, and then 429.
    Limited,
    /// The query service answers a search with an error, as a mirror on other software does.
    FailsToSearch,
    /// The query service answers every search with no rows.
    FindsNothing,
    /// The query service fails at more titles than this.
    TimesOutPast(usize),
    /// Wikipedia knows only the older format, and gives twenty pictures at a time.
    OldWikipedia,
    /// Redirects with this status to this address, followed by the path and the query. Under `/new` it answers.
    Moved(u16, String),
}

#[derive(Default)]
struct Log {
    url: String,
    films: Vec<Listed>,
    by_title: HashMap<String, Vec<usize>>,
    /// In alphabetical order.
    people: Vec<String>,
    series: tvmaze::Shows,
    books: open_library::Books,
    quirk: Quirk,
    served: Vec<Instant>,
    refusals: usize,
    /// Each with its user agent and any authorisation.
    requests: Vec<String>,
    /// The next request is turned away, with this `Retry-After`.
    busy: Option<u32>,
    /// By a part of the request.
    recorded: Vec<(String, Value)>,
}

pub struct Catalogue {
    pub url: String,
    /// Wikipedia's, TVmaze's, Open Library's and that of its covers.
    further_urls: [String; 4],
    log: Arc<Mutex<Log>>,
    serving: JoinHandle<()>,
}

impl Catalogue {
    pub async fn of(films: Vec<Listed>) -> Self {
        let listener = TcpListener::bind("127.0.0.1:0").await.unwrap();
        let url = format!("http://{}", listener.local_addr().unwrap());
        let mut by_title: HashMap<String, Vec<usize>> = HashMap::new();
        films.iter().enumerate().for_each(|(place, film)| by_title.entry(film.title.clone()).or_default().push(place));
        let names = films.iter().flat_map(|film| film.cast.iter().copied().chain([film.director.as_str()]));
        let people = names.collect::<BTreeSet<_>>().into_iter().map(str::to_owned).collect();
        let log = Arc::new(Mutex::new(Log { url: url.clone(), films, by_title, people, ..Log::default() }));
        let routes = axum::Router::new().fallback(answer).with_state(log.clone());
        let further_urls = ["wikipedia/en", "tvmaze", "openlibrary", "covers"].map(|folder| format!("{url}/{folder}"));
        Self {
            url,
            further_urls,
            log,
            serving: tokio::spawn(async move { axum::serve(listener, routes).await.unwrap() }),
        }
    }

    /// The command that points a profile here.
    pub fn command(&self) -> Vec<&str> {
        let options = ["--wikidata", "--wikidata-query", "--tmdb", "--tmdb-images", "--cinemeta"];
        let further = ["--wikipedia", "--tvmaze", "--open-library", "--open-library-covers"];
        let pairs = options.into_iter().zip([&self.url; 5]).chain(further.into_iter().zip(&self.further_urls));
        ["catalogues"].into_iter().chain(pairs.flat_map(|(option, url)| [option, url])).collect()
    }

    pub fn serve(&self, profile: &Profile, tmdb_key: &str) {
        let mut chosen = profile.films().catalogues().unwrap();
        [
            chosen.wikidata_url,
            chosen.wikidata_query_url,
            chosen.tmdb_url,
            chosen.tmdb_images_url,
            chosen.cinemeta_url,
        ] = std::array::from_fn(|_| self.url.clone());
        [chosen.wikipedia_url, chosen.tvmaze_url, chosen.open_library_url, chosen.open_library_covers_url] =
            self.further_urls.clone();
        chosen.tmdb_key = tmdb_key.to_owned();
        if chosen.language.is_empty() {
            // Else it would be that of whoever runs the tests.
            chosen.language = "en".into();
        }
        profile.films().save_catalogues(&chosen).unwrap();
    }

    /// Points a profile here, for a user who has turned catalogues on.
    pub fn turn_on(&self, profile: &Profile) {
        self.serve(profile, "");
        let mut chosen = profile.films().catalogues().unwrap();
        chosen.are_on = Some(true);
        profile.films().save_catalogues(&chosen).unwrap();
    }

    pub fn asked(&self, text: &str) -> usize {
        self.log.lock().unwrap().requests.iter().filter(|request| request.contains(text)).count()
    }

    /// Wikidata's id of a director or an actor.
    pub fn person_id(&self, name: &str) -> String {
        self.log.lock().unwrap().person_id(name).unwrap()
    }

    pub fn set(&self, quirk: Quirk) {
        self.log.lock().unwrap().quirk = quirk;
    }

    /// How often it has answered 429.
    pub fn refusals(&self) -> usize {
        self.log.lock().unwrap().refusals
    }

    pub fn be_busy(&self, seconds: u32) {
        self.log.lock().unwrap().busy = Some(seconds);
    }

    /// For requests that hold this text.
    pub fn replay(&self, text: &str, answer: Value) {
        self.log.lock().unwrap().recorded.push((text.to_owned(), answer));
    }
}

impl Drop for Catalogue {
    fn drop(&mut self) {
        self.serving.abort();
    }
}

async fn answer(State(log): State<Arc<Mutex<Log>>>, uri: Uri, headers: HeaderMap, body: String) -> Response {
    let mut log = log.lock().unwrap();
    let agent = headers["user-agent"].to_str().unwrap();
    log.requests.push(format!("{uri} {agent:?} {:?}", headers.get("authorization")));
    if uri.to_string().len() > 8192 {
        return StatusCode::URI_TOO_LONG.into_response();
    }
    if let Quirk::Moved(status, to) = &log.quirk
        && !uri.path().starts_with("/new/")
    {
        return (StatusCode::from_u16(*status).unwrap(), [("Location", format!("{to}{uri}"))]).into_response();
    }
    if let Some(seconds) = log.busy.take().or_else(|| log.past_the_limit(agent)) {
        log.refusals += 1;
        return (StatusCode::TOO_MANY_REQUESTS, [("Retry-After", seconds.to_string())]).into_response();
    }
    if let Some((_, recorded)) = log.recorded.iter().find(|(text, _)| uri.to_string().contains(text)) {
        return Json(recorded).into_response();
    }
    let form = format!("{}&{body}", uri.query().unwrap_or_default());
    let asked: HashMap<String, String> = url::form_urlencoded::parse(form.as_bytes()).into_owned().collect();
    let tmdb = |film: &Listed| {
        let cast: Value = film.cast.iter().map(|name| json!({ "name": name })).collect();
        let credits = json!({ "crew": [{ "job": "Director", "name": film.director }], "cast": cast });
        json!({
            "id": film.tmdb, "title": film.title, "release_date": film.year.map(|year| format!("{year}-01-10")), "runtime": 148,
            "overview": "A synopsis that TMDB wrote.", "poster_path": "/poster.png", "external_ids": { "imdb_id": film.imdb }, "credits": credits,
        })
    };
    let found = match uri.path().trim_start_matches("/new").trim_start_matches('/').split('/').collect::<Vec<_>>()[..] {
        ["wikipedia", ref path @ ..] => return log.wikipedia(path, &asked),
        ["tvmaze", ref path @ ..] => return log.tvmaze(path, &asked),
        ["openlibrary", ref path @ ..] => return log.open_library(path, &asked),
        ["covers", ref path @ ..] => return log.covers(path, &asked),
        ["w", "api.php"] if asked["action"] == "query" => Some(log.search(&asked["srsearch"])),
        ["w", "api.php"] => {
            Some(json!({ "entities": asked["ids"].split('|').map(|id| (id, log.entity(id))).collect::<Value>() }))
        }
        ["sparql"] => {
            return log.sparql(&asked["query"]).map(Json).ok_or(StatusCode::INTERNAL_SERVER_ERROR).into_response();
        }
        ["3", ..] if asked.get("api_key").is_none_or(|key| key != TMDB_KEY) => {
            return StatusCode::UNAUTHORIZED.into_response();
        }
        ["3", "movie", id] => log.films.iter().find(|film| film.tmdb == id.parse().ok()).map(tmdb),
        ["3", "search", "movie"] => {
            let is_found = |film: &&Listed| film.title.to_lowercase().contains(&asked["query"].to_lowercase());
            Some(json!({ "results": log.films.iter().filter(is_found).map(tmdb).collect::<Value>() }))
        }
        ["3", "find", id] => Some(
            json!({ "movie_results": log.films.iter().filter(|film| film.imdb == id).map(tmdb).collect::<Value>() }),
        ),
        ["meta", "movie", _] => Some(json!({ "meta": { "poster": format!("{}/cinemeta/poster.png", log.url) } })),
        [_, "poster.png"] => return pictures::png(200, 300).into_response(),
        _ => None,
    };
    found.map_or(StatusCode::NOT_FOUND.into_response(), |json| Json(json).into_response())
}

impl Log {
    fn person_id(&self, name: &str) -> Option<String> {
        let place = self.people.binary_search_by(|other| other.as_str().cmp(name)).ok()?;
        Some(format!("Q{}", FIRST_PERSON + place))
    }

    /// The `Retry-After` for a request past ten in a minute, as Wikimedia gives to those who name no contact.
    fn past_the_limit(&mut self, agent: &str) -> Option<u32> {
        if self.quirk != Quirk::Limited || agent.contains('@') || agent.contains("://") {
            return None;
        }
        self.served.retain(|at| at.elapsed().as_secs() < 60);
        if self.served.len() >= 10 {
            return Some(60 - self.served[0].elapsed().as_secs().min(59) as u32);
        }
        self.served.push(Instant::now());
        None
    }
}
