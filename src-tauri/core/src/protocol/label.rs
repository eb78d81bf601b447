//! NIP-32 labels and NIP-56 reports.

use nostr::{Event, PublicKey};
use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::{
    Message, address, kind,
    reference::{names, post_reference, public_key},
    server_address,
};
use crate::{Failure, Result};

pub const DEFAULT_NAMESPACE: &str = "ugc";
/// Not on the wire: it lets a report's type be shown and ruled on as a label is.
pub const REPORT_NAMESPACE: &str = "report";
pub const REPORT_TYPES: [&str; 7] = ["nudity", "malware", "profanity", "illegal", "spam", "impersonation", "other"];

#[derive(Debug, Clone, PartialEq)]
pub struct Label {
    pub namespace: String,
    pub value: String,
    /// From 0 to 1.
    pub confidence: Option<f64>,
}

pub fn is_about_others(message: &Message) -> bool {
    matches!(message.kind, kind::LABEL | kind::REPORT | kind::OLD_RELAY_REVIEW)
}

/// The `l` tags, whatever they describe.
pub fn read(message: &Message) -> Vec<Label> {
    let namespaces: Vec<&str> = message.values("L").collect();
    let read_one = |tag: &[String]| {
        let value = tag.first().filter(|value| !value.is_empty())?;
        let mark = tag.get(1).map(String::as_str).filter(|mark| !mark.is_empty() && !mark.starts_with('{'));
        // The oldest form has no mark, and its namespace before a `>`.
        let prefixed = || namespaces.iter().copied().find(|name| value.split_once('>').is_some_and(|v| v.0 == *name));
        let namespace = mark.or_else(prefixed).unwrap_or(DEFAULT_NAMESPACE).to_owned();
        let confidence = annotation(tag, "confidence").filter(|number| (0.0..=1.0).contains(number));
        Some(Label { namespace, value: value.clone(), confidence })
    };
    message.tags_named("l").filter_map(read_one).collect()
}

/// A number from the JSON that may end an `l` tag.
pub fn annotation(tag: &[String], name: &str) -> Option<f64> {
    let json: Value = serde_json::from_str(tag.get(1..)?.iter().find(|element| element.starts_with('{'))?).ok()?;
    json[name].as_f64().or_else(|| json[name].as_str()?.parse().ok())
}

/// What a post says of itself.
pub fn own(message: &Message) -> Vec<Label> {
    if is_about_others(message) { Vec::new() } else { read(message) }
}

/// What a label or a report says of its targets.
pub fn given(message: &Message) -> Vec<Label> {
    let mut labels = read(message);
    if message.kind == kind::REPORT {
        let typed =
            ["e", "p", "x"].into_iter().flat_map(|name| message.tags_named(name)).flat_map(|tag| tag.iter().skip(1));
        let value = typed.map(String::as_str).find(|word| REPORT_TYPES.contains(word)).unwrap_or("other").to_owned();
        let confidence = labels.iter().filter_map(|label| label.confidence).reduce(f64::max);
        labels.insert(0, Label { namespace: REPORT_NAMESPACE.to_owned(), value, confidence });
    }
    labels
}

/// A tag's name and value. Beside a post or a file, a `p` only names its author.
pub fn targets(message: &Message) -> Vec<(&'static str, String)> {
    let has_post = ["e", "a", "x"].into_iter().any(|name| message.value(name).is_some());
    let names = ["e", "a", "x", "p", "r", "t"].into_iter().filter(|name| *name != "p" || !has_post);
    names.flat_map(|name| message.values(name).map(move |value| (name, spelled(name, value)))).collect()
}

/// One spelling for a target that can be written in several.
pub fn spelled(name: &str, value: &str) -> String {
    match name {
        "t" => value.trim_start_matches('#').to_lowercase(),
        "r" if value.starts_with("ws") => server_address::relay(value).unwrap_or_else(|_| value.to_owned()),
        "r" => url::Url::parse(value).map_or_else(|_| value.to_owned(), String::from),
        _ => value.to_owned(),
    }
}

pub fn message(namespace: &str, value: &str, targets: &[(&str, String)], note: &str) -> Message {
    let mut message = Message::new(kind::LABEL, note);
    message.tag(&["L", namespace]);
    message.tag(&["l", value, namespace]);
    for (name, target) in targets {
        message.tag(&[name, target]);
    }
    message
}

pub fn report(author: &PublicKey, post: Option<&Event>, report_type: &str, note: &str) -> Message {
    let mut message = Message::new(kind::REPORT, note);
    if let Some(post) = post {
        message.tag(&["e", &post.id.to_hex(), report_type]);
        address(post).inspect(|address| message.tag(&["a", address, report_type]));
    }
    message.tag(&["p", &author.to_hex(), report_type]);
    message
}

/// What can be labelled. Each is as typed, or as a card gives it.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, specta::Type)]
#[serde(tag = "type", content = "name", rename_all = "snake_case")]
#[non_exhaustive]
pub enum Thing {
    Post(String),
    Person(String),
    Relay(String),
    Url(String),
    Topic(String),
}

impl Thing {
    /// The tags by which a label names it. A post has more names once it is `cached`.
    pub(crate) fn tags(
        &self,
        cached: impl FnOnce(&str) -> Result<Option<Event>>,
    ) -> Result<Vec<(&'static str, String)>> {
        Ok(match self {
            Self::Post(typed) => {
                let name = post_reference(typed)?.post().unwrap_or_default().to_owned();
                let names = cached(&name)?.map_or(vec![name], |event| names(&event));
                names.into_iter().map(|name| (if name.contains(':') { "a" } else { "e" }, name)).collect()
            }
            Self::Person(key) => vec![("p", public_key(key)?.to_hex())],
            Self::Relay(url) => vec![("r", server_address::relay(url)?)],
            Self::Url(typed) => {
                let whole =
                    if typed.contains("://") { typed.trim().to_owned() } else { format!("https://{}", typed.trim()) };
                let url = url::Url::parse(&whole).ok().filter(|url| matches!(url.scheme(), "http" | "https"));
                vec![("r", url.ok_or_else(|| Failure::invalid(format!("“{typed}” is not a web link.")))?.into())]
            }
            Self::Topic(name) => match spelled("t", name.trim()) {
                topic if topic.is_empty() => return Err(Failure::invalid("Name the topic.")),
                topic => vec![("t", topic)],
            },
        })
    }
}
