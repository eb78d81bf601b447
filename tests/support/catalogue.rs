//! Wikidata, TMDB and Cinemeta on one local port, answering in the shapes that they really use.

use std::{
    collections::HashMap,
    sync::{Arc, Mutex},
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

use crate::pictures;

pub const TMDB_KEY: &str = "0123456789abcdef";

#[derive(Clone, Default)]
pub struct Listed {
    pub title: String,
    pub year: Option<u16>,
    pub imdb: String,
    pub tmdb: Option<u32>,
    pub director: String,
}

/// Facts of real films. The two of 2004 share a title and a year here; one is really of 1996.
pub fn classics() -> Vec<Listed> {
    let film = |title: &str, year, imdb: &str, tmdb, director: &str| Listed {
        title: title.into(),
        year: Some(year),
        imdb: imdb.into(),
        tmdb: Some(tmdb),
        director: director.into(),
    };
    vec![
        film("Metropolis", 1927, "tt0017136", 19, "Fritz Lang"),
        film("Metropolis", 2001, "tt0293416", 9606, "Rintaro"),
        film("Crash", 2004, "tt0375679", 1640, "Paul Haggis"),
        film("Crash", 2004, "tt0115964", 884, "David Cronenberg"),
        film("Amélie", 2001, "tt0211915", 194, "Jean-Pierre Jeunet"),
        film("Nosferatu", 1922, "tt0013442", 653, "F. W. Murnau"),
    ]
}

#[derive(Default)]
struct Log {
    url: String,
    films: Vec<Listed>,
    by_title: HashMap<String, Vec<usize>>,
    /// Each with its user agent.
    requests: Vec<String>,
    /// The next request is turned away, with this `Retry-After`.
    busy: Option<u32>,
    /// By a part of the request.
    recorded: Vec<(String, Value)>,
}

pub struct Catalogue {
    pub url: String,
    log: Arc<Mutex<Log>>,
    serving: JoinHandle<()>,
}

impl Catalogue {
    pub async fn of(films: Vec<Listed>) -> Self {
        let listener = TcpListener::bind("127.0.0.1:0").await.unwrap();
        let url = format!("http://{}", listener.local_addr().unwrap());
        let mut by_title: HashMap<String, Vec<usize>> = HashMap::new();
        films.iter().enumerate().for_each(|(place, film)| by_title.entry(film.title.clone()).or_default().push(place));
        let log = Arc::new(Mutex::new(Log { url: url.clone(), films, by_title, ..Log::default() }));
        let routes = axum::Router::new().fallback(answer).with_state(log.clone());
        Self { url, log, serving: tokio::spawn(async move { axum::serve(listener, routes).await.unwrap() }) }
    }

    /// The command that points a profile here.
    pub fn command(&self) -> Vec<&str> {
        let options = ["--wikidata", "--wikidata-query", "--tmdb", "--tmdb-images", "--cinemeta"];
        ["catalogues"].into_iter().chain(options.into_iter().flat_map(|option| [option, &self.url])).collect()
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
        chosen.tmdb_key = tmdb_key.to_owned();
        profile.films().save_catalogues(&chosen).unwrap();
    }

    pub fn asked(&self, text: &str) -> usize {
        self.log.lock().unwrap().requests.iter().filter(|request| request.contains(text)).count()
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
    log.requests.push(format!("{uri} {:?}", headers["user-agent"]));
    if let Some(seconds) = log.busy.take() {
        return (StatusCode::TOO_MANY_REQUESTS, [("Retry-After", seconds.to_string())]).into_response();
    }
    if let Some((_, recorded)) = log.recorded.iter().find(|(text, _)| uri.to_string().contains(text)) {
        return Json(recorded).into_response();
    }
    let form = format!("{}&{body}", uri.query().unwrap_or_default());
    let asked: HashMap<String, String> = url::form_urlencoded::parse(form.as_bytes()).into_owned().collect();
    let tmdb = |film: &Listed| {
        let credits = json!({ "crew": [{ "job": "Director", "name": film.director }] });
        json!({
            "id": film.tmdb, "title": film.title, "release_date": film.year.map(|year| format!("{year}-01-10")), "runtime": 148,
            "overview": "A synopsis that TMDB wrote.", "poster_path": "/poster.png", "external_ids": { "imdb_id": film.imdb }, "credits": credits,
        })
    };
    let found = match uri.path().trim_start_matches('/').split('/').collect::<Vec<_>>()[..] {
        ["w", "api.php"] if asked["action"] == "query" => Some(log.search(&asked["srsearch"])),
        ["w", "api.php"] => {
            Some(json!({ "entities": asked["ids"].split('|').map(|id| (id, log.entity(id))).collect::<Value>() }))
        }
        ["sparql"] => Some(log.sparql(&asked["query"])),
        ["3", ..] if asked.get("api_key").is_none_or(|key| key != TMDB_KEY) => {
            return StatusCode::UNAUTHORIZED.into_response();
        }
        ["3", "movie", id] => log.films.iter().find(|film| film.tmdb == id.parse().ok()).map(tmdb),
        ["3", "find", id] => Some(
            json!({ "movie_results": log.films.iter().filter(|film| film.imdb == id).map(tmdb).collect::<Value>() }),
        ),
        ["meta", "movie", _] => Some(json!({ "meta": { "poster": format!("{}/cinemeta/poster.png", log.url) } })),
        [_, "poster.png"] => return pictures::png(200, 300).into_response(),
        _ => None,
    };
    found.map_or(StatusCode::NOT_FOUND.into_response(), |json| Json(json).into_response())
}

/// A film is Q1000 and up, its director Q500000 and up, and Q1 is an actor who matches every search.
impl Log {
    fn search(&self, text: &str) -> Value {
        let words = text.strip_suffix(" haswbstatement:P345").unwrap();
        let places = (0..self.films.len()).filter(|place| self.films[*place].title.to_lowercase().contains(words));
        let hits = ["Q1".to_owned()].into_iter().chain(places.map(|place| format!("Q{}", place + 1000)));
        json!({ "query": { "search": hits.map(|id| json!({ "ns": 0, "title": id })).collect::<Value>() } })
    }

    fn entity(&self, id: &str) -> Value {
        let claim = |value: Value| json!({ "rank": "normal", "mainsnak": { "snaktype": "value", "datavalue": { "value": value } } });
        let date = |year: u16| claim(json!({ "time": format!("+{year}-00-00T00:00:00Z") }));
        match id[1..].parse::<usize>().unwrap() {
            1 => {
                json!({ "id": id, "claims": { "P31": [claim(json!({ "id": "Q5" }))], "P345": [claim(json!("nm0000001"))] } })
            }
            number @ 500_000.. => {
                json!({ "id": id, "labels": { "mul": { "value": self.films[number - 500_000].director } } })
            }
            number => {
                let (film, mut withdrawn) = (&self.films[number - 1000], date(1900));
                withdrawn["rank"] = json!("deprecated");
                let (year, unknown) =
                    (film.year.unwrap(), json!({ "rank": "normal", "mainsnak": { "snaktype": "somevalue" } }));
                let claims = json!({
                    "P31": [claim(json!({ "id": "Q11424" }))], "P345": [claim(json!(film.imdb))], "P577": [date(year + 1), date(year), withdrawn],
                    "P4947": [claim(json!(film.tmdb.map(|id| id.to_string())))], "P57": [unknown, claim(json!({ "id": format!("Q{}", number + 499_000) }))],
                });
                json!({ "id": id, "labels": { "de": { "value": "Ein Film" }, "en": { "value": film.title } }, "claims": claims })
            }
        }
    }

    fn sparql(&self, query: &str) -> Value {
        let values =
            query.lines().find_map(|line| line.trim().strip_prefix("VALUES ?name {")).unwrap().trim_end_matches('}');
        let values = values.replace("\"@en ", "\" ").replace("\"@mul ", "\" ");
        let property = query.lines().find_map(|line| line.trim().strip_prefix("?film ")?.split(' ').next()).unwrap();
        let mut rows = Vec::new();
        for name in serde_json::Deserializer::from_str(&values).into_iter::<String>().map(Result::unwrap) {
            let has_it = |film: &Listed| match property {
                "wdt:P345" => film.imdb == name,
                "wdt:P4947" => film.tmdb == name.parse().ok(),
                _ => format!("{}-{}", film.title.to_lowercase(), film.year.unwrap_or_default()) == name,
            };
            let places = match property.starts_with("rdfs:label") {
                true => self.by_title.get(&name).cloned().unwrap_or_default(),
                false => (0..self.films.len()).filter(|place| has_it(&self.films[*place])).collect(),
            };
            for (place, film) in places.into_iter().map(|place| (place, &self.films[place])) {
                let cells = [
                    ("name", Some(name.clone())),
                    ("film", Some(format!("http://www.wikidata.org/entity/Q{}", place + 1000))),
                    ("filmLabel", Some(film.title.clone())),
                    ("imdb", Some(film.imdb.clone())),
                    ("tmdb", film.tmdb.map(|id| id.to_string())),
                    ("date", film.year.map(|year| format!("{year}-01-01T00:00:00Z"))),
                    ("directorLabel", Some(film.director.clone())),
                ];
                rows.push(
                    cells
                        .into_iter()
                        .filter_map(|(name, value)| Some((name, json!({ "type": "literal", "value": value? }))))
                        .collect::<Value>(),
                );
            }
        }
        json!({ "results": { "bindings": rows } })
    }
}
