//! One viewing or reading of a work, or one review of it.

use std::sync::LazyLock;

use regex::Regex;
use serde::{Deserialize, Serialize};

use crate::{
    protocol::{day::Day, text::with_nostr_links},
    store::new_id,
};

#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Entry {
    pub id: String,
    /// When it was watched or read. It is never published.
    pub day: Option<Day>,
    /// When the entry was made. It may be published, so it never comes from a watch date.
    pub written_on: Option<Day>,
    pub half_stars: Option<u8>,
    pub text: String,
    pub is_spoiler: bool,
    pub is_rewatch: bool,
    pub tags: Vec<String>,
    /// What another service calls this very entry, as `service:name`.
    pub source: Option<String>,
    pub origin: Origin,
}

#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Origin {
    #[default]
    Typed,
    Imported {
        /// Its [`Entry::fingerprint`] as it last came.
        fingerprint: String,
        /// The last day in that export.
        exported_on: Option<Day>,
        /// The user has changed it here, so a later export may only add to it.
        is_edited: bool,
    },
    /// From format 2 or 3, which did not say to which viewing the stars and the text belong.
    Migrated,
    /// Its words are those of a published review, and go when the user deletes that.
    Review,
}

impl Entry {
    /// Empty, with an id of its own.
    pub fn new() -> Self {
        Self { id: new_id(), ..Self::default() }
    }

    /// For ordering.
    pub fn best_known_day(&self) -> Option<Day> {
        self.day.or(self.written_on)
    }

    /// Of all that the user can see and change.
    pub fn fingerprint(&self) -> String {
        let Self { day, half_stars, text, is_spoiler, is_rewatch, tags, .. } = self;
        short_hash(&serde_json::json!([day, half_stars, text, is_spoiler, is_rewatch, tags]).to_string())
    }

    /// Of what a review of it would say.
    pub fn review_fingerprint(&self) -> String {
        short_hash(&serde_json::json!([self.half_stars, self.text, self.is_spoiler]).to_string())
    }

    /// For comparing texts. See [`bare_words`].
    pub fn words(&self) -> Option<String> {
        bare_words(&self.text)
    }

    pub fn mark_edited(&mut self) {
        match &mut self.origin {
            Origin::Imported { is_edited, .. } => *is_edited = true,
            other => *other = Origin::Typed,
        }
    }
}

/// Without spacing, brackets and links' addresses, which the import of format 3 dropped or left shortened. `None` for no
/// text.
pub fn bare_words(text: &str) -> Option<String> {
    static ADDRESS: LazyLock<Regex> = LazyLock::new(|| {
        Regex::new(r"(?:https?://|mailto:|\(/|[a-zA-Z0-9-]+\.[a-z]{2,})[^\s)]*").expect("a valid pattern")
    });
    let bare = |text: &str| {
        Some(text.replace(|sign: char| sign.is_whitespace() || matches!(sign, '(' | ')'), ""))
            .filter(|bare| !bare.is_empty())
    };
    // As it would be published, so that an entry still matches its review.
    bare(&ADDRESS.replace_all(&with_nostr_links(text), ""))
        .or_else(|| Some(text.to_owned()).filter(|text| !text.is_empty()))
}

pub fn short_hash(text: &str) -> String {
    matinee_picture::sha256(text.as_bytes())[..16].to_owned()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_text_is_the_same_with_and_without_its_links_addresses() {
        for (earlier, now) in [
            ("(see here) and", "(see here (https://a.example/x)) and"),
            ("Heat’s end", "Heat (https://a.example/Heat_(film))’s end"),
            ("At a.example/lo… too", "At https://a.example/long too"),
            ("Her list.", "Her list (/her/list/)."),
        ] {
            assert_eq!(bare_words(earlier), bare_words(now));
        }
        assert_ne!(bare_words("Good (4/5)"), bare_words("Good (5/5)"));
        assert_ne!(bare_words("https://a.example/1"), bare_words("https://a.example/2"));
    }
}
