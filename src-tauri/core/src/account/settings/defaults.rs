//! The servers that Matinee brings, and who gets them.

use matinee_picture::Size;
use serde_json::Value;

use super::Settings;
use crate::{Failure, Result, protocol::server_address};

/// Free to write to, and each from another operator.
const RELAYS: [&str; 5] = [
    "wss://nos.lol/",
    "wss://relay.primal.net/",
    "wss://relay.damus.io/",
    "wss://nostr.oxtr.dev/",
    "wss://relay.nostr.net/",
];
/// What a profile was given if it has no record of that. Never change these.
const FIRST_RELAYS: [&str; 3] = ["wss://nos.lol/", "wss://relay.primal.net/", "wss://relay.damus.io/"];
/// For when one of the defaults has died.
const SPARE_RELAYS: [&str; 3] = ["wss://nostr-01.yakihonne.com/", "wss://nostr.data.haus/", "wss://relay.ditto.pub/"];
const INDEXERS: [&str; 4] =
    ["wss://purplepag.es/", "wss://user.kindpag.es/", "wss://profiles.nostr1.com/", "wss://directory.yabu.me/"];
const SEARCH_RELAYS: [&str; 2] = ["wss://search.nos.today/", "wss://relay.ditto.pub/"];
const MEDIA_SERVERS: [&str; 3] = ["https://blossom.primal.net", "https://blossom.band", "https://nostr.download"];

/// Whether settings began as [`Settings::default`] in a program, which may know nothing of their newer fields. Those
/// that come from a profile or from the window did not. It has no part in comparing settings.
#[derive(Debug, Clone, Copy, Default, Eq)]
pub(crate) struct BeganAsDefault(bool);

impl PartialEq for BeganAsDefault {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            relays: owned(&RELAYS),
            indexers: owned(&INDEXERS),
            search_relays: owned(&SEARCH_RELAYS),
            media_servers: owned(&MEDIA_SERVERS),
            use_published_servers: true,
            picture_size: Size::Standard,
            keep_hdr: true,
            review_labels: true,
            began_as_default: BeganAsDefault(true),
        }
    }
}

impl Settings {
    /// A profile from before indexers and search relays gets the default ones only if it uses a default relay. Whoever
    /// named only their own servers was promised that no default is contacted.
    pub(crate) fn from_stored(json: Value) -> Result<Self> {
        let [lacks_indexers, lacks_search] = ["indexers", "searchRelays"].map(|field| json.get(field).is_none());
        let mut stored: Self = serde_json::from_value(json).map_err(Failure::storage)?;
        // Earlier releases saved mistyped addresses, which could not be dropped under their mended spelling.
        for list in [&mut stored.relays, &mut stored.indexers, &mut stored.search_relays] {
            mend(list, server_address::relay);
        }
        mend(&mut stored.media_servers, server_address::media_server);
        let uses_defaults = !stored.first_default_relays().is_empty();
        if lacks_indexers && uses_defaults {
            stored.indexers = owned(&INDEXERS);
        }
        if lacks_search && uses_defaults {
            stored.search_relays = owned(&SEARCH_RELAYS);
        }
        Ok(stored)
    }

    /// The same promise, for a program that puts its own relays into the defaults and leaves the rest alone.
    pub(super) fn without_unasked_defaults(mut self) -> Self {
        if self.began_as_default.0 && self.relays_among(&RELAYS).is_empty() {
            for (list, defaults) in [(&mut self.indexers, &INDEXERS[..]), (&mut self.search_relays, &SEARCH_RELAYS)] {
                if list == defaults {
                    list.clear();
                }
            }
        }
        self
    }

    /// Of a new account: the relays that are there only as defaults. A program that wrote its own list chose them all.
    pub(crate) fn unchosen_relays(&self) -> Vec<String> {
        let defaults = self.relays_among(&RELAYS);
        let is_own_list = self.began_as_default.0 && defaults.len() < RELAYS.len();
        if is_own_list { Vec::new() } else { defaults }
    }

    pub(crate) fn first_default_relays(&self) -> Vec<String> {
        self.relays_among(&FIRST_RELAYS)
    }

    /// What may take a dead default's place, best first.
    pub(crate) fn replacement_relays() -> impl Iterator<Item = &'static str> {
        RELAYS.into_iter().chain(SPARE_RELAYS)
    }

    fn relays_among(&self, addresses: &[&str]) -> Vec<String> {
        self.relays.iter().filter(|url| addresses.contains(&url.as_str())).cloned().collect()
    }
}

fn mend(addresses: &mut Vec<String>, spell: fn(&str) -> Result<String>) {
    for stored in std::mem::take(addresses) {
        let address = spell(&stored).unwrap_or(stored);
        if !addresses.contains(&address) {
            addresses.push(address);
        }
    }
}

fn owned(addresses: &[&str]) -> Vec<String> {
    addresses.iter().map(|address| (*address).to_owned()).collect()
}
