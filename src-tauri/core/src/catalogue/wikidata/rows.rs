//! Questions whose answers have a row for each fact. Side by side, a film's genres, countries and cast would multiply.

use serde_json::Value;

use crate::{
    catalogue::{
        wikimedia::ENGLISH,
        wikipedia::{Article, Articles},
    },
    protocol::{person::one_line, work::is_wikidata_id},
};

const LABEL_CHARACTERS: usize = 300;
const ARTICLE: &str = "article";
const ENGLISH_ARTICLE: &str = "English article";

/// One branch of a union. The `pattern` binds `?value`.
pub fn branch(fact: &str, pattern: &str) -> String {
    format!("{{ {pattern} BIND(\"{fact}\" AS ?fact) }}")
}

pub fn union(branches: &[String]) -> String {
    branches.join("\n  UNION ")
}

/// Finds the titles of the item's articles on Wikipedia, in this language and in English.
pub fn article_branches(item: &str, language: &str) -> Vec<String> {
    let on = |fact, language: &str| {
        let site = format!("<https://{language}.wikipedia.org/>");
        branch(fact, &format!("?article schema:about {item}; schema:isPartOf {site}; schema:name ?value."))
    };
    let own = (language != ENGLISH).then(|| on(ARTICLE, language));
    own.into_iter().chain([on(ENGLISH_ARTICLE, ENGLISH)]).collect()
}

pub fn articles(item: &str, language: &str, rows: &[&Value]) -> Articles {
    let article = |(fact, language): (&str, &str)| {
        Article::new(language, of_fact(rows, fact).find_map(|row| text(row, "value"))?)
    };
    let found = [(ARTICLE, language), (ENGLISH_ARTICLE, ENGLISH)].into_iter().filter_map(article).collect();
    Articles { item: item.to_owned(), language: language.to_owned(), found }
}

pub fn of_fact<'a>(rows: &'a [&'a Value], fact: &'a str) -> impl Iterator<Item = &'a Value> {
    rows.iter().copied().filter(move |row| text(row, "fact") == Some(fact))
}

pub fn text<'a>(row: &'a Value, column: &str) -> Option<&'a str> {
    row[column]["value"].as_str()
}

/// `None` also for a value that Wikidata says is unknown.
pub fn item<'a>(row: &'a Value, column: &str) -> Option<&'a str> {
    text(row, column)?.rsplit('/').next().filter(|id| is_wikidata_id(id))
}

/// For an item without a label, the service gives its id or its address.
pub fn label(row: &Value, column: &str) -> Option<String> {
    let label = text(row, column).filter(|label| !is_wikidata_id(label) && !label.starts_with("http"))?;
    Some(one_line(label, LABEL_CHARACTERS)).filter(|label| !label.is_empty())
}
