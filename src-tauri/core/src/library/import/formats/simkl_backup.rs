//! Simkl's JSON backup: one file, with an array each of films, series and anime.

use serde_json::Value;

use super::simkl::{season_and_number, with_progress};
use crate::{
    Result,
    library::{
        import::{
            cells,
            files::ExportFile,
            gathering::Gathering,
            history::{History, Loss},
            importer::{Choices, Importer},
            json::{self, Item},
            row::Row,
        },
        record::Episode,
    },
    protocol::work::Medium,
};

const SECTIONS: [&str; 3] = ["movies", "shows", "anime"];

#[derive(Default)]
pub struct SimklBackup {
    files: Vec<(String, Value)>,
}

impl Importer for SimklBackup {
    fn take(&mut self, file: &ExportFile) -> Result<bool> {
        let Some(backup) = json::parse(file, '{', "\"simkl\"")? else { return Ok(false) };
        let is_simkls = |value| !Item::new(value).subject()["ids"]["simkl"].is_null();
        let is_empty = items(&backup).next().is_none() && file.name.to_lowercase().contains("simkl");
        if !is_empty && !items(&backup).any(is_simkls) {
            return Ok(false);
        }
        json::check_count(file, items(&backup).count())?;
        self.files.push((file.name.clone(), backup));
        Ok(true)
    }

    fn read(&self, _: &Choices, history: &mut History) {
        for (name, backup) in &self.files {
            history.recognised("Simkl");
            let mut export = Gathering::default();
            for (index, value) in items(backup).enumerate() {
                let mut item = Item::new(value);
                let row = row(&mut item);
                item.settle(row, name, index, &mut export, history);
            }
            history.add_export(export);
        }
    }
}

fn items(backup: &Value) -> impl Iterator<Item = &Value> {
    SECTIONS.iter().flat_map(|section| json::items(&backup[section]))
}

fn row(item: &mut Item) -> Result<Row, Loss> {
    let value = item.value;
    let is_film = value["movie"].is_object() || value["anime_type"] == "movie";
    let mut row = item.row(if is_film { Medium::Film } else { Medium::Series })?;
    row.half_stars = item.half_stars(&value["user_rating"]);
    row.made_on = item.day(&value["user_rated_at"]);
    row.added_on = item.day(&value["added_to_watchlist_at"]);
    row.watched_on = item.day(&value["last_watched_at"]);
    row.is_rewatch = value["is_rewatch"] == true;
    row.text = json::text(value["memo"].get("text").unwrap_or(&value["memo"]));
    if value["memo"]["is_private"] == true {
        row.note = std::mem::take(&mut row.text);
    }
    if !is_film {
        row.episodes = item.episodes("watched_at");
        let last = season_and_number(&json::text(&value["last_watched"])).filter(|_| row.episodes.is_empty());
        let day = row.watched_on;
        row.episodes.extend(last.map(|(season, number)| Episode { season, number, day, half_stars: None }));
        row.watched_on = day.filter(|_| row.episodes.is_empty());
    }
    with_progress(row, cells::progress(&json::text(&value["status"])))
}
