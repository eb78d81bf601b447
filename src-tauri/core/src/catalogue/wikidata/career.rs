//! The films that someone has directed or acted in, and who they are.

use std::collections::HashSet;

use futures_util::future::BoxFuture;
use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::{
    Wikidata, attribution,
    rows::{self, branch, of_fact},
    sparql,
};
use crate::{
    Failure, Result,
    account::CatalogueName,
    catalogue::{
        careers::{Career, Careers, Part},
        service::Urgency,
        wikimedia::ENGLISH,
        wikipedia::{Articles, Wikipedia},
    },
    protocol::work::{Work, is_wikidata_id},
};

const MOST_CREDITS: usize = 500;
const DIRECTED: &str = "directed";
/// Director, cast member and voice actor.
const PARTS: [(&str, &str); 3] = [("P57", DIRECTED), ("P161", "acted"), ("P725", "acted")];

/// It is cached, so a new field needs a default.
#[derive(Serialize, Deserialize)]
struct Person {
    /// `None` for an id that Wikidata does not know.
    name: Option<String>,
    description: Option<String>,
    articles: Articles,
    films: Vec<(Part, Work)>,
    is_complete: bool,
}

impl Careers for Wikidata {
    fn fetch_career<'a>(&'a self, id: &'a str) -> BoxFuture<'a, Result<()>> {
        Box::pin(async move {
            if id.len() > 20 || !is_wikidata_id(id) {
                return Err(Failure::invalid("That is not a person’s id on Wikidata. One looks like Q19504."));
            }
            let (key, language, cache) = (cache_key(id), self.wikimedia.language()?, &self.session.lookups);
            if !self.wikimedia.has_fresh(&key, |person: Person| person.articles.language == language) {
                cache.or_stale(self.fetch_person(id, &language).await, [key.clone()])?;
            }
            match cache.get::<Person>(&key) {
                Some(person) if self.session.may_ask(CatalogueName::Wikipedia)? => {
                    Wikipedia(self.wikimedia.clone()).fetch_page(&person.articles, Urgency::WATCHED).await
                }
                _ => Ok(()),
            }
        })
    }

    fn career(&self, id: &str) -> Result<Option<Career>> {
        let Some(Person { name: Some(name), description, films, is_complete, .. }) =
            self.session.lookups.get(&cache_key(id))
        else {
            return Ok(None);
        };
        let shown = Wikipedia(self.wikimedia.clone()).cached(id);
        Ok(Some(Career {
            name,
            biography: shown.lead.or(description),
            portrait: shown.picture,
            works: films,
            is_complete,
            attributions: [attribution(id)].into_iter().chain(shown.attribution).collect(),
        }))
    }
}

impl Wikidata {
    async fn fetch_person(&self, id: &str, language: &str) -> Result<()> {
        let answer = self.wikimedia.sparql(&query(id, language), Urgency::WATCHED).await?;
        let rows: Vec<&Value> = answer.iter().collect();
        let in_first_of = |fact, languages: [&str; 3]| {
            let written_in = |language| of_fact(&rows, fact).find(|row| row["value"]["xml:lang"] == language);
            rows::label(languages.into_iter().find_map(written_in)?, "value")
        };
        let credits: HashSet<_> =
            answer.iter().filter_map(|row| rows::text(row, "part").zip(rows::text(row, "film"))).collect();
        let (parts, entries): (Vec<_>, Vec<_>) = sparql::films(&answer, "part").into_iter().take(MOST_CREDITS).unzip();
        self.keep(&entries)?;
        let parts = parts.into_iter().map(|part| if part == DIRECTED { Part::Director } else { Part::Actor });
        let person = Person {
            name: in_first_of("name", [ENGLISH, "mul", language]),
            description: in_first_of("description", [language, ENGLISH, "mul"]),
            articles: rows::articles(id, language, &rows),
            films: parts.zip(entries.into_iter().map(|entry| entry.work)).collect(),
            is_complete: credits.len() <= MOST_CREDITS,
        };
        self.session.lookups.put([(cache_key(id), person)])
    }
}

/// It asks for one credit too many, to learn whether there are more, and for the best known first.
fn query(id: &str, language: &str) -> String {
    let person = format!("wd:{id}");
    let credits = PARTS.map(|(property, part)| {
        let film = format!("?film wdt:{property} {person}; wdt:P345 ?id; wikibase:sitelinks ?fame.");
        format!("{{ {film} BIND(\"{part}\" AS ?part) }}")
    });
    // Episodes would use up the limit of anyone who has worked in television.
    let films = format!(
        "{{ {{ SELECT ?part ?film ?fame (MIN(?id) AS ?imdb) WHERE {{
  {}
  FILTER NOT EXISTS {{ ?film wdt:P31 wd:Q21191270 }}
  }} GROUP BY ?part ?film ?fame ORDER BY DESC(?fame) LIMIT {} }}
  {} }}",
        rows::union(&credits),
        MOST_CREDITS + 1,
        sparql::identity_patterns()
    );
    let is_readable = format!("FILTER(LANG(?value) IN (\"{language}\", \"en\", \"mul\"))");
    let text = |fact, property: &str| branch(fact, &format!("{person} {property} ?value. {is_readable}"));
    let mut branches = vec![films, text("name", "rdfs:label"), text("description", "schema:description")];
    branches.extend(rows::article_branches(&person, language));
    sparql::select("?fact ?value ?part", &rows::union(&branches))
}

fn cache_key(id: &str) -> String {
    format!("wikidata person {id}")
}
