//! What came of asking around for the user's own lists.

use std::collections::BTreeMap;

use nostr::Event;

use super::List;
use crate::{Failure, protocol::server_address::short_name};

/// By each relay's address.
pub type Answers = BTreeMap<String, Result<Vec<Event>, Failure>>;

#[derive(Default)]
pub struct ListSearch {
    /// The user's own, and those that their list of relays turned out to name.
    pub relays: Answers,
    pub indexers: Answers,
}

impl ListSearch {
    pub fn has_answered(&self, relay: &str) -> bool {
        self.relays.get(relay).is_some_and(Result::is_ok)
    }

    /// The versions of the list that the relay gave.
    pub fn held_by(&self, relay: &str, list: List) -> impl Iterator<Item = &Event> {
        let events = self.relays.get(relay).into_iter().flatten().flatten();
        events.filter(move |event| event.kind.as_u16() == list.kind())
    }

    /// Relays and indexers alike.
    pub fn answering(&self) -> impl Iterator<Item = &str> {
        self.relays.iter().chain(&self.indexers).filter(|(_, answer)| answer.is_ok()).map(|(url, _)| url.as_str())
    }

    /// There are some, and none answered.
    pub fn are_indexers_silent(&self) -> bool {
        !self.indexers.is_empty() && self.indexers.values().all(Result::is_err)
    }
}

/// A sentence for each that gave no answer.
pub fn silences<'a>(answers: impl IntoIterator<Item = (&'a String, &'a Result<Vec<Event>, Failure>)>) -> String {
    let sentences = answers.into_iter().filter_map(|(url, answer)| {
        Some(format!("{}: {}.", short_name(url), answer.as_ref().err()?.message.trim_end_matches('.')))
    });
    sentences.collect::<Vec<_>>().join(" ")
}
