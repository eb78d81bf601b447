//! Reads TVmaze's shows and people. Nearly every field may be null.

use std::sync::LazyLock;

use regex::Regex;
use serde::{Deserialize, Serialize};
use serde_json::Value;

use crate::{
    account::CatalogueName,
    catalogue::{
        Contributor, ContributorId,
        service::{list, year_of},
    },
    protocol::{
        person::one_line,
        work::{Medium, Scheme, Work, slug},
    },
};

const NAME_CHARACTERS: usize = 300;
const SUMMARY_CHARACTERS: usize = 4000;
const LONGEST_ADDRESS: usize = 500;
const MOST_GENRES: usize = 10;
const MOST_PEOPLE: usize = 30;

/// It is cached, so a new field needs a default.
#[derive(Serialize, Deserialize)]
pub struct Show {
    pub id: String,
    pub work: Work,
    pub has_ended: bool,
    pub poster: Option<String>,
    pub summary: Option<String>,
    pub minutes: Option<u16>,
    pub genres: Vec<String>,
    pub country: Option<String>,
}

/// It is cached, so a new field needs a default.
#[derive(Default, Serialize, Deserialize)]
pub struct Credits {
    pub creators: Vec<Contributor>,
    pub cast: Vec<Contributor>,
}

impl Show {
    pub fn read(show: &Value) -> Option<Self> {
        let id = id(show)?.to_string();
        let mut work = Work {
            title: Some(name(&show["name"])?),
            year: show["premiered"].as_str().and_then(year_of),
            ..Work::blank(Medium::Series)
        };
        work.fill_id(Scheme::Tvmaze, Some(&id));
        work.fill_id(
            Scheme::Imdb,
            show["externals"]["imdb"].as_str().filter(|id| work.format().is_id(Scheme::Imdb, id)),
        );
        Some(Self {
            id,
            work,
            has_ended: show["status"] == "Ended",
            poster: picture(&show["image"]),
            summary: summary(&show["summary"]),
            minutes: minutes(&show["runtime"]).or(minutes(&show["averageRuntime"])),
            genres: list(&show["genres"]).iter().filter_map(name).take(MOST_GENRES).collect(),
            // A worldwide streaming service has none.
            country: ["network", "webChannel"].iter().find_map(|channel| name(&show[channel]["country"]["name"])),
        })
    }

    pub fn slug(&self) -> String {
        slug(self.work.title.as_deref().unwrap_or_default())
    }
}

impl Credits {
    pub fn read(embedded: &Value) -> Self {
        Self {
            creators: people(list(&embedded["crew"]).iter().filter(|credit| is_creator(credit))),
            cast: people(list(&embedded["cast"]).iter()),
        }
    }
}

pub fn is_creator(credit: &Value) -> bool {
    credit["type"] == "Creator" || credit["type"] == "Co-Creator"
}

/// Each once, though an actor has a credit for each role.
fn people<'a>(credits: impl Iterator<Item = &'a Value>) -> Vec<Contributor> {
    let mut people = Vec::new();
    for person in credits.map(|credit| &credit["person"]) {
        let id = id(person).map(|id| ContributorId { catalogue: CatalogueName::Tvmaze, id: id.to_string() });
        let named = name(&person["name"]).map(|name| Contributor { name, id });
        people.extend(named.filter(|one| people.len() < MOST_PEOPLE && !people.contains(one)));
    }
    people
}

pub fn id(thing: &Value) -> Option<u32> {
    thing["id"].as_u64()?.try_into().ok()
}

pub fn name(value: &Value) -> Option<String> {
    Some(one_line(value.as_str()?, NAME_CHARACTERS)).filter(|name| !name.is_empty())
}

pub fn minutes(value: &Value) -> Option<u16> {
    value.as_u64()?.try_into().ok().filter(|minutes| *minutes > 0)
}

/// TVmaze has given `http` links to pictures that it also serves encrypted.
pub fn picture(image: &Value) -> Option<String> {
    let address = image["medium"].as_str().or(image["original"].as_str())?;
    let is_sound = address.starts_with("http") && address.len() <= LONGEST_ADDRESS;
    is_sound.then(|| address.replacen("http://static.tvmaze.com/", "https://static.tvmaze.com/", 1))
}

/// From HTML to a line for each paragraph. A line break in the source is only a space.
pub fn summary(html: &Value) -> Option<String> {
    static BREAK: LazyLock<Regex> =
        LazyLock::new(|| Regex::new(r"(?i)</?(?:p|br|li|div)\b[^<>]*>").expect("a valid pattern"));
    static TAG: LazyLock<Regex> = LazyLock::new(|| Regex::new(r"</?[a-zA-Z][^<>]*>").expect("a valid pattern"));
    let plain = |paragraph| {
        let bare = TAG.replace_all(paragraph, "");
        let words = html_escape::decode_html_entities(&bare).split_whitespace().collect::<Vec<_>>().join(" ");
        one_line(&words, SUMMARY_CHARACTERS)
    };
    let paragraphs: Vec<String> = BREAK.split(html.as_str()?).map(plain).filter(|line| !line.is_empty()).collect();
    (!paragraphs.is_empty()).then(|| paragraphs.join("\n").chars().take(SUMMARY_CHARACTERS).collect())
}
