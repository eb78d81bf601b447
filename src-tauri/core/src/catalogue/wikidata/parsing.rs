//! Wikidata's questions and answers: its search, its entities, and its query service for batches.

use std::collections::BTreeMap;

use serde_json::Value;

use crate::{
    catalogue::{
        CatalogueEntry,
        service::{list, year_of},
    },
    protocol::work::{Medium, Scheme, Work, is_wikidata_id},
};

/// Film, feature film, animated film, animated feature film, television film, documentary film, short film.
const CLASSES: [&str; 7] = ["Q11424", "Q24869", "Q202866", "Q29168811", "Q506240", "Q93204", "Q24862"];
pub const IMDB: &str = "wdt:P345";
pub const TMDB: &str = "wdt:P4947";
pub const LETTERBOXD: &str = "wdt:P6127";
pub const TITLE: &str = "rdfs:label|skos:altLabel";

/// Punctuation is the search's own syntax.
pub fn search_text(typed: &str) -> String {
    let words = typed.to_lowercase().replace(|c: char| c.is_ascii_punctuation() && c != '\'', " ");
    format!("{} haswbstatement:P345", words.split_whitespace().collect::<Vec<_>>().join(" "))
}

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
    items("P31").find(|class| CLASSES.contains(class))?;
    let mut film = Work { title: label(entity), ..Work::blank(Medium::Film) };
    film.year = values("P577").into_iter().filter_map(|date| year_of(date["time"].as_str()?)).min();
    film.fill_id(Scheme::Wikidata, entity["id"].as_str());
    values("P345").into_iter().filter_map(Value::as_str).find(|id| film.add_reference(id))?;
    film.fill_id(Scheme::Tmdb, values("P4947").into_iter().find_map(|id| id.as_str()?.parse::<u32>().ok()));
    Some(CatalogueEntry { work: film, directors: items("P57").map(str::to_owned).collect() })
}

/// Finds the films whose `property` is any of `names`.
pub fn query(property: &str, names: &[String]) -> String {
    // A JSON string is a valid SPARQL string.
    let quoted = names.iter().map(|name| Value::from(name.as_str()).to_string());
    let values: Vec<String> =
        quoted.map(|name| if property == TITLE { format!("{name}@en {name}@mul") } else { name }).collect();
    format!(
        "SELECT ?name ?film ?filmLabel ?imdb ?tmdb ?date ?directorLabel WHERE {{
  VALUES ?name {{ {} }}
  ?film {property} ?name; wdt:P345 ?imdb; wdt:P31 ?class.
  FILTER (?class IN (wd:{}))
  OPTIONAL {{ ?film wdt:P4947 ?tmdb }} OPTIONAL {{ ?film wdt:P577 ?date }} OPTIONAL {{ ?film wdt:P57 ?director }}
  SERVICE wikibase:label {{ bd:serviceParam wikibase:language \"en,mul\" }}
}}",
        values.join(" "),
        CLASSES.join(", wd:")
    )
}

/// Each film with the name that found it. The answer has a row for each combination of its dates and directors.
pub fn films(answer: &Value) -> Option<Vec<(String, CatalogueEntry)>> {
    let mut films: BTreeMap<(&str, &str), CatalogueEntry> = BTreeMap::new();
    for row in answer["results"]["bindings"].as_array()? {
        let text = |name: &str| row[name]["value"].as_str();
        // For an item without a label, the service gives its id.
        let label = |name: &str| text(name).filter(|label| !is_wikidata_id(label) && !label.starts_with("http"));
        let Some((name, item)) = text("name").zip(text("film").and_then(|url| url.rsplit('/').next())) else {
            continue;
        };
        let CatalogueEntry { work: film, directors } =
            films.entry((name, item)).or_insert_with(|| CatalogueEntry::of(Work::blank(Medium::Film)));
        film.title = label("filmLabel").map(str::to_owned);
        film.fill_id(Scheme::Wikidata, Some(item));
        if film.id(Scheme::Imdb).is_none() {
            film.add_reference(text("imdb").unwrap_or_default());
        }
        film.fill_id(Scheme::Tmdb, text("tmdb").and_then(|id| id.parse::<u32>().ok()));
        film.year = film.year.into_iter().chain(text("date").and_then(year_of)).min();
        directors.extend(label("directorLabel").map(str::to_owned).filter(|name| !directors.contains(name)));
    }
    Some(
        films
            .into_iter()
            .filter(|(_, entry)| entry.work.id(Scheme::Imdb).is_some())
            .map(|((name, _), entry)| (name.to_owned(), entry))
            .collect(),
    )
}
