//! Wikidata's search, entities and query service.

use serde_json::{Value, json};

use super::{FIRST_FILM, FIRST_PERSON, Listed, Log, Quirk};

impl Log {
    pub(super) fn search(&self, text: &str) -> Value {
        let hits = ["Q1".to_owned()]
            .into_iter()
            .chain(self.hits(text).into_iter().map(|place| format!("Q{}", place + FIRST_FILM)));
        json!({ "query": { "search": hits.map(|id| json!({ "ns": 0, "title": id })).collect::<Value>() } })
    }

    pub(super) fn entity(&self, id: &str) -> Value {
        let claim = |value: Value| json!({ "rank": "normal", "mainsnak": { "snaktype": "value", "datavalue": { "value": value } } });
        let date = |year: u16| claim(json!({ "time": format!("+{year}-00-00T00:00:00Z") }));
        match id[1..].parse::<usize>().unwrap() {
            1 => {
                json!({ "id": id, "claims": { "P31": [claim(json!({ "id": "Q5" }))], "P345": [claim(json!("nm0000001"))] } })
            }
            number @ FIRST_PERSON.. => {
                json!({ "id": id, "labels": { "mul": { "value": self.people[number - FIRST_PERSON] } } })
            }
            number => {
                let (film, mut withdrawn) = (&self.films[number - FIRST_FILM], date(1900));
                withdrawn["rank"] = json!("deprecated");
                let (year, unknown) =
                    (film.year.unwrap(), json!({ "rank": "normal", "mainsnak": { "snaktype": "somevalue" } }));
                let claims = json!({
                    "P31": film.classes().iter().map(|class| claim(json!({ "id": class }))).collect::<Value>(),
                    "P1113": film.episodes.iter().map(|count| claim(json!({ "amount": format!("+{count}") }))).collect::<Value>(),
                    "P345": [claim(json!(film.imdb))], "P577": [date(year + 1), date(year), withdrawn],
                    "P4947": [claim(json!(film.tmdb.map(|id| id.to_string())))], "P57": [unknown, claim(json!({ "id": self.person_id(&film.director) }))],
                });
                json!({ "id": id, "labels": { "de": { "value": "Ein Film" }, "en": { "value": film.title } }, "claims": claims })
            }
        }
    }

    /// `None` for a query that the service fails at.
    pub(super) fn sparql(&self, query: &str) -> Option<Value> {
        let rows = match query.split_once("mwapi:srsearch ") {
            Some(_) if self.quirk == Quirk::FailsToSearch => return None,
            Some(_) if self.quirk == Quirk::FindsNothing => Vec::new(),
            Some((_, rest)) => {
                let hits = self.hits(rest.split('"').nth(1).unwrap()).into_iter().enumerate();
                let actor = json!({ "ordinal": { "value": "0" }, "film": { "value": entity_url("Q1") }, "imdb": { "value": "nm0000001" } });
                // Rows come in no order.
                hits.rev()
                    .flat_map(|(rank, place)| self.rows(place, ("ordinal", (rank + 1).to_string())))
                    .chain([actor])
                    .collect()
            }
            // TMDB's 19885 is the only series that it knows.
            None if query.contains("?series wdt:P4983 \"19885\"") => {
                let cells = [("seriesLabel", "Sherlock"), ("imdb", "tt1475582"), ("date", "2010-07-25T00:00:00Z")];
                vec![cells.into_iter().map(|(name, value)| (name, json!({ "value": value }))).collect()]
            }
            None if query.contains("?series ") => Vec::new(),
            None => match (after(query, "VALUES ?film {"), after(query, "wdt:P57 wd:Q")) {
                (Some(items), _) => self.fact_rows(query, items),
                (_, Some(person)) => self.career_rows(query, person.split(';').next().unwrap().parse().unwrap()),
                _ => self.rows_by_name(query)?,
            },
        };
        // Only what the query selects.
        let selected: Vec<&str> =
            query.lines().next().unwrap().split(' ').filter_map(|word| word.strip_prefix('?')).collect();
        let cells =
            |row: &Value| selected.iter().filter_map(|name| Some((*name, row.get(name)?.clone()))).collect::<Value>();
        Some(
            json!({ "head": { "vars": selected }, "results": { "bindings": rows.iter().map(cells).collect::<Value>() } }),
        )
    }

    fn hits(&self, text: &str) -> Vec<usize> {
        let words = text.strip_suffix(" haswbstatement:P345").unwrap();
        (0..self.films.len()).filter(|place| self.films[*place].title.to_lowercase().contains(words)).collect()
    }

    fn rows_by_name(&self, query: &str) -> Option<Vec<Value>> {
        if matches!(self.quirk, Quirk::TimesOutPast(titles) if query.matches("@en").count() > titles) {
            return None;
        }
        let mut rows = Vec::new();
        for branch in query.split("VALUES ").skip(1) {
            let values = after(branch, "{").unwrap().trim_end_matches('}');
            let property = branch.lines().find_map(|line| line.trim().strip_prefix("?film ")?.split(' ').next());
            let names: Vec<String> = match property {
                None => values.split('"').skip(1).step_by(2).map(str::to_owned).collect(),
                Some(_) => {
                    let values = values.replace("\"@en ", "\" ").replace("\"@mul ", "\" ");
                    serde_json::Deserializer::from_str(&values).into_iter().map(Result::unwrap).collect()
                }
            };
            let by = after(branch, "BIND(\"").map(|rest| json!({ "value": rest.split('"').next() }));
            for name in names {
                let places = self.places(property, &name).into_iter();
                for mut row in places.flat_map(|place| self.rows(place, ("name", name.clone()))) {
                    row.as_object_mut().unwrap().extend(by.clone().map(|by| ("by".to_owned(), by)));
                    rows.push(row);
                }
            }
        }
        Some(rows)
    }

    /// Without a `property`, the name is the item's id.
    fn places(&self, property: Option<&str>, name: &str) -> Vec<usize> {
        if property.is_some_and(|property| property.starts_with("rdfs:label")) {
            return self.by_title.get(name).cloned().unwrap_or_default();
        }
        let has_it = |place: &usize| match (property, &self.films[*place]) {
            (None, _) => name == format!("Q{}", place + FIRST_FILM),
            (Some("wdt:P345"), film) => film.imdb == name,
            (Some("wdt:P4947"), film) => film.tmdb == name.parse().ok(),
            (_, film) => format!("{}-{}", film.title.to_lowercase(), film.year.unwrap_or_default()) == name,
        };
        (0..self.films.len()).filter(has_it).collect()
    }

    /// One for each of its classes.
    pub(super) fn rows(&self, place: usize, (found_by, value): (&str, String)) -> Vec<Value> {
        let film = &self.films[place];
        let row = |class: &&str| {
            let cells = [
                (found_by, Some(value.clone())),
                ("film", Some(entity_url(&format!("Q{}", place + FIRST_FILM)))),
                ("filmLabel", Some(film.title.clone())),
                ("imdb", Some(film.imdb.clone()).filter(|id| !id.is_empty())),
                ("tmdb", film.tmdb.map(|id| id.to_string())),
                ("date", film.year.map(|year| format!("{year}-01-01T00:00:00Z"))),
                ("directorLabel", Some(film.director.clone())),
                ("class", Some(entity_url(class))),
                ("ofSeries", film.episodes.map(|count| count.to_string())),
            ];
            cells
                .into_iter()
                .filter_map(|(name, value)| Some((name, json!({ "type": "literal", "value": value? }))))
                .collect()
        };
        film.classes().iter().map(row).collect()
    }
}

impl Listed {
    fn classes(&self) -> &[&str] {
        if self.classes.is_empty() { &["Q11424"] } else { self.classes }
    }
}

/// The rest of the line.
fn after<'a>(query: &'a str, text: &str) -> Option<&'a str> {
    query.split_once(text)?.1.lines().next()
}

pub(super) fn entity_url(id: &str) -> String {
    format!("http://www.wikidata.org/entity/{id}")
}
