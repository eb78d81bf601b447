//! The answers of Wikidata's API: its search, and its entities.

use serde_json::Value;

use super::classes::{SERIES_PROPERTIES, is_film};
use crate::{
    catalogue::{
        CatalogueEntry,
        service::{list, year_of},
    },
    protocol::work::{Medium, Scheme, Work, is_wikidata_id},
};

pub fn found_ids(answer: &Value) -> Vec<&str> {
    list(&answer["query"]["search"])
        .iter()
        .filter_map(|hit| hit["title"].as_str())
        .filter(|id| is_wikidata_id(id))
        .collect()
}

pub fn label(entity: &Value) -> Option<String> {
    let labels = entity["labels"].as_object()?;
    let label = labels.get("en").or_else(|| labels.get("mul")).or_else(|| labels.values().next())?;
    label["value"].as_str().map(str::to_owned)
}

/// With its directors' ids in place of their names. `None` for what is not a film.
pub fn film(entity: &Value) -> Option<CatalogueEntry> {
    // A claim may say that the value is unknown, and then has none.
    let values = |property: &str| {
        let claims = list(&entity["claims"][property]).iter().filter(|claim| claim["rank"] != "deprecated");
        claims.map(|claim| &claim["mainsnak"]["datavalue"]["value"]).collect::<Vec<_>>()
    };
    let items = |property| values(property).into_iter().filter_map(|value| value["id"].as_str());
    let has_series_property = SERIES_PROPERTIES.iter().any(|property| !values(property).is_empty());
    if !is_film(&items("P31").collect::<Vec<_>>(), has_series_property) {
        return None;
    }
    let mut film = Work { title: label(entity), ..Work::blank(Medium::Film) };
    film.year = values("P577").into_iter().filter_map(|date| year_of(date["time"].as_str()?)).min();
    film.fill_id(Scheme::Wikidata, entity["id"].as_str());
    values("P345").into_iter().filter_map(Value::as_str).find(|id| film.add_reference(id))?;
    film.fill_id(Scheme::Tmdb, values("P4947").into_iter().find_map(|id| id.as_str()?.parse::<u32>().ok()));
    Some(CatalogueEntry { work: film, creators: items("P57").map(str::to_owned).collect() })
}
