//! A person as the UI shows them.

use nostr::PublicKey;
use serde::Serialize;

use super::{Block, Span, ViewContext};
use crate::{
    Result,
    media::PictureView,
    protocol::{emoji::EmojiSet, imeta::Media, kind, person::Description, query::Query, reference::npub},
};

const FOUND_BY_NAME: usize = 20;

#[derive(Debug, Clone, PartialEq, Eq, Serialize, specta::Type)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Person {
    /// Hex.
    pub pubkey: String,
    /// Their own choice without its custom emoji, or the start and end of their npub.
    pub name: String,
    /// The name with its custom emoji, if it has any and they may be loaded unasked.
    pub name_spans: Vec<Span>,
    /// Only where it may be loaded unasked.
    pub picture: Option<PictureView>,
    pub is_user: bool,
    pub is_followed: bool,
}

impl ViewContext<'_> {
    pub fn person(&self, key: &PublicKey) -> Person {
        let describe = || {
            let description = self.session.description(key);
            let loads_media = self.loads_media_of(key);
            let picture = description.picture.as_ref().filter(|_| loads_media);
            let name = description.name.as_deref().filter(|_| loads_media).unwrap_or_default();
            let spans = self.with_emoji(name, &description.emoji, Some(key));
            Person {
                pubkey: key.to_hex(),
                name: description.plain_name().unwrap_or_else(|| short_npub(key)),
                name_spans: if spans.iter().any(|span| matches!(span, Span::Emoji { .. })) {
                    spans
                } else {
                    Vec::new()
                },
                picture: picture.map(|url| self.pictures.view_by(&Media::at(url), Some(key))),
                is_user: *key == self.user,
                is_followed: self.circle.follows.contains(key),
            }
        };
        self.people.borrow_mut().entry(*key).or_insert_with(describe).clone()
    }

    pub fn about(&self, key: &PublicKey) -> Vec<Block> {
        let Description { about, emoji, .. } = self.session.description(key);
        let emoji = if self.loads_media_of(key) { emoji } else { EmojiSet::default() };
        self.words_with(&about.unwrap_or_default(), &emoji, Some(key))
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
