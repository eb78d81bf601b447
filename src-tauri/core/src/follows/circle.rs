//! Whom the user follows, and what they have muted, counting the changes that still wait in the outbox.

use std::collections::{BTreeSet, HashSet};

use nostr::{Event, PublicKey};

use crate::{
    Result,
    protocol::{
        Message, content, conversation, kind,
        list::{List, people_in},
        words,
    },
    session::Session,
};

#[derive(Default)]
pub struct Circle {
    pub follows: BTreeSet<PublicKey>,
    pub muted: BTreeSet<PublicKey>,
    // Only other apps add these.
    muted_hashtags: HashSet<String>,
    muted_phrases: Vec<Vec<String>>,
    muted_threads: HashSet<String>,
}

impl Circle {
    pub fn of(session: &Session) -> Result<Self> {
        // Before the lists: an edit leaves the outbox only after its list is cached.
        let edits = session.waiting_list_edits()?;
        let list = |kind| -> Result<Message> {
            Ok(session.events.latest(kind, &session.author)?.as_ref().map_or(Message::new(kind, ""), Message::from))
        };
        let mut mutes = list(kind::MUTES)?;
        if !mutes.content.is_empty() {
            mutes.tags.extend(session.private_mutes()?);
        }
        let mut circle = Self {
            follows: people_in(&list(kind::FOLLOWS)?),
            muted: people_in(&mutes),
            muted_hashtags: mutes.values("t").map(|name| name.trim_start_matches('#').to_lowercase()).collect(),
            muted_phrases: mutes.values("word").map(words::split).filter(|phrase| !phrase.is_empty()).collect(),
            muted_threads: mutes.values("e").map(str::to_owned).collect(),
        };
        for edit in edits.into_iter().filter(|edit| edit.restored.is_none()) {
            let Ok(person) = PublicKey::from_hex(&edit.entry) else { continue };
            let people = if edit.list == List::Follows { &mut circle.follows } else { &mut circle.muted };
            if edit.listed {
                people.insert(person)
            } else {
                people.remove(&person)
            };
        }
        // Some apps have people follow themselves.
        circle.follows.remove(&session.author);
        circle.muted.remove(&session.author);
        Ok(circle)
    }

    pub fn mutes_only_people(&self) -> bool {
        self.muted_threads.is_empty() && self.muted_phrases.is_empty() && self.muted_hashtags.is_empty()
    }

    pub fn mutes(&self, event: &Event, message: &Message) -> bool {
        let in_thread = || {
            let roots = conversation::ancestry(message).root;
            let mut names = roots.iter().filter_map(|root| root.post());
            self.muted_threads.contains(&event.id.to_hex()) || names.any(|root| self.muted_threads.contains(root))
        };
        let has_phrase = || {
            let own = words::of(message);
            self.muted_phrases.iter().any(|phrase| words::hold(&own, phrase))
        };
        self.muted.contains(&event.pubkey)
            || (!self.muted_threads.is_empty() && in_thread())
            || (!self.muted_phrases.is_empty() && has_phrase())
            || (!self.muted_hashtags.is_empty()
                && content::hashtags(message).iter().any(|t| self.muted_hashtags.contains(t)))
    }
}
