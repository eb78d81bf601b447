//! Keeps the user's own events in the profile, so that no word of theirs is only in the cache or on relays.

use nostr::{Event, PublicKey};
use rusqlite::Connection;

use super::{Session, Topic};
use crate::{
    Result,
    protocol::{kind, list::Role, query::Query, reaction},
    store::{
        event_cache::{Originals, Position},
        new_id, outbox,
        own_events::{self, Changed, Origin},
        setting_names::HOLDS_DELETED_WORDS,
        settings,
    },
};

/// Set together with the first events, which are those that the cache and the outbox held.
const MARK: &str = "own_events_mark";

impl Session {
    /// Those among them that the user signed, and those that a repost carries. `relay` is where they were found.
    pub fn keep_own_events(&self, events: &[Event], relay: Option<&str>) -> Result<()> {
        let copies = own_copies(events, &self.author);
        self.keep_all(&copies.iter().collect::<Vec<_>>(), Origin::default())?;
        // Relays answer newest first, which is all that orders the events of one second.
        let own: Vec<&Event> = events.iter().rev().filter(|event| event.pubkey == self.author).collect();
        if own.is_empty() {
            return Ok(());
        }
        let is_elsewhere = match relay {
            Some(relay) => Some(self.relays_to(Role::Write)?.iter().all(|own| own != relay)),
            None => None,
        };
        self.keep_all(&own, Origin { relay, is_elsewhere })
    }

    /// For one that a relay has accepted from the outbox, and may never serve.
    pub fn keep_sent_event(&self, event: &Event, relay: &str) -> Result<()> {
        self.keep_all(&[event], Origin { relay: Some(relay), is_elsewhere: Some(false) })
    }

    /// By its id or its address, unless a later version has replaced it.
    pub fn kept_event(&self, name: &str) -> Result<Option<Event>> {
        self.db.read(|db| own_events::current(db, name))
    }

    pub fn forget_expired_events(&self) -> Result<()> {
        if self.db.write(|db| own_events::forget_expired(db))? > 0 {
            self.notify(Topic::Library);
        }
        Ok(())
    }

    /// Gives a profile of an earlier format what its cache holds, and a new cache what the profile holds.
    pub(super) fn open_own_events(&self) -> Result<()> {
        let mark = match self.db.setting(MARK)? {
            Some(mark) => mark,
            None => self.db.write(|db| self.adopt_own_events(db))?,
        };
        if let Err(failure) = self.events.fill_from(Originals { profile: self.db.clone(), author: self.author, mark }) {
            tracing::warn!("the user's own events were not cached: {failure}");
        }
        Ok(())
    }

    fn keep_all(&self, events: &[&Event], origin: Origin) -> Result<()> {
        let has_news = |db: &Connection| {
            for event in events {
                if own_events::is_news(db, event, origin)? {
                    return Ok(true);
                }
            }
            Ok(false)
        };
        if events.is_empty() || !self.db.read(has_news)? {
            return Ok(());
        }
        let changed = self.db.write(|db| {
            let mut changed = Changed::default();
            events.iter().try_for_each(|event| own_events::keep(db, event, origin, &mut changed))?;
            // While it is unset, the outbox has yet to be cleared of an earlier release's items, which does as much.
            if changed.has_deleted && settings::get::<bool>(db, HOLDS_DELETED_WORDS)?.is_some() {
                settings::set(db, HOLDS_DELETED_WORDS, &true)?;
            }
            Ok(changed)
        })?;
        if !changed.emptied.is_empty() {
            self.events.note_deletions(&self.author, &changed.emptied)?;
        }
        let is_of_library = |kind: &u16| Topic::of_kind(*kind, true) == [Topic::Library];
        if changed.kinds.iter().any(is_of_library) {
            self.notify(Topic::Library);
        }
        Ok(())
    }

    fn adopt_own_events(&self, db: &Connection) -> Result<String> {
        // Another process may have done it meanwhile.
        if let Some(mark) = settings::get(db, MARK)? {
            return Ok(mark);
        }
        let (changed, own_relays) = (&mut Changed::default(), self.relays_to(Role::Write)?);
        for (name, time) in self.events.deletions_by(&self.author)? {
            own_events::note_deletion(db, &name, time, changed)?;
        }
        let cached = self.events.find(&[Query::default().by([self.author])], Position::MAX, usize::MAX)?;
        for one in cached.iter().rev() {
            let is_elsewhere = one.relay.as_ref().map(|relay| !own_relays.contains(relay));
            own_events::keep(db, &one.event, Origin { relay: one.relay.as_deref(), is_elsewhere }, changed)?;
        }
        for (event, relay) in outbox::accepted_events(db)?.iter().filter(|(event, _)| event.pubkey == self.author) {
            own_events::keep(db, event, Origin { relay: Some(relay), is_elsewhere: Some(false) }, changed)?;
        }
        let mark = new_id();
        settings::set(db, MARK, &mark).map(|()| mark)
    }
}

/// Looking for the key first spares checking the signature in every repost.
fn own_copies(events: &[Event], author: &PublicKey) -> Vec<Event> {
    let is_repost = |event: &&Event| matches!(event.kind.as_u16(), kind::REPOST | kind::GENERIC_REPOST);
    let reposts = events.iter().filter(is_repost).filter(|repost| repost.content.contains(&author.to_hex()));
    reposts.filter_map(reaction::copy_in).filter(|copy| copy.pubkey == *author).collect()
}
