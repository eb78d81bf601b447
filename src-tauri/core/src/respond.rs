//! Answers that need no composer: likes, reposts, labels and reports. Each goes through the outbox.

use serde::{Deserialize, Serialize};

use crate::{
    Failure, Result,
    lookup::{post_reference, public_key},
    outbox::Announcement,
    profile::Profile,
    protocol::{
        Message,
        deletion::Target,
        facet::Facet,
        label::{self, DEFAULT_NAMESPACE, REPORT_TYPES},
        query::Query,
        reaction,
        reference::{lasting_name, names},
        server_address,
    },
};

const MAX_LABEL_CHARACTERS: usize = 200;
const MAX_NOTE_CHARACTERS: usize = 2000;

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

#[derive(Debug, Clone, Copy, PartialEq, Eq, Deserialize, specta::Type)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Gesture {
    Like,
    Repost,
}

impl Gesture {
    /// Matches these gestures at the post, whoever made them.
    pub(crate) fn query(self, post: &nostr::Event) -> Query {
        Query::with(names(post).into_iter().map(if self == Self::Like { Facet::LikeOf } else { Facet::RepostOf }))
    }

    /// In the outbox, a gesture and its withdrawal share this, so that the later replaces the earlier.
    pub(crate) fn slot(self, post: &nostr::Event) -> String {
        format!("{}:{}", if self == Self::Like { "like" } else { "repost" }, lasting_name(post))
    }
}

pub struct Respond<'a>(pub(crate) &'a Profile);

impl Respond<'_> {
    /// Makes the gesture or takes it back, which counts at once. Gives the outbox item's id, if anything is to be sent.
    pub fn set(&self, gesture: Gesture, post: &str, made: bool) -> Result<Option<String>> {
        let post = self.0.feed().cited(post)?;
        let earlier = self.0.0.events.all(gesture.query(&post.event).by([self.0.0.author]))?;
        let (title, message) = match (gesture, made) {
            (Gesture::Like, true) => ("Like", Some(reaction::like(&post))),
            (Gesture::Repost, true) => ("Repost", Some(reaction::repost(&post))),
            (Gesture::Like, false) => ("Taking back a like", None),
            (Gesture::Repost, false) => ("Taking back a repost", None),
        };
        let (slot, replaces) = (Some(gesture.slot(&post.event)), earlier.iter().map(Target::from).collect());
        self.0.outbox().queue(Announcement { title: title.to_owned(), slot, message, replaces })
    }

    /// An empty namespace means `ugc`. Gives the outbox item's id.
    pub fn label(&self, thing: &Thing, namespace: &str, value: &str, note: &str) -> Result<String> {
        let namespace = Some(namespace.trim()).filter(|name| !name.is_empty()).unwrap_or(DEFAULT_NAMESPACE);
        let value = value.trim();
        if value.is_empty() || [value, namespace].iter().any(|text| text.chars().count() > MAX_LABEL_CHARACTERS) {
            return Err(Failure::invalid(format!(
                "A label and its namespace each have 1 to {MAX_LABEL_CHARACTERS} characters."
            )));
        }
        self.publish(format!("Label “{value}”"), label::message(namespace, value, &self.targets(thing)?, note.trim()))
    }

    /// Of a post or a person, with one of NIP-56's types. Gives the outbox item's id.
    pub fn report(&self, thing: &Thing, report_type: &str, note: &str) -> Result<String> {
        if !REPORT_TYPES.contains(&report_type) {
            return Err(Failure::invalid(format!("A report’s type is one of {}.", REPORT_TYPES.join(", "))));
        }
        let message = match thing {
            Thing::Post(name) => {
                let post = self.0.feed().cited(name)?.event;
                label::report(&post.pubkey, Some(&post), report_type, note.trim())
            }
            Thing::Person(key) => label::report(&public_key(key)?, None, report_type, note.trim()),
            _ => return Err(Failure::invalid("Only a post or a person can be reported.")),
        };
        self.publish("Report".to_owned(), message)
    }

    /// The tags by which a label names the thing.
    pub(crate) fn targets(&self, thing: &Thing) -> Result<Vec<(&'static str, String)>> {
        Ok(match thing {
            Thing::Post(typed) => {
                let name = post_reference(typed)?.post().unwrap_or_default().to_owned();
                let names = self.0.0.events.get(&name)?.map_or(vec![name], |event| names(&event));
                names.into_iter().map(|name| (if name.contains(':') { "a" } else { "e" }, name)).collect()
            }
            Thing::Person(key) => vec![("p", public_key(key)?.to_hex())],
            Thing::Relay(url) => vec![("r", server_address::relay(url)?)],
            Thing::Url(typed) => {
                let whole =
                    if typed.contains("://") { typed.trim().to_owned() } else { format!("https://{}", typed.trim()) };
                let url = url::Url::parse(&whole).ok().filter(|url| matches!(url.scheme(), "http" | "https"));
                vec![("r", url.ok_or_else(|| Failure::invalid(format!("“{typed}” is not a web link.")))?.into())]
            }
            Thing::Topic(name) => match label::spelled("t", name.trim()) {
                topic if topic.is_empty() => return Err(Failure::invalid("Name the topic.")),
                topic => vec![("t", topic)],
            },
        })
    }

    fn publish(&self, title: String, message: Message) -> Result<String> {
        if message.content.chars().count() > MAX_NOTE_CHARACTERS {
            return Err(Failure::invalid(format!(
                "The note is longer than the limit of {MAX_NOTE_CHARACTERS} characters."
            )));
        }
        message.check_for_secret_key()?;
        let queued =
            self.0.outbox().queue(Announcement { title, slot: None, message: Some(message), replaces: Vec::new() })?;
        queued.ok_or_else(|| Failure::internal("a label was not queued"))
    }
}
