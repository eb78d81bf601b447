//! A person as the UI shows them.

use nostr::PublicKey;
use serde::Serialize;

use super::ViewContext;
use crate::{
    Result,
    media::PictureView,
    protocol::{imeta::Media, kind, query::Query, reference::npub},
};

const FOUND_BY_NAME: usize = 20;

#[derive(Debug, Clone, PartialEq, Eq, Serialize, specta::Type)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Person {
    /// Hex.
    pub pubkey: String,
    /// Their own choice, or the start and end of their npub.
    pub name: String,
    /// Only where it may be loaded unasked.
    pub picture: Option<PictureView>,
    pub is_user: bool,
    pub is_followed: bool,
}

impl ViewContext<'_> {
    pub fn person(&self, key: &PublicKey) -> Person {
        let describe = || {
            let description = self.session.description(key);
            let picture = description.picture.filter(|_| self.loads_media_of(key));
            Person {
                pubkey: key.to_hex(),
                name: description.name.unwrap_or_else(|| short_npub(key)),
                picture: picture.map(|url| self.pictures.view_by(&Media::at(url), Some(key))),
                is_user: *key == self.user,
                is_followed: self.circle.follows.contains(key),
            }
        };
        self.people.borrow_mut().entry(*key).or_insert_with(describe).clone()
    }

    /// Among those seen so far, with the people whom the user follows first.
    pub fn keys_named(&self, words: &str) -> Result<Vec<PublicKey>> {
        let query = Query { search: Some(words.to_owned()), ..Query::of_kinds([kind::PROFILE]) };
        if query.phrases().is_empty() {
            return Ok(Vec::new());
        }
        let mut keys = Vec::new();
        for query in [query.clone().by(self.circle.follows.iter().copied()), query] {
            let found =
                self.cache.find(&[query], i64::MAX, FOUND_BY_NAME)?.into_iter().map(|cached| cached.event.pubkey);
            keys.extend(
                found.filter(|key| !keys.contains(key) && !self.circle.muted.contains(key)).collect::<Vec<_>>(),
            );
        }
        keys.truncate(FOUND_BY_NAME);
        Ok(keys)
    }
}

fn short_npub(key: &PublicKey) -> String {
    let npub = npub(key);
    format!("{}…{}", &npub[..10], &npub[npub.len() - 4..])
}
