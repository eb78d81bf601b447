//! People by the start of their name.

use std::collections::HashMap;

use nostr::PublicKey;
use serde::Serialize;

use super::{OFFERED, Suggestions};
use crate::{
    Result,
    protocol::{
        kind,
        person::{Description, one_line},
        query::Query,
        reference::{Reference, Referent, npub},
        text::{self, Piece},
        words::folded,
    },
    store::event_cache::{EventCache, Position},
    sync::lock,
    view::{Person, ViewContext},
};

const HANDLE_CHARACTERS: usize = 60;

#[derive(Debug, Clone, PartialEq, Eq, Serialize, specta::Type)]
#[non_exhaustive]
pub struct Mention {
    /// What stands for them in a text.
    pub code: String,
    pub person: Person,
    /// The address that they claim, or their user name. It tells namesakes apart.
    pub handle: Option<String>,
}

/// By the position of each cached description: whose it is, and their names, folded, the shown one first.
#[derive(Default)]
pub(super) struct KnownNames(HashMap<Position, (PublicKey, Vec<String>)>);

/// Best first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Fit {
    Start,
    StartOfWord,
    /// Only in scripts that may have no spaces.
    Inside,
}

impl Suggestions<'_> {
    /// Those whom the user follows come first. With nothing typed, only they do.
    pub fn people(&self, typed: &str) -> Result<Vec<Mention>> {
        let (context, typed) = (self.viewer.context()?, folded(typed.trim_start()));
        let mut known = lock(&self.state.names);
        known.update(context.cache)?;
        let ranked = known.0.values().filter_map(|(key, names)| {
            let is_followed = context.circle.follows.contains(key);
            let is_offered = (is_followed || !typed.is_empty()) && !context.circle.muted.contains(key);
            let best = names.iter().filter(|_| is_offered).filter_map(|name| fit(name, &typed)).min()?;
            Some((!is_followed, best, &names[0], key))
        });
        let mut ranked: Vec<_> = ranked.collect();
        ranked.sort_unstable();
        Ok(ranked
            .iter()
            .take(OFFERED)
            .map(|(.., key)| self.mention(&context, key, format!("nostr:{}", npub(key))))
            .collect())
    }

    /// The names of those whom the user follows, and who have not been on any screen yet.
    pub async fn fetch_followed_names(&self) -> Result<()> {
        let mut unnamed = self.follows.circle()?.follows;
        unnamed.retain(|key| self.session.events.latest(kind::PROFILE, key) == Ok(None));
        self.follows.fetch_descriptions(unnamed).await
    }

    /// Each with its code as it stands in the text.
    pub fn mentions_in(&self, text: &str) -> Result<Vec<Mention>> {
        let context = self.viewer.context()?;
        let mention = |piece| {
            let Piece::Reference(code) = piece else { return None };
            let Referent::Person(key) = Reference::parse(code)?.to else { return None };
            Some(self.mention(&context, &key, code.to_owned()))
        };
        Ok(text::pieces(text).into_iter().filter_map(mention).collect())
    }

    fn mention(&self, context: &ViewContext, key: &PublicKey, code: String) -> Mention {
        let (person, Description { nip05, handle, .. }) = (context.person(key), self.session.description(key));
        let address = nip05.map(|address| one_line(address.trim_start_matches("_@"), HANDLE_CHARACTERS));
        Mention { code, handle: address.or(handle).filter(|handle| *handle != person.name), person }
    }
}

impl KnownNames {
    /// Reads only the descriptions that have come since the last time.
    fn update(&mut self, cache: &EventCache) -> Result<()> {
        let mut before = std::mem::take(&mut self.0);
        let read = |position| {
            let profile = cache.at(position).ok()??;
            let description = Description::of(&profile);
            let names = [description.plain_name(), description.handle, description.nip05];
            Some((profile.pubkey, names.iter().flatten().map(|name| folded(name)).collect()))
        };
        for position in cache.positions(&[Query::of_kinds([kind::PROFILE])], usize::MAX)? {
            self.0.extend(before.remove(&position).or_else(|| read(position)).map(|named| (position, named)));
        }
        Ok(())
    }
}

fn fit(name: &str, typed: &str) -> Option<Fit> {
    let at = |(start, _): (usize, &str)| match name[..start].chars().next_back() {
        None => Some(Fit::Start),
        Some(before) if !before.is_alphanumeric() => Some(Fit::StartOfWord),
        Some(_) => (!typed.is_ascii()).then_some(Fit::Inside),
    };
    name.match_indices(typed).find_map(at)
}
