//! Finds a post or a person by its name, in the cache or on relays.

use std::collections::BTreeSet;

use nostr::{Event, PublicKey};

use super::Session;
use crate::{
    Code, Failure, Result,
    protocol::{
        conversation::Cited,
        kind,
        person::Description,
        query::Query,
        reference::{Reference, Referent, post_reference},
    },
};

const HINTED_RELAYS: usize = 4;

impl Session {
    /// By its link, id or address.
    pub fn cited(&self, name: &str) -> Result<Cited> {
        let cached = self.events.named(post_reference(name)?.post().unwrap_or_default())?.ok_or_else(gone)?;
        Ok(Cited { event: cached.event, relay: cached.relay })
    }

    pub fn own_event(&self, card_id: &str) -> Result<Event> {
        self.find_own_event(card_id)?.ok_or_else(gone)
    }

    /// By its id or its address. The profile also has what relays have accepted and do not serve.
    pub fn find_own_event(&self, name: &str) -> Result<Option<Event>> {
        match self.kept_event(name)? {
            Some(event) => Ok(Some(event)),
            None => Ok(self.events.get(name)?.filter(|event| event.pubkey == self.author)),
        }
    }

    pub fn description(&self, key: &PublicKey) -> Description {
        let event = self.events.latest(kind::PROFILE, key).ok().flatten();
        event.map(|event| Description::of(&event)).unwrap_or_default()
    }

    /// From the user's relays, and then from the relays that the references name.
    pub async fn find_posts(&self, wanted: &[Reference], uses_hints: bool) -> Result<()> {
        let missing = || wanted.iter().filter(|one| one.post().is_some_and(|name| self.events.get(name) == Ok(None)));
        let queries = || Query::all_named(missing().filter_map(Reference::post));
        if missing().next().is_none() {
            return Ok(());
        }
        let asked = self.ask(&self.read_links()?, &queries()).await;
        let hints: BTreeSet<&String> =
            missing().flat_map(|reference| &reference.hints).filter(|_| uses_hints).collect();
        let hinted =
            hints.into_iter().take(HINTED_RELAYS).map(|url| self.quiet_link(url)).collect::<Result<Vec<_>>>()?;
        self.ask(&hinted, &queries()).await.or(asked).map(drop)
    }

    /// Their description, from the relays that came with their key, if it is not known yet.
    pub async fn fetch_description_from(&self, key: &PublicKey, hints: &[String]) {
        let to = Referent::Post(format!("{}:{}:", kind::PROFILE, key.to_hex()));
        if !hints.is_empty() {
            // Their page opens without it.
            let _ = self.find_posts(&[Reference { to, author: None, hints: hints.to_vec() }], true).await;
        }
    }
}

fn gone() -> Failure {
    Failure::new(Code::NotFound, "That post has been changed or deleted since it was shown.")
}
