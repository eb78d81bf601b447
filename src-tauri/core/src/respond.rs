//! Answers that need no composer: likes, reposts, labels and reports. Each goes through the outbox.

use crate::{
    Failure, Result,
    outbox::{Outbox, ReadyEvent},
    protocol::{
        Message,
        deletion::Target,
        label::{self, DEFAULT_NAMESPACE, REPORT_TYPES, Thing},
        reaction::{self, Gesture},
        reference::public_key,
    },
    session::Session,
};

const MAX_LABEL_CHARACTERS: usize = 200;
const MAX_NOTE_CHARACTERS: usize = 2000;

pub struct Respond<'a> {
    pub(crate) session: &'a Session,
    pub(crate) outbox: &'a Outbox,
}

impl Respond<'_> {
    /// Makes the gesture or takes it back, which counts at once. Gives the outbox item's id, if anything is to be sent.
    pub fn set(&self, gesture: Gesture, post: &str, made: bool) -> Result<Option<String>> {
        let post = self.session.cited(post)?;
        let earlier = self.session.events.all(gesture.query(&post.event).by([self.session.author]))?;
        let (title, message) = match (gesture, made) {
            (Gesture::Like, true) => ("Like", Some(reaction::like(&post))),
            (Gesture::Repost, true) => ("Repost", Some(reaction::repost(&post))),
            (Gesture::Like, false) => ("Taking back a like", None),
            (Gesture::Repost, false) => ("Taking back a repost", None),
        };
        let (slot, replaces) = (Some(gesture.slot(&post.event)), earlier.iter().map(Target::from).collect());
        self.outbox.queue(ReadyEvent { title: title.to_owned(), slot, message, replaces })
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
        let targets = thing.tags(|name| self.session.events.get(name))?;
        self.publish(format!("Label “{value}”"), label::message(namespace, value, &targets, note.trim()))
    }

    /// Of a post or a person, with one of NIP-56's types. Gives the outbox item's id.
    pub fn report(&self, thing: &Thing, report_type: &str, note: &str) -> Result<String> {
        if !REPORT_TYPES.contains(&report_type) {
            return Err(Failure::invalid(format!("A report’s type is one of {}.", REPORT_TYPES.join(", "))));
        }
        let message = match thing {
            Thing::Post(name) => {
                let post = self.session.cited(name)?.event;
                label::report(&post.pubkey, Some(&post), report_type, note.trim())
            }
            Thing::Person(key) => label::report(&public_key(key)?, None, report_type, note.trim()),
            _ => return Err(Failure::invalid("Only a post or a person can be reported.")),
        };
        self.publish("Report".to_owned(), message)
    }

    fn publish(&self, title: String, message: Message) -> Result<String> {
        if message.content.chars().count() > MAX_NOTE_CHARACTERS {
            return Err(Failure::invalid(format!(
                "The note is longer than the limit of {MAX_NOTE_CHARACTERS} characters."
            )));
        }
        message.check_for_secret_key()?;
        let queued =
            self.outbox.queue(ReadyEvent { title, slot: None, message: Some(message), replaces: Vec::new() })?;
        queued.ok_or_else(|| Failure::internal("a label was not queued"))
    }
}
