//! Turns cached events into what the UI shows, with the user's mutes, warnings and labels applied.

mod blocks;
mod bookmarks;
mod card;
mod context;
mod counts;
mod elsewhere;
mod entry;
mod list;
mod moderation;
mod person;
mod reactions;
mod rooms;

use std::{
    cell::{OnceCell, RefCell},
    sync::Arc,
};

use nostr::PublicKey;

pub use self::{
    blocks::{Block, Span},
    card::{Card, ReviewView, SubjectView},
    context::ViewContext,
    counts::{COUNTED_HERE, Counts, replies_to},
    elsewhere::Elsewhere,
    entry::{Entry, Labelling, Lead, Showing, cursor},
    list::{ListLink, ListView, shortened, shown_title},
    moderation::{LabelView, Veil},
    person::Person,
    reactions::Reaction,
    rooms::RoomView,
};
use crate::{
    Result,
    catalogue::Works,
    follows::Circle,
    media::Pictures,
    outbox::Outbox,
    protocol::work::{Editions, Work},
    recent::Recent,
    session::Session,
};

pub struct Viewer {
    session: Arc<Session>,
    pictures: Arc<Pictures>,
    works: Arc<Works>,
    outbox: Arc<Outbox>,
    /// What the relays said, by post. A count of 0 means that the cache has all they gave.
    pub counts: Recent<Counts>,
}

impl Viewer {
    pub fn new(session: Arc<Session>, pictures: Arc<Pictures>, works: Arc<Works>, outbox: Arc<Outbox>) -> Self {
        Self { session, pictures, works, outbox, counts: Recent::default() }
    }

    /// As far as the catalogues have told of them.
    pub fn editions(&self, work: &Work) -> Editions {
        Editions::new(work.clone(), self.works.isbns(work))
    }

    pub fn context(&self) -> Result<ViewContext<'_>> {
        let (circle, preferences, user) =
            (Circle::of(&self.session)?, self.session.preferences()?, self.session.author);
        let labellers = preferences.labellers.iter().filter_map(|key| PublicKey::from_hex(key).ok());
        let trusted = circle.follows.difference(&circle.muted).copied().chain(labellers).chain([user]).collect();
        Ok(ViewContext {
            session: &self.session,
            pictures: &self.pictures,
            works: &self.works,
            relay_counts: &self.counts,
            cache: &self.session.events,
            user,
            circle,
            preferences,
            trusted,
            gestures: self.outbox.waiting_gestures()?,
            bookmarks: OnceCell::new(),
            people: RefCell::default(),
        })
    }
}
