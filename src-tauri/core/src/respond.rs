//! Answers that need no composer: likes, emoji, reposts, bookmarks, labels and reports. Each goes through the outbox.

use nostr::Event;

use crate::{
    Failure, Result,
    outbox::{Outbox, ReadyEvent},
    protocol::{
        Message,
        conversation::Cited,
        deletion::Target,
        emoji,
        label::{self, DEFAULT_NAMESPACE, REPORT_TYPES, Thing},
        list::{Bookmark, List, ListEdit, post_entry},
        reaction::{self, Gesture, REACTIONS_READ},
        reference::{lasting_name, names, public_key},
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
        let (title, message) = match (gesture, made) {
            (Gesture::Like, true) => ("Like", Some(reaction::like(&post))),
            (Gesture::Repost, true) => ("Repost", Some(reaction::repost(&post))),
            (Gesture::Like, false) => ("Taking back a like", None),
            (Gesture::Repost, false) => ("Taking back a repost", None),
        };
        self.replace(gesture, &post.event, title, message)
    }

    /// With an emoji, or the `:code:` of a custom one that is the user's or that someone has given this post. It takes
    /// the place of the user's like or earlier emoji, and is taken back as a like is. Gives the outbox item's id.
    pub fn react(&self, post: &str, sign: &str) -> Result<Option<String>> {
        let post = self.session.cited(post)?;
        let mut message = reaction::react(&post, sign);
        if !emoji::is_standard(sign) {
            let mut known = self.session.own_emoji()?;
            let others = self.session.events.find(&[Gesture::Like.query(&post.event)], i64::MAX, REACTIONS_READ)?;
            others.iter().for_each(|other| known.add(&(&other.event).into()));
            known.url_of(sign).ok_or_else(|| Failure::invalid("A reaction is one emoji."))?;
            known.tag(&mut message);
        }
        self.replace(Gesture::Like, &post.event, "Reaction", Some(message))
    }

    /// With `None`, removes it. It counts at once.
    pub fn set_bookmark(&self, post: &str, bookmark: Option<Bookmark>) -> Result<()> {
        let Cited { event, relay } = self.session.cited(post)?;
        let list = self.session.list_now(List::Bookmarks, &self.session.waiting_list_edits()?)?.whole();
        let is_listed = |name: &str| list.values("e").chain(list.values("a")).any(|listed| listed == name);
        // Another app may have listed it by its id, where Matinee uses the address that outlasts an edit.
        for name in names(&event) {
            let listed = bookmark.is_some() && name == lasting_name(&event);
            if listed || is_listed(&name) {
                self.outbox.edit_list(ListEdit {
                    is_private: bookmark == Some(Bookmark::Private),
                    marker: relay.clone(),
                    ..ListEdit::new(List::Bookmarks, post_entry(&name), listed)
                })?;
            }
        }
        Ok(())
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

    fn replace(&self, gesture: Gesture, post: &Event, title: &str, message: Option<Message>) -> Result<Option<String>> {
        let earlier = self.session.events.all(gesture.query(post).by([self.session.author]))?;
        let (slot, replaces) = (Some(gesture.slot(post)), earlier.iter().map(Target::from).collect());
        self.outbox.queue(ReadyEvent { title: title.to_owned(), slot, message, replaces })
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
