//! Questions for Wikidata's query service, and its answers. One of them gives all that is shown of many films.

use std::collections::BTreeMap;

use serde_json::Value;

use super::classes::{SERIES_PROPERTIES, is_film};
use crate::{
    catalogue::{CatalogueEntry, service::year_of},
    protocol::work::{Medium, Scheme, Work, is_wikidata_id},
};

pub const IMDB: &str = "wdt:P345";
pub const TMDB: &str = "wdt:P4947";
pub const LETTERBOXD: &str = "wdt:P6127";
pub const TITLE: &str = "rdfs:label|skos:altLabel";
/// People and episodes are among them.
const SEARCHED: usize = 50;

/// Finds what has any of `names` as its `property`.
pub fn by_names(property: &str, names: &[String]) -> String {
    let values: Vec<String> = (names.iter().map(|name| quoted(name)))
        .map(|name| if property == TITLE { format!("{name}@en {name}@mul") } else { name })
        .collect();
    select("?name", &format!("VALUES ?name {{ {} }}\n  ?film {property} ?name; wdt:P345 ?imdb.", values.join(" ")))
}

/// Has the service run Wikidata's own search, which saves asking for the hits and then for their directors.
/// It has a batch's `VALUES` too, so that a stand-in which knows only batches finds nothing, rather than failing.
pub fn search(text: &str) -> String {
    let text = quoted(text);
    let finding = format!(
        "VALUES ?name {{ {text} }}
  SERVICE wikibase:mwapi {{
    bd:serviceParam wikibase:endpoint \"www.wikidata.org\"; wikibase:api \"Search\"; wikibase:limit \"once\";
      mwapi:srsearch {text}; mwapi:srlimit \"{SEARCHED}\".
    ?film wikibase:apiOutputItem mwapi:title.
    ?ordinal wikibase:apiOrdinal true.
  }}
  ?film wdt:P345 ?imdb."
    );
    select("?ordinal", &finding)
}

/// The films in an answer to [`by_names`], each with the name that found it.
pub fn named_films(answer: &Value) -> Option<Vec<(&str, CatalogueEntry)>> {
    films(answer, "name")
}

/// The films in an answer to [`search`], best first.
pub fn found_films(answer: &Value) -> Option<Vec<CatalogueEntry>> {
    let mut found = films(answer, "ordinal")?;
    found.sort_by_key(|(ordinal, _)| ordinal.parse::<u32>().ok());
    Some(found.into_iter().map(|(_, entry)| entry).collect())
}

fn select(found_by: &str, finding: &str) -> String {
    format!(
        "SELECT DISTINCT {found_by} ?film ?filmLabel ?imdb ?tmdb ?date ?directorLabel ?class ?ofSeries WHERE {{
  {finding}
  OPTIONAL {{ ?film wdt:P4947 ?tmdb }} OPTIONAL {{ ?film wdt:P577 ?date }} OPTIONAL {{ ?film wdt:P57 ?director }}
  OPTIONAL {{ ?film wdt:P31 ?class }} OPTIONAL {{ ?film wdt:{} ?ofSeries }}
  SERVICE wikibase:label {{ bd:serviceParam wikibase:language \"en,mul\" }}
}}",
        SERIES_PROPERTIES.join("|wdt:")
    )
}

/// A JSON string is a valid SPARQL string.
fn quoted(text: &str) -> String {
    Value::from(text).to_string()
}

/// The answer has a row for each combination of an item's dates, directors and classes.
fn films<'a>(answer: &'a Value, found_by: &str) -> Option<Vec<(&'a str, CatalogueEntry)>> {
    let mut items: BTreeMap<(&str, &str), Vec<&Value>> = BTreeMap::new();
    for row in answer["results"]["bindings"].as_array()? {
        if let Some(item) = row["film"]["value"].as_str().map(item_id) {
            items.entry((row[found_by]["value"].as_str().unwrap_or_default(), item)).or_default().push(row);
        }
    }
    Some(items.into_iter().filter_map(|((by, item), rows)| Some((by, film(item, &rows)?))).collect())
}

fn film(item: &str, rows: &[&Value]) -> Option<CatalogueEntry> {
    let texts = |name: &'static str| rows.iter().filter_map(move |row| row[name]["value"].as_str());
    // For an item without a label, the service gives its id.
    let labels = |name| texts(name).filter(|label| !is_wikidata_id(label) && !label.starts_with("http"));
    if !is_film(&texts("class").map(item_id).collect::<Vec<_>>(), texts("ofSeries").next().is_some()) {
        return None;
    }
    let mut film = Work { title: labels("filmLabel").next().map(str::to_owned), ..Work::blank(Medium::Film) };
    texts("imdb").find(|id| film.add_reference(id))?;
    film.fill_id(Scheme::Wikidata, Some(item).filter(|id| is_wikidata_id(id)));
    film.fill_id(Scheme::Tmdb, texts("tmdb").find_map(|id| id.parse::<u32>().ok()));
    film.year = texts("date").filter_map(year_of).min();
    let mut entry = CatalogueEntry::of(film);
    for name in labels("directorLabel").map(str::to_owned) {
        if !entry.creators.contains(&name) {
            entry.creators.push(name);
        }
    }
    Some(entry)
}

fn item_id(url: &str) -> &str {
    url.rsplit('/').next().unwrap_or(url)
}
