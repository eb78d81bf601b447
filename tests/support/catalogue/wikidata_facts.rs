//! The query service's answers about films' facts and people's careers.

use serde_json::{Value, json};

use super::{Article, FIRST_FILM, FIRST_PERSON, Log, wikidata::entity_url};

impl Log {
    pub(super) fn fact_rows(&self, query: &str, items: &str) -> Vec<Value> {
        let mut rows = Vec::new();
        for number in items.split(' ').filter_map(|item| item.strip_prefix("wd:Q")?.parse::<usize>().ok()) {
            let Some(film) = number.checked_sub(FIRST_FILM).and_then(|place| self.films.get(place)) else { continue };
            for (pattern, fact) in branches(query, "fact") {
                let values = match pattern {
                    _ if pattern.contains("wdt:P57 ") => self.items(&[&film.director]),
                    _ if pattern.contains("wdt:P136 ") => self.items(film.genres),
                    _ if pattern.contains("wdt:P495 ") => self.items(film.countries),
                    _ if pattern.contains("ps:P161 ") => self.items(film.cast),
                    _ if pattern.contains("psn:P2047 ") => {
                        film.minutes.iter().map(|minutes| literal(&format!("{}.0", u32::from(*minutes) * 60))).collect()
                    }
                    _ if pattern.contains("rdfs:label") && pattern.contains("\"de\"") => {
                        film.german_title.iter().map(|title| literal(title)).collect()
                    }
                    _ => titles(pattern, &film.articles),
                };
                let film = json!({ "type": "uri", "value": entity_url(&format!("Q{number}")) });
                rows.extend(values.into_iter().map(|mut row| {
                    (row["film"], row["fact"]) = (film.clone(), json!({ "type": "literal", "value": fact }));
                    row
                }));
            }
        }
        // Rows come in no order.
        rows.reverse();
        rows
    }

    pub(super) fn career_rows(&self, query: &str, number: usize) -> Vec<Value> {
        let Some(name) = number.checked_sub(FIRST_PERSON).and_then(|place| self.people.get(place)) else {
            return Vec::new();
        };
        let credits = branches(query, "part").flat_map(|(pattern, part)| {
            let has_it = move |place: &usize| match &self.films[*place] {
                film if pattern.contains("wdt:P57 ") => film.director == *name,
                film => pattern.contains("wdt:P161 ") && film.cast.contains(&name.as_str()),
            };
            (0..self.films.len()).filter(has_it).map(move |place| (place, part))
        });
        let limit = query.split_once("LIMIT ").unwrap().1.split(' ').next().unwrap().parse().unwrap();
        let mut rows: Vec<Value> =
            credits.take(limit).flat_map(|(place, part)| self.rows(place, ("part", part.to_owned()))).collect();
        for (pattern, fact) in branches(query, "fact") {
            let written = |text: &str, language| vec![json!({ "value": { "xml:lang": language, "value": text } })];
            let values = match pattern {
                _ if pattern.contains("rdfs:label") => written(name, "mul"),
                _ if pattern.contains("schema:description") => written("someone who works in film", "en"),
                _ => titles(pattern, self.article_on(name).as_slice()),
            };
            rows.extend(values.into_iter().map(|row| json!({ "value": row["value"], "fact": { "value": fact } })));
        }
        rows
    }

    /// Each less known than the one before, and then a value that is unknown and an item without a label.
    fn items(&self, names: &[&str]) -> Vec<Value> {
        let row = |address: String, label: &str, fame: usize| {
            let [label, fame] = [label.to_owned(), fame.to_string()].map(|text| json!({ "value": text }));
            json!({ "value": { "type": "uri", "value": address }, "valueLabel": label, "fame": fame })
        };
        let named = names.iter().enumerate().map(|(place, name)| {
            let id = self.person_id(name).unwrap_or_else(|| format!("Q{}", 100 + place));
            row(entity_url(&id), name, 200 / (place + 1))
        });
        let unknown = "http://www.wikidata.org/.well-known/genid/0a1b";
        named.chain([row(unknown.into(), unknown, 0), row(entity_url("Q99"), "Q99", 0)]).collect()
    }
}

/// Each line of the query that binds this variable, with what it is bound to.
fn branches<'a>(query: &'a str, variable: &'a str) -> impl Iterator<Item = (&'a str, &'a str)> {
    query.lines().filter_map(move |line| line.split_once(&format!("\" AS ?{variable})"))?.0.rsplit_once("BIND(\""))
}

fn titles(pattern: &str, articles: &[Article]) -> Vec<Value> {
    let is_asked = |article: &&Article| pattern.contains(&format!("<https://{}.wikipedia.org/>", article.language));
    articles.iter().filter(is_asked).map(|article| literal(&article.title)).collect()
}

fn literal(text: &str) -> Value {
    json!({ "value": { "type": "literal", "value": text }, "valueLabel": { "type": "literal", "value": text } })
}
