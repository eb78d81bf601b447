//! What a field reads when computers have written it unaware of each other. All of them must come to the same answer.

use serde_json::Value;

use crate::protocol::work::Work;

const BETWEEN_TEXTS: &str = "\n\n[Also written on another computer]\n\n";
const BETWEEN_NAMES: &str = " / ";

/// `values` are oldest first. The last wins, unless that would lose something.
pub fn settle(name: &str, values: &[&Value]) -> Value {
    if let [only] = values {
        return (*only).clone();
    }
    if let Some(separator) = separator(name) {
        return passages(values, separator).join(separator).into();
    }
    let all = values.iter().copied();
    let best = match name {
        "tags" | "other_titles" => return distinct(all.filter_map(Value::as_array).flatten().cloned()).into(),
        "work" => return fullest_work(values),
        "rating" => all.max_by_key(|rating| rating["as_of"].as_str()),
        "publication" => all.max_by_key(|publication| publication["version"]["created_at"].as_u64()),
        "last_tick" => all.max_by_key(|tick| tick["milliseconds"].as_i64()),
        // The others let a later import, or the deletion of a review, replace the entry's words.
        "origin" => all.max_by_key(|origin| (*origin == "typed", origin["imported"]["is_edited"] == true)),
        "matching" => all.max_by_key(|matching| *matching != "unasked"),
        "twin" | "entered" => values.first().copied(),
        _ => values.last().copied(),
    };
    best.cloned().unwrap_or_default()
}

/// Whether the settled text is more than any one computer wrote.
pub fn keeps_both(name: &str, values: &[&Value]) -> bool {
    values.len() > 1 && separator(name).is_some() && {
        let settled = settle(name, values);
        settled != "" && !values.contains(&&settled)
    }
}

fn separator(name: &str) -> Option<&'static str> {
    match name {
        "text" | "note" | "description" => Some(BETWEEN_TEXTS),
        "name" => Some(BETWEEN_NAMES),
        _ => None,
    }
}

/// Texts that have been joined before are taken apart, so that no passage stands twice.
fn passages<'a>(values: &[&'a Value], separator: &'static str) -> Vec<&'a str> {
    let texts = distinct(values.iter().filter_map(|value| value.as_str()));
    if texts.len() == 1 { texts } else { distinct(texts.into_iter().flat_map(|text| text.split(separator))) }
}

/// The first, with the ids that the others add.
fn fullest_work(values: &[&Value]) -> Value {
    let works = values.iter().filter_map(|value| serde_json::from_value::<Work>((*value).clone()).ok());
    let fullest = works.reduce(|work, other| if work.differs_from(&other) { work } else { work.filled_from(&other) });
    serde_json::to_value(fullest).unwrap_or_default()
}

fn distinct<T: PartialEq>(items: impl Iterator<Item = T>) -> Vec<T> {
    let mut distinct = Vec::new();
    for item in items {
        if !distinct.contains(&item) {
            distinct.push(item);
        }
    }
    distinct
}
