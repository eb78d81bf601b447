//! Questions that tell which films are meant: their ids, titles, years and directors' names.

use std::collections::{BTreeMap, BTreeSet};

use serde_json::Value;

use super::{
    classes::{SERIES_PROPERTIES, is_film, is_surely_film},
    rows,
};
use crate::{
    catalogue::{CatalogueEntry, service::year_of},
    protocol::work::{Medium, Scheme, Work, is_wikidata_id},
};

pub const IMDB: &str = "wdt:P345";
pub const TMDB: &str = "wdt:P4947";
pub const LETTERBOXD: &str = "wdt:P6127";
pub const TITLE: &str = "rdfs:label|skos:altLabel";
/// In place of a property, for Wikidata's own ids.
pub const ITEM: &str = "item";
/// People and episodes are among them.
const SEARCHED: usize = 50;

/// Finds what has any of the names as that property. Where there are several properties, `?by` tells which.
pub fn by_names(names: &BTreeMap<&str, BTreeSet<String>>) -> String {
    let (found_by, finding) = match Vec::from_iter(names)[..] {
        [(property, names)] => ("?name", finding(property, names)),
        ref several => {
            let branch = |(property, names): &(&&str, &BTreeSet<String>)| {
                format!("{{\n  {}\n  BIND({} AS ?by) }}", finding(property, names), quoted(property))
            };
            ("?by ?name", rows::union(&several.iter().map(branch).collect::<Vec<_>>()))
        }
    };
    select(found_by, &format!("{finding}\n  {}", identity_patterns()))
}

fn finding(property: &str, names: &BTreeSet<String>) -> String {
    let value = |name: &String| match (property, quoted(name)) {
        (TITLE, title) => format!("{title}@en {title}@mul"),
        (ITEM, id) => format!("({id} wd:{name})"),
        (_, id) => id,
    };
    let values = names.iter().map(value).collect::<Vec<_>>().join(" ");
    let any_imdb_id = "OPTIONAL { ?film wdt:P345 ?imdb }";
    match property {
        ITEM => format!("VALUES (?name ?film) {{ {values} }}\n  {any_imdb_id}"),
        TMDB => format!("VALUES ?name {{ {values} }}\n  ?film {property} ?name. {any_imdb_id}"),
        _ => format!("VALUES ?name {{ {values} }}\n  ?film {property} ?name; wdt:P345 ?imdb."),
    }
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
    select("?ordinal", &format!("{finding}\n  {}", identity_patterns()))
}

/// The films in an answer to [`search`], best first.
pub fn found_films(answer: &Value) -> Option<Vec<CatalogueEntry>> {
    let mut found = films(answer["results"]["bindings"].as_array()?, "ordinal");
    found.sort_by_key(|(ordinal, _)| ordinal.parse::<u32>().ok());
    Some(found.into_iter().take(SEARCHED).map(|(_, entry)| entry).collect())
}

/// Selects these `columns` and those that [`films`] reads.
pub fn select(columns: &str, patterns: &str) -> String {
    format!(
        "SELECT DISTINCT {columns} ?film ?filmLabel ?imdb ?tmdb ?date ?directorLabel ?class ?ofSeries WHERE {{
  {patterns}
  SERVICE wikibase:label {{ bd:serviceParam wikibase:language \"en,mul\" }}
}}"
    )
}

/// They must follow a pattern that binds `?film`.
pub fn identity_patterns() -> String {
    format!(
        "OPTIONAL {{ ?film wdt:P4947 ?tmdb }} OPTIONAL {{ ?film wdt:P577 ?date }} OPTIONAL {{ ?film wdt:P57 ?director }}
  OPTIONAL {{ ?film wdt:P31 ?class }} OPTIONAL {{ ?film wdt:{} ?ofSeries }}",
        SERIES_PROPERTIES.join("|wdt:")
    )
}

/// A JSON string is a valid SPARQL string.
fn quoted(text: &str) -> String {
    Value::from(text).to_string()
}

/// Each with what found it. The answer has a row for each combination of an item's dates, directors and classes.
pub fn films<'a>(answer: impl IntoIterator<Item = &'a Value>, found_by: &str) -> Vec<(&'a str, CatalogueEntry)> {
    let mut items: BTreeMap<(&str, &str), Vec<&Value>> = BTreeMap::new();
    for row in answer {
        if let Some(item) = rows::text(row, "film").map(item_id) {
            items.entry((rows::text(row, found_by).unwrap_or_default(), item)).or_default().push(row);
        }
    }
    items.into_iter().filter_map(|((by, item), rows)| Some((by, film(item, &rows)?))).collect()
}

fn film(item: &str, rows: &[&Value]) -> Option<CatalogueEntry> {
    let texts = |name: &'static str| rows.iter().filter_map(move |row| rows::text(row, name));
    let labels = |name: &'static str| rows.iter().filter_map(move |row| rows::label(row, name));
    let classes: Vec<&str> = texts("class").map(item_id).collect();
    let mut film = Work { title: labels("filmLabel").next(), ..Work::blank(Medium::Film) };
    let has_imdb_id = texts("imdb").any(|id| film.add_reference(id));
    film.fill_id(Scheme::Tmdb, texts("tmdb").find_map(|id| id.parse::<u32>().ok()));
    let could_be_film = has_imdb_id || (texts("imdb").next().is_none() && (film.has_id() || is_surely_film(&classes)));
    if !could_be_film || !is_film(&classes, texts("ofSeries").next().is_some()) {
        return None;
    }
    film.fill_id(Scheme::Wikidata, Some(item).filter(|id| is_wikidata_id(id)));
    film.year = texts("date").filter_map(year_of).min();
    let mut entry = CatalogueEntry::of(film);
    for name in labels("directorLabel") {
        if !entry.creators.contains(&name) {
            entry.creators.push(name);
        }
    }
    Some(entry)
}

fn item_id(url: &str) -> &str {
    url.rsplit('/').next().unwrap_or(url)
}
