//! The question for many films' facts, and what its answer says.

use std::{cmp::Reverse, collections::HashSet};

use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::rows::{self, branch, of_fact};
use crate::{
    account::CatalogueName,
    catalogue::{
        details::{Contributor, ContributorId},
        interface::Extent,
        wikimedia::ENGLISH,
        wikipedia::Articles,
    },
};

pub const MOST_CAST: usize = 20;
/// Of directors, of genres and of countries.
pub const MOST_OF_A_KIND: usize = 12;
/// Without the word "film" these would name a subject, or nothing.
const NEED_THE_WORD_FILM: [&str; 9] =
    ["art", "essay", "feature", "message", "mountain", "pink", "race", "short", "trial"];

/// It is cached, so a new field needs a default.
#[derive(Serialize, Deserialize)]
pub struct Facts {
    /// In the language of `articles`.
    pub local_title: Option<String>,
    pub directors: Vec<Contributor>,
    pub minutes: Option<u16>,
    pub genres: Vec<String>,
    pub countries: Vec<String>,
    pub articles: Articles,
}

/// Genres and countries are named in English, as the rest of the screen is, so that a year's counts add up.
pub fn query(items: &[&str], language: &str, extent: Extent) -> String {
    // The number of an item's articles is the only measure of fame that every item has.
    let fame = "OPTIONAL { ?value wikibase:sitelinks ?fame }";
    let linked = |fact, property: &str| branch(fact, &format!("?film wdt:{property} ?value. {fame}"));
    let mut branches = vec![linked("director", "P57"), linked("genre", "P136"), linked("country", "P495")];
    // The plain value may be in hours or in seconds; the normalised one is always in seconds.
    let length = "?film p:P2047 ?claim. ?claim psn:P2047 ?length; a wikibase:BestRank.";
    branches.push(branch("seconds", &format!("{length} ?length wikibase:quantityAmount ?value.")));
    branches.extend(rows::article_branches("?film", language));
    if language != ENGLISH {
        branches.push(branch("title", &format!("?film rdfs:label ?value. FILTER(LANG(?value) = \"{language}\")")));
    }
    if extent == Extent::Page {
        let actors = "?film p:P161 ?claim. ?claim ps:P161 ?value; wikibase:rank ?rank.";
        let billed = "FILTER(?rank != wikibase:DeprecatedRank) OPTIONAL { ?claim pq:P1545 ?billing }";
        branches.extend([branch("actor", &format!("{actors} {billed} {fame}")), linked("voice", "P725")]);
    }
    format!(
        "SELECT ?film ?fact ?value ?valueLabel ?fame ?billing WHERE {{
  VALUES ?film {{ wd:{} }}
  {}
  SERVICE wikibase:label {{ bd:serviceParam wikibase:language \"en,mul,{language}\" }}
}}",
        items.join(" wd:"),
        rows::union(&branches)
    )
}

pub fn facts(item: &str, language: &str, rows: &[&Value]) -> Facts {
    let names = |fact| ranked(rows, fact, MOST_OF_A_KIND).into_iter().map(|named| named.name);
    let articles = rows::articles(item, language, rows);
    let mut seen = HashSet::new();
    Facts {
        local_title: of_fact(rows, "title").find_map(|row| rows::label(row, "value")).or_else(|| articles.local_name()),
        directors: ranked(rows, "director", MOST_OF_A_KIND),
        minutes: minutes(rows),
        genres: names("genre").map(plain_genre).filter(|genre| seen.insert(genre.clone())).collect(),
        countries: names("country").collect(),
        articles,
    }
}

/// Voices only where nobody is seen, since they include those of every dubbed version.
pub fn cast(rows: &[&Value]) -> Vec<Contributor> {
    Some(ranked(rows, "actor", MOST_CAST))
        .filter(|actors| !actors.is_empty())
        .unwrap_or_else(|| ranked(rows, "voice", MOST_CAST))
}

/// Those with a place in the credits first, and then the best known.
fn ranked(rows: &[&Value], fact: &str, most: usize) -> Vec<Contributor> {
    let number = |row, column| rows::text(row, column)?.parse::<u32>().ok();
    let read = |row| {
        let order = (number(row, "billing").unwrap_or(u32::MAX), Reverse(number(row, "fame")));
        Some((order, rows::label(row, "valueLabel")?, rows::item(row, "value")?))
    };
    let mut found: Vec<_> = of_fact(rows, fact).filter_map(read).collect();
    found.sort();
    let mut seen = HashSet::new();
    let linked = |(_, name, id): (_, String, &str)| Contributor {
        name,
        id: Some(ContributorId { catalogue: CatalogueName::Wikidata, id: id.to_owned() }),
    };
    found.into_iter().filter(|(.., id)| seen.insert(*id)).take(most).map(linked).collect()
}

/// Of several cuts the middle one, and of two the shorter, which is usually the one that cinemas showed.
fn minutes(rows: &[&Value]) -> Option<u16> {
    let seconds = of_fact(rows, "seconds").filter_map(|row| rows::text(row, "value")?.parse::<f64>().ok());
    let plausible = seconds.filter(|seconds| (1.0..f64::from(u16::MAX) * 60.0).contains(seconds));
    let mut lengths: Vec<u16> = plausible.map(|seconds| (seconds / 60.0).round().max(1.0) as u16).collect();
    lengths.sort_unstable();
    lengths.get(lengths.len().checked_sub(1)? / 2).copied()
}

fn plain_genre(label: String) -> String {
    let plain = label.strip_suffix(" film").filter(|rest| !NEED_THE_WORD_FILM.contains(rest));
    plain.map(str::to_owned).unwrap_or(label)
}
