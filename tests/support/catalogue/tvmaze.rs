//! TVmaze: no batches, a redirect for an IMDb id, and 429 past 20 calls in 10 seconds.

mod shows;

use std::{collections::HashMap, time::Instant};

use axum::{
    Json,
    http::StatusCode,
    response::{IntoResponse, Response},
};
use serde_json::{Value, json};

pub use self::shows::{ListedEpisode, ListedSeries, classics, day_from_today};
use super::{Catalogue, Log};
use crate::pictures;

#[derive(Default)]
pub(super) struct Shows {
    listed: Vec<ListedSeries>,
    served: Vec<Instant>,
}

impl Catalogue {
    /// In place of the series that it listed before.
    pub fn list_series(&self, series: Vec<ListedSeries>) {
        self.log.lock().unwrap().series.listed = series;
    }
}

impl Log {
    pub(super) fn tvmaze(&mut self, path: &[&str], asked: &HashMap<String, String>) -> Response {
        if let ["images", _] = path {
            return pictures::png(210, 295).into_response();
        }
        self.series.served.retain(|at| at.elapsed().as_secs() < 10);
        if self.series.served.len() >= 20 {
            self.refusals += 1;
            return StatusCode::TOO_MANY_REQUESTS.into_response();
        }
        self.series.served.push(Instant::now());
        if path == ["lookup", "shows"]
            && let Some(series) = self.series.listed.iter().find(|series| series.imdb == Some(&asked["imdb"]))
        {
            let location = format!("{}/tvmaze/shows/{}", self.url, series.id);
            return (StatusCode::MOVED_PERMANENTLY, [("Location", location)], Json(Value::Null)).into_response();
        }
        let missing = json!({ "name": "Not Found", "message": "", "code": 0, "status": 404 });
        self.tvmaze_json(path, asked).map(Json).ok_or((StatusCode::NOT_FOUND, Json(missing))).into_response()
    }

    fn tvmaze_json(&self, path: &[&str], asked: &HashMap<String, String>) -> Option<Value> {
        let all = || self.series.listed.iter();
        let by_id = |id: &str| all().find(|series| series.id.to_string() == id);
        let is_among = |people: &[(u32, &str)], id: &str| people.iter().any(|(own, _)| own.to_string() == id);
        Some(match *path {
            ["search", "shows"] => {
                let hits = all().filter(|series| series.title.to_lowercase().contains(&asked["q"].to_lowercase()));
                hits.take(10).map(|series| json!({ "score": 0.9, "show": self.show(series) })).collect()
            }
            ["shows", id] => {
                let (series, mut show) = by_id(id).map(|series| (series, self.show(series)))?;
                if asked.contains_key("embed[]") {
                    let cast: Value = series.cast.iter().map(|one| json!({ "person": person(one) })).collect();
                    let jobs = series.creators.iter().flat_map(|one| [("Creator", one), ("Executive Producer", one)]);
                    let crew: Value = jobs.map(|(job, one)| json!({ "type": job, "person": person(one) })).collect();
                    show["_embedded"] = json!({ "cast": cast, "crew": crew });
                }
                show
            }
            ["shows", id, "episodes"] => {
                let wanted =
                    by_id(id)?.episodes.iter().filter(|one| one.number.is_some() || asked.contains_key("specials"));
                wanted.map(episode).collect()
            }
            ["people", id] => person(
                all()
                    .flat_map(|series| series.creators.iter().chain(series.cast))
                    .find(|one| is_among(&[**one], id))?,
            ),
            ["people", id, "castcredits"] => (all().filter(|series| is_among(series.cast, id)))
                .map(|series| json!({ "self": false, "voice": false, "_embedded": { "show": self.show(series) } }))
                .collect(),
            ["people", id, "crewcredits"] => (all().filter(|series| is_among(series.creators, id)))
                .map(|series| json!({ "type": "Creator", "_embedded": { "show": self.show(series) } }))
                .collect(),
            _ => return None,
        })
    }

    fn show(&self, series: &ListedSeries) -> Value {
        let poster = format!("{}/tvmaze/images/{}.png", self.url, series.id);
        json!({
            "id": series.id, "name": series.title, "genres": series.genres,
            "status": if series.has_ended { "Ended" } else { "Running" },
            "runtime": series.minutes.filter(|_| series.country.is_some()), "averageRuntime": series.minutes,
            "premiered": series.episodes.first().and_then(|first| first.day.as_ref()),
            "network": series.country.map(|name| json!({ "country": { "name": name } })),
            "webChannel": series.country.is_none().then(|| json!({ "country": null })),
            "externals": { "tvrage": null, "thetvdb": null, "imdb": series.imdb },
            "image": series.has_poster.then(|| json!({ "medium": poster, "original": poster })),
            "summary": series.summary,
        })
    }
}

fn person((id, name): &(u32, &str)) -> Value {
    json!({ "id": id, "name": name, "country": null, "image": null })
}

fn episode(episode: &ListedEpisode) -> Value {
    let stamp = episode.stamp.clone().or(episode.day.as_ref().map(|day| format!("{day}T12:00:00+00:00")));
    json!({
        "id": episode.id, "name": episode.title, "season": episode.season, "number": episode.number,
        "type": if episode.number.is_some() { "regular" } else { "significant_special" },
        "airdate": episode.day.as_deref().unwrap_or_default(), "airstamp": stamp,
        "airtime": episode.stamp.as_ref().map_or("", |stamp| &stamp[11..16]),
        "runtime": episode.minutes, "image": null, "summary": format!("<p>What happens in <i>{}</i>.</p>", episode.title),
    })
}
