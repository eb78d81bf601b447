//! `library` and `lists`, which only read.

use clap::ValueEnum;
use matinee_core::{LibraryEntry, LibraryWork, ListItem, Medium, Result, Work};
use serde_json::{Value, json};

use crate::{
    location::Location,
    output::{Exit, Output},
};

#[derive(Clone, Copy, ValueEnum)]
pub enum MediumName {
    Film,
    Series,
    Book,
}

impl From<MediumName> for Medium {
    fn from(name: MediumName) -> Self {
        match name {
            MediumName::Film => Self::Film,
            MediumName::Series => Self::Series,
            MediumName::Book => Self::Book,
        }
    }
}

pub async fn works(location: &Location, medium: Option<MediumName>, output: Output) -> Result<Exit> {
    let mut works = location.open().await?.library().works(medium.map(Medium::from))?;
    // So that two libraries with the same works print alike.
    works.sort_by_cached_key(|own| (own.name.to_lowercase(), json!(own.work).to_string()));
    works.iter().for_each(|own| print_work(own, output));
    Ok(Exit::Done)
}

pub async fn lists(location: &Location, output: Output) -> Result<Exit> {
    for list in location.open().await?.library().lists()? {
        let item = |item: &ListItem| with_work(&item.work, json!({ "note": text(&item.note) }));
        let line = json!({
            "name": list.name, "description": text(&list.description), "ranked": list.is_ranked, "published": list.standing.is_published(),
            "tags": list.tags, "items": list.items.iter().map(item).collect::<Vec<_>>(),
        });
        let names = list.items.iter().zip(1..).map(|(item, place)| format!("\n{place:5}  {}", name(&item.work)));
        output.result(&line, &format!("{}{}", list.name, names.collect::<String>()));
    }
    Ok(Exit::Done)
}

pub fn print_work(own: &LibraryWork, output: Output) {
    let entry = |entry: &LibraryEntry| {
        json!({
            "date": entry.day, "stars": stars(entry.half_stars), "text": text(&entry.text),
            "rewatch": entry.is_rewatch, "tags": entry.tags,
        })
    };
    let line = json!({
        "status": own.status, "wanted": own.is_wanted, "liked": own.is_liked, "stars": stars(own.half_stars),
        "published": own.is_published, "entries": own.entries.iter().map(entry).collect::<Vec<_>>(),
        "episodes": own.episodes, "creators": own.creators, "note": text(&own.note),
    });
    let marks = [(own.is_liked, "  liked"), (own.is_wanted, "  wanted"), (own.is_published, "  published")];
    let for_people = format!(
        "{:10}  {:3}  {}{}",
        own.watched_on.as_deref().unwrap_or_default(),
        stars(own.half_stars).map(|stars| format!("{stars:.1}")).unwrap_or_default(),
        name(&own.work),
        marks.iter().filter_map(|(is_so, word)| is_so.then_some(*word)).collect::<String>(),
    );
    output.result(&with_work(&own.work, line), &for_people);
}

pub fn with_work(work: &Work, mut line: Value) -> Value {
    (line["medium"], line["title"]) = (json!(work.medium), json!(work.title));
    (line["year"], line["ids"]) = (json!(work.year), json!(work.ids));
    line
}

pub fn name(work: &Work) -> String {
    let title = work.title.as_ref().or(work.ids.values().next()).cloned().unwrap_or_default();
    work.year.map_or_else(|| title.clone(), |year| format!("{title} ({year})"))
}

fn stars(half_stars: u8) -> Option<f64> {
    (half_stars > 0).then(|| f64::from(half_stars) / 2.0)
}

fn text(text: &str) -> Option<&str> {
    Some(text).filter(|text| !text.is_empty())
}
